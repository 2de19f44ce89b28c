using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading;

/// <summary>The form of a table, which decides what a month without rows means.</summary>
public enum TableForm
{
    /// <summary>A row for each animal or event. An empty month is zero.</summary>
    LineList,

    /// <summary>Counts by month. A blank or absent month is not reported.</summary>
    Totals,

    /// <summary>Counts by month from a system that stores no zeros. An absent month is zero.</summary>
    Dhis2,
}

/// <summary>The header that was taken for a field.</summary>
public sealed record ColumnChoice(string Field, string Header);

/// <summary>A row set aside, or an optional value dropped.</summary>
/// <param name="Reason">The key of a phrase without placeholders that names the kind of fault.</param>
/// <param name="Remedy">In English, for the operator: what is wrong with this value and how to mend it.</param>
public sealed record Fault(int Line, Loss Loss, string Field, string Value, string Reason, string Remedy);

/// <summary>Why a whole file cannot be read.</summary>
/// <param name="Reason">For the bulletin: short, and without any value from the file.</param>
/// <param name="Message">In English, for the operator. It names the file, the lines, the values and the remedy.</param>
public sealed record Refusal(Notice Reason, string Message);

/// <summary>What one file says. A refused file has no records.</summary>
public sealed record FileReading
{
    public TableForm Form { get; init; }

    /// <summary>
    /// In the file's order, all of the one type that the source's kind calls for. Repeated ids are still in it.
    /// </summary>
    public IReadOnlyList<SourceRecord> Records { get; init; } = [];

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    public IReadOnlyList<ColumnChoice> Columns { get; init; } = [];

    /// <summary>
    /// In English, for the operator: the format, sheet, date order and rows passed over, such as totals.
    /// </summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public Refusal? Refusal { get; init; }

    /// <summary>
    /// Of a refused file: what a setting must say before it can be read. One answer may lead to more.
    /// </summary>
    internal IReadOnlyList<OpenQuestion> Questions { get; init; } = [];

    /// <summary>
    /// Each guess that changes a count. Its key starts <c>reading.guess.</c>, and its phrase names the file.
    /// </summary>
    internal IReadOnlyList<Notice> Notices { get; init; } = [];
}

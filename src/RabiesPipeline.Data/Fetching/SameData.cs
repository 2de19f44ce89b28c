using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Fetching;

/// <summary>Compares two readings, whatever the order of their rows and whatever else their files hold.</summary>
internal static class SameData
{
    public static bool In(FileReading one, FileReading other) =>
        one.Refusal?.Message == other.Refusal?.Message
        && one.Columns.ToHashSet().SetEquals(other.Columns)
        && RecordsIn(one, other)
        && Equal(one.Faults, other.Faults, fault => StoredJson.Write(fault with { Line = 0 }));

    public static bool RecordsIn(FileReading one, FileReading other) =>
        one.Form == other.Form
        && one.Records.Count == other.Records.Count
        && (
            one.Records.SequenceEqual(other.Records, SameRow.Instance)
            || (Equal(one.Records, other.Records, Text) && Equal(LastOfEachId(one), LastOfEachId(other), Text))
        );

    // Some records hold lists, which are equal only as text.
    private static string Text(SourceRecord record) => StoredJson.Write<object>(record with { Line = 0 });

    // Of the rows with one id the last counts, so their order is part of the data.
    private static IEnumerable<SourceRecord> LastOfEachId(FileReading reading) =>
        reading
            .Records.OfType<CaseRecord>()
            .Where(row => row.Id is not null)
            .Reverse()
            .DistinctBy(row => row.Id, StringComparer.OrdinalIgnoreCase);

    private static bool Equal<T>(IEnumerable<T> one, IEnumerable<T> other, Func<T, string> text) =>
        one.Select(text).Order(StringComparer.Ordinal).SequenceEqual(other.Select(text).Order(StringComparer.Ordinal));
}

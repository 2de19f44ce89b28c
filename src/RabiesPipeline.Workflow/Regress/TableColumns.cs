using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Text;

namespace RabiesPipeline.Workflow.Regress;

/// <summary>
/// A table's columns as a regression needs them. A value that cannot be used stops it, with the line and the remedy.
/// </summary>
internal sealed class TableColumns
{
    // More words than this in a column are names or dates, not the levels of a factor.
    private const int MostLevels = 100;

    private static readonly string[] Yes =
    [
        "yes",
        "y",
        "true",
        "t",
        "positive",
        "pos",
        "si",
        "positivo",
        "oui",
        "positif",
    ];
    private static readonly string[] No = ["no", "n", "false", "f", "negative", "neg", "negativo", "non", "negatif"];

    private readonly string path;
    private readonly PlainTable table;

    public TableColumns(string path)
    {
        if (!File.Exists(path))
        {
            throw new UsageException(
                Directory.Exists(path)
                    ? $"{path} is a folder. Give a CSV file or a workbook."
                    : $"There is no file {path}. Check the path."
            );
        }

        if (new FileInfo(path).Length is > ReadingLimits.MaxFileBytes and var size)
        {
            throw new RunException(ReadingLimits.TooLarge(path, size).Message);
        }

        this.path = path;
        table = SourceReader.ReadPlain(new(path, SharedFile.ReadAllBytes(path)));
        if (table.Refusal is not null || table.Lines.Count == 0)
        {
            throw new RunException(
                table.Refusal?.Message ?? $"{path} has a header and no rows. Export or copy it again."
            );
        }
    }

    public IReadOnlyList<int> Lines => table.Lines;

    /// <summary>A header as typed, or else the only one that differs from it in case, accents or spacing.</summary>
    public PlainColumn Find(string name, string flag)
    {
        var alike = table.Columns.Where(column => TextKey.Of(column.Name) == TextKey.Of(name)).ToList();
        var headers = table.Columns.Select(column => column.Name).ToList();
        return alike.Find(column => column.Name == name)
            ?? (
                alike is [var only]
                    ? only
                    : throw new UsageException(
                        $"{flag}: {path} has no column '{name}'."
                            + $"{(Spelling.Meant(name, headers) is { } meant ? $" Did you mean '{meant}'?" : "")} "
                            + $"Its columns are {Quote.All(headers)}."
                    )
            );
    }

    /// <summary>A header can hold a comma itself, so an entry is split only where it is none.</summary>
    public IEnumerable<PlainColumn> FindAll(IEnumerable<string> entries, string flag) =>
        entries
            .SelectMany(entry =>
                table.Columns.Any(column => column.Name == entry)
                    ? [entry]
                    : entry.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            )
            .Select(name => Find(name, flag));

    /// <param name="remedy">What the values must be, as a sentence.</param>
    public IReadOnlyList<double?> Numbers(PlainColumn column, Func<double, bool> allows, string remedy) =>
        Checked(column, column.Numbers, allows, remedy);

    /// <summary>0 and 1, or words such as yes and no.</summary>
    public IReadOnlyList<double?> YesOrNo(PlainColumn column)
    {
        static double? OfWord(string? text) =>
            text is null ? null
            : Yes.Contains(TextKey.Of(text)) ? 1
            : No.Contains(TextKey.Of(text)) ? 0
            : null;

        return Checked(
            column,
            [.. column.Numbers.Zip(column.Texts, (number, text) => number ?? OfWord(text))],
            value => value is 0 or 1,
            "For probit and logit the response is 0 or 1, no or yes, or negative or positive."
        );
    }

    /// <summary>
    /// Whether a column holds words. One with mostly numbers is a column of numbers with mistakes in it.
    /// </summary>
    public static bool IsFactor(PlainColumn column) =>
        column.Doubt is null
        && 2 * column.Numbers.Count(number => number is not null) < column.Texts.Count(text => text is not null);

    /// <summary>
    /// A factor's levels in the rows that will be used, in alphabetical order. Spellings that differ only in case are
    /// one level.
    /// </summary>
    public List<string> Levels(PlainColumn column, IEnumerable<int> rows)
    {
        List<string> levels =
        [
            .. rows.Select(row => column.Texts[row]!)
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Order(StringComparer.OrdinalIgnoreCase),
        ];
        return levels.Count <= MostLevels && (levels.Count < 3 || levels.Count < rows.Count())
            ? levels
            : throw new RunException(
                $"{path}: '{column.Name}' holds {levels.Count} different texts, such as "
                    + $"{Quote.One(levels[0])}, which is too many for a factor. "
                    + "Give a column of numbers, or group them."
            );
    }

    private IReadOnlyList<double?> Checked(
        PlainColumn column,
        IReadOnlyList<double?> values,
        Func<double, bool> allows,
        string remedy
    )
    {
        if (column.Doubt is not null || column.Texts.All(text => text is null))
        {
            throw new RunException(
                $"{path}: {column.Doubt ?? $"'{column.Name}' is blank in every row. Fill it, or leave it out."}"
            );
        }

        int[] bad =
        [
            .. Enumerable
                .Range(0, values.Count)
                .Where(row => values[row] is { } value ? !allows(value) : column.Texts[row] is not null),
        ];
        return bad.Length == 0
            ? values
            : throw new RunException(
                $"{path}, line {table.Lines[bad[0]]}: '{column.Name}' is {Quote.One(column.Texts[bad[0]]!)}. "
                    + $"{remedy} A missing value is left blank."
                    + (
                        bad.Length > 1
                            ? $" See also {Quote.Lines([.. bad.Skip(1).Select(row => table.Lines[row])])}."
                            : ""
                    )
            );
    }
}

using System.Globalization;
using System.Text.Json;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Bulletin.Tables;

/// <summary>
/// Text, a number, or nothing. Strings, numbers, months and days convert to it, and null is an empty cell.
/// </summary>
public readonly record struct CsvCell
{
    private readonly string? written;

    private CsvCell(string? written) => this.written = written;

    public static CsvCell Empty => default;

    public static implicit operator CsvCell(string? text) => new(text is null ? null : EscapeFormulas(text));

    /// <summary>The shortest digits that read back as the same number. Adding zero turns −0 into 0.</summary>
    public static implicit operator CsvCell(double? number) =>
        new(
            number is { } value && double.IsFinite(value)
                ? (value + 0.0).ToString("R", CultureInfo.InvariantCulture)
                : null
        );

    public static implicit operator CsvCell(Month? month) => new(month?.ToString());

    public static implicit operator CsvCell(DateOnly? day) =>
        new(day?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));

    public static implicit operator CsvCell(bool? flag) =>
        new(
            flag is null ? null
            : flag.Value ? "true"
            : "false"
        );

    /// <summary>An enum's value as CSV files spell it, the same in every language.</summary>
    public static string Code(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public override string ToString() => written ?? "";

    /// <summary>
    /// Puts an apostrophe before whatever a spreadsheet would run. That includes a formula after a semicolon, where a
    /// spreadsheet set to Spanish or French starts a new cell.
    /// </summary>
    private static string EscapeFormulas(string text) =>
        string.Join(
            ';',
            string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)).Split(';').Select(EscapeFormula)
        );

    private static string EscapeFormula(string part) =>
        part.FirstOrDefault(letter => !char.IsWhiteSpace(letter) && letter != '"')
            is '='
                or '+'
                or '-'
                or '@'
                or '＝'
                or '＋'
                or '－'
                or '＠'
            ? "'" + part
            : part;
}

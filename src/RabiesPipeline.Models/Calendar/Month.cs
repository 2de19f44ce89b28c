using System.Globalization;
using System.Text.Json.Serialization;

namespace RabiesPipeline.Models.Calendar;

/// <summary>A calendar month, written <c>YYYY-MM</c>.</summary>
[JsonConverter(typeof(MonthJsonConverter))]
public readonly record struct Month : IComparable<Month>
{
    /// <summary>The mean length of a month: 365.25 / 12.</summary>
    public const double MeanDays = 30.4375;

    private readonly int sinceYearOne;

    public Month(int year, int number)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(year is >= 1 and <= 9999, true, nameof(year));
        ArgumentOutOfRangeException.ThrowIfNotEqual(number is >= 1 and <= 12, true, nameof(number));
        sinceYearOne = ((year - 1) * 12) + number - 1;
    }

    private Month(int sinceYearOne) => this.sinceYearOne = sinceYearOne;

    public int Year => (sinceYearOne / 12) + 1;

    /// <summary>1 for January to 12 for December.</summary>
    public int Number => (sinceYearOne % 12) + 1;

    public int Days => DateTime.DaysInMonth(Year, Number);

    public DateOnly FirstDay => new(Year, Number, 1);

    public DateOnly LastDay => new(Year, Number, Days);

    public static Month operator +(Month month, int months) => new(month.sinceYearOne + months);

    public static Month operator -(Month month, int months) => new(month.sinceYearOne - months);

    public static int operator -(Month later, Month earlier) => later.sinceYearOne - earlier.sinceYearOne;

    public static bool operator <(Month left, Month right) => left.sinceYearOne < right.sinceYearOne;

    public static bool operator >(Month left, Month right) => left.sinceYearOne > right.sinceYearOne;

    public static bool operator <=(Month left, Month right) => left.sinceYearOne <= right.sinceYearOne;

    public static bool operator >=(Month left, Month right) => left.sinceYearOne >= right.sinceYearOne;

    public static Month Of(DateOnly day) => new(day.Year, day.Month);

    public static Month Min(Month a, Month b) => a < b ? a : b;

    public static Month Max(Month a, Month b) => a > b ? a : b;

    /// <summary>Every month from the first to the last, both included.</summary>
    public static IEnumerable<Month> Range(Month first, Month last) =>
        Enumerable.Range(0, Math.Max(0, last - first + 1)).Select(i => first + i);

    public static bool TryParse(string? text, out Month month)
    {
        var parsed = DateOnly.TryParseExact(
            text,
            "yyyy-MM",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        );
        month = Of(day);
        return parsed;
    }

    public static Month Parse(string text) =>
        TryParse(text, out var month)
            ? month
            : throw new FormatException($"'{text}' is not a month. Write it as YYYY-MM, such as 2024-03.");

    public int CompareTo(Month other) => sinceYearOne.CompareTo(other.sinceYearOne);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Year:0000}-{Number:00}");
}

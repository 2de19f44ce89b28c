using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Data.Reading.Values;

/// <summary>
/// Turns the numbers of a date, as a calendar writes them, into a Gregorian day, month or year. A whole Ethiopian or
/// Bikram Sambat month stands for the Gregorian month in which it begins.
/// </summary>
internal readonly record struct WrittenCalendar(SourceCalendar Kind)
{
    // Below this, a Buddhist or Bikram Sambat year can only be Gregorian, as the stamps of a database are.
    private const int FirstBuddhistYear = 2400;
    private const int FirstBikramYear = 2040;

    // A Bikram Sambat month begins when the sun enters a sign of the zodiac, so at the same point of each sidereal
    // year. The points are in days after 14 April 2023, and are fitted to the published months of 2063 to 2083.
    private const double SiderealYearDays = 365.258756;
    private const int BikramBaseYear = 2080;
    private static readonly int BikramBaseDay = new DateOnly(2023, 4, 14).DayNumber;
    private static readonly double[] BikramMonthStarts =
    [
        0.682,
        31.682,
        63.088,
        94.5,
        126.182,
        157.182,
        187.682,
        217.57,
        247.053,
        276.682,
        305.794,
        335.605,
    ];

    // Ethiopian years have twelve months of 30 days and one of 5, or of 6 before a year that divides by four.
    private const int EthiopianBaseYear = 2016;
    private static readonly int EthiopianBaseDay = new DateOnly(2023, 9, 12).DayNumber;

    /// <summary>Whether its months are not the Gregorian ones.</summary>
    public bool HasOwnMonths => Kind is SourceCalendar.Ethiopian or SourceCalendar.BikramSambat;

    // To the Gregorian year that holds most of a year's days.
    private int YearShift =>
        Kind switch
        {
            SourceCalendar.Buddhist => -543,
            SourceCalendar.Ethiopian => 8,
            SourceCalendar.BikramSambat => -57,
            _ => 0,
        };

    // From January of that year to the month in which the year begins.
    private int MonthShift =>
        Kind switch
        {
            SourceCalendar.Ethiopian => -4,
            SourceCalendar.BikramSambat => 3,
            _ => 0,
        };

    public When Year(int year) => When.OfYear(IsGregorian(year) ? year : Full(year) + YearShift);

    public When Month(int year, int month)
    {
        if (IsGregorian(year))
        {
            return When.OfMonth(year, month);
        }

        if (
            MonthAlone(month) is not { Precision: Precision.MonthOfYear } alone
            || Year(year) is not { IsKnown: true } whole
        )
        {
            return When.Unreadable;
        }

        var first = whole.First.AddMonths(alone.First.Month - 1 + MonthShift);
        return When.OfMonth(first.Year, first.Month);
    }

    /// <summary>A month without its year keeps its own number. The few days of Pagume join the month before.</summary>
    public When MonthAlone(int month) =>
        When.OfMonthAlone(Kind == SourceCalendar.Ethiopian && month == 13 ? 12 : month);

    public When Day(int year, int month, int day)
    {
        if (IsGregorian(year) || !HasOwnMonths)
        {
            return When.OfDay(Year(year).First.Year, month, day);
        }

        var months = Kind == SourceCalendar.Ethiopian ? 13 : 12;
        if (!Year(year).IsKnown || month < 1 || month > months || day < 1)
        {
            return When.Unreadable;
        }

        year = Full(year);
        var number = FirstDay(year, month) + day - 1;
        var next = month == months ? FirstDay(year + 1, 1) : FirstDay(year, month + 1);
        return number < next ? new(Precision.Day, DateOnly.FromDayNumber(number)) : When.Unreadable;
    }

    /// <summary>The number that this calendar gives to a Gregorian year.</summary>
    public int WrittenYear(int year) => year - YearShift;

    /// <summary>The year and month that this calendar writes for a Gregorian month.</summary>
    public (int Year, int Month) WrittenMonth(Month month) =>
        (WrittenYear((month - MonthShift).Year), (month - MonthShift).Number);

    private bool IsGregorian(int year) =>
        Kind switch
        {
            SourceCalendar.Buddhist => year is >= 2000 and < FirstBuddhistYear,
            SourceCalendar.BikramSambat => year is >= 2000 and < FirstBikramYear,
            _ => Kind == SourceCalendar.Gregorian,
        };

    // A spreadsheet stores a year typed as 66 as 1966.
    private int Full(int year) =>
        (Kind, year) switch
        {
            (SourceCalendar.Buddhist, >= 1930 and < 2000) => year + 600,
            (SourceCalendar.BikramSambat, >= 1930 and < 2000) => year + 100,
            _ => year,
        };

    private int FirstDay(int year, int month) =>
        Kind == SourceCalendar.Ethiopian
            ? EthiopianBaseDay
                + (365 * (year - EthiopianBaseYear))
                + (year / 4)
                - (EthiopianBaseYear / 4)
                + (30 * (month - 1))
            : BikramBaseDay
                + (int)Math.Floor(BikramMonthStarts[month - 1] + (SiderealYearDays * (year - BikramBaseYear)));
}

using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Data.Reading.Values;

/// <summary>How much of a date a cell gives.</summary>
internal enum Precision
{
    Blank,
    Unreadable,
    Day,
    Month,
    Year,

    /// <summary>A month whose year is written elsewhere.</summary>
    MonthOfYear,
}

/// <summary>A day, month or year.</summary>
internal readonly record struct When(Precision Precision, DateOnly First = default)
{
    /// <summary>Earlier years are typing errors, or small numbers that a spreadsheet showed as dates.</summary>
    public const int FirstYear = 1920;

    public const int LastYear = 2199;

    public static When Unreadable { get; } = new(Precision.Unreadable);

    public bool IsKnown => Precision is Precision.Day or Precision.Month or Precision.Year;

    public bool HasMonth => Precision is Precision.Day or Precision.Month;

    public Month Month => Month.Of(First);

    public DateOnly? Day => Precision == Precision.Day ? First : null;

    public DateOnly Last =>
        Precision switch
        {
            Precision.Month => Month.LastDay,
            Precision.Year => new(First.Year, 12, 31),
            _ => First,
        };

    /// <summary>Whether it can stand for a whole month, as a month's first or last day often does.</summary>
    public bool CanNameMonth =>
        Precision == Precision.Month || (Precision == Precision.Day && (First.Day == 1 || First == Month.LastDay));

    public static When OfDay(int year, int month, int day) =>
        year is >= FirstYear and <= LastYear
        && month is >= 1 and <= 12
        && day >= 1
        && day <= DateTime.DaysInMonth(year, month)
            ? new(Precision.Day, new(year, month, day))
            : Unreadable;

    public static When OfMonth(int year, int month) => OfDay(year, month, 1).As(Precision.Month);

    public static When OfYear(int year) => OfDay(year, 1, 1).As(Precision.Year);

    public static When OfMonthAlone(int month) => OfDay(2000, month, 1).As(Precision.MonthOfYear);

    private When As(Precision precision) => IsKnown ? this with { Precision = precision } : this;
}

/// <summary>
/// What a cell says under each order of day and month. The two are equal where the order does not matter.
/// </summary>
internal readonly record struct WrittenDate(When DayFirst, When MonthFirst)
{
    /// <summary>It is written in numbers with the year last.</summary>
    public bool HasOrder { get; init; }

    /// <summary>Its year has two digits, so that 23-01-05 might also be this day.</summary>
    public When YearFirst { get; init; }

    /// <summary>Jan-24 is a month among months, but among days it may be a day without its year.</summary>
    public bool MayLackYear { get; init; }

    /// <summary>It is a date only if read as year, day, month.</summary>
    public bool IsYearDayMonth { get; init; }

    /// <summary>Some reading, for telling what kind of thing a column holds.</summary>
    public When Either => DayFirst.IsKnown ? DayFirst : MonthFirst;

    public bool IsAmbiguous => DayFirst.IsKnown && MonthFirst.IsKnown && DayFirst != MonthFirst;

    /// <summary>The only order in which it is a date.</summary>
    public DateOrder? Proves =>
        DayFirst.IsKnown == MonthFirst.IsKnown ? null
        : DayFirst.IsKnown ? DateOrder.DayFirst
        : DateOrder.MonthFirst;

    public static implicit operator WrittenDate(When when) => new(when, when);

    public When In(DateOrder order) => order == DateOrder.DayFirst ? DayFirst : MonthFirst;
}

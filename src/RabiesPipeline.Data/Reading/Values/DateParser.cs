using System.Globalization;
using System.Text.RegularExpressions;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Reading.Values;

/// <summary>
/// Reads one cell as a day, month or year. The order of day and month is left to <see cref="DateOrders"/>.
/// </summary>
internal sealed partial record DateParser(Lexicon Lexicon, DateOnly Today)
{
    private const int LongestDate = 60;

    // The serials of 1954 to 2119. Smaller numbers are far more often years, counts or codes.
    private const int FirstSerial = 20_000;
    private const int LastSerial = 80_000;

    // A two-digit year this little ahead is a typing error or a plan, not a date of the last century.
    private const int YearsAhead = 15;

    public bool CountsFrom1904 { get; init; }

    public WrittenCalendar Calendar { get; init; }

    public WeekStart WeekStart { get; init; }

    /// <summary>The site's zone, in which a time written in UTC gets its day.</summary>
    public TimeZoneInfo? Zone { get; init; }

    /// <summary>
    /// The time of a cell that is written in UTC. Null at midnight, which is how programs write a plain day.
    /// </summary>
    public static TimeSpan? TimeInUtc(string text) =>
        UtcTime().Match(text) is { Success: true } time
        && TimeSpan.TryParse(time.Groups[1].Value, CultureInfo.InvariantCulture, out var written)
        && written > TimeSpan.Zero
        && written.Days == 0
            ? written
            : null;

    /// <summary>The number of the month whose name has this key, in the source's calendar.</summary>
    public int? MonthNamed(string key) =>
        Calendar.HasOwnMonths
            ? Lexicon.MonthIn(Calendar.Kind, key) ?? Lexicon.SiteMonths.OfKey(key)
            : Lexicon.Months.OfKey(key) ?? Lexicon.MonthIn(Calendar.Kind, key);

    public WrittenDate Parse(SheetCell cell)
    {
        if (Lexicon.IsBlank(cell.Text))
        {
            return default;
        }

        if (cell.Text.Length > LongestDate || cell.Text.AsSpan().ContainsAny("?<>") || cell.Text[0] == '-')
        {
            return When.Unreadable;
        }

        var text = TimeOfDay().Replace(cell.Text, "").Trim();
        if (Serial().Match(text) is { Success: true } serial)
        {
            return FromSerial(Number(serial.Groups[1].Value));
        }

        // As a number, October's 2024.10 loses its zero and looks like January.
        if (YearAndTenths().Match(text) is { Success: true } tenths)
        {
            return tenths.Groups[1].Value == "0" ? Calendar.Year(Number(text[..4])) : When.Unreadable;
        }

        var words = Words.Of(text);

        // Thai shortens a month to two letters, each with a full stop.
        if (
            Calendar.Kind == SourceCalendar.Buddhist
            && Words.Letters(text) is var letters
            && Lexicon.MonthIn(Calendar.Kind, letters) is not null
        )
        {
            words = [letters, .. words.Where(word => char.IsAsciiDigit(word[0]))];
        }

        var date = WrittenWeek.WithItsYear(words, this) is { } week ? week : FromWords(words);
        return Zone is not null && text.Length < cell.Text.Length && TimeInUtc(cell.Text) is { } time
            ? date with
            {
                DayFirst = InZone(date.DayFirst, time),
                MonthFirst = InZone(date.MonthFirst, time),
            }
            : date;
    }

    /// <summary>Under a header that says year, 23 and 2.023 are years too.</summary>
    public WrittenDate Parse(SheetCell cell, Field field) =>
        (field, cell.Text) switch
        {
            (Field.Year, [>= '0' and <= '9', >= '0' and <= '9']) => Calendar.Year(Year(cell.Text)),
            (Field.Year, ['1' or '2', '.' or ',' or ' ', _, _, _]) => Calendar.Year(Number(cell.Text.Remove(1, 1))),
            (Field.Year, [_, _, _, _, ' ', '(', .., ')']) when !cell.Text[4..].Any(char.IsDigit) => Calendar.Year(
                Number(cell.Text[..4])
            ),
            _ => Parse(cell),
        };

    private static int Number(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    private When InZone(When day, TimeSpan time) =>
        day.Day is { } inUtc
            ? day with
            {
                First = DateOnly.FromDateTime(
                    TimeZoneInfo.ConvertTimeFromUtc(inUtc.ToDateTime(TimeOnly.FromTimeSpan(time)), Zone!)
                ),
            }
            : day;

    private When FromSerial(int serial) =>
        serial is >= FirstSerial and <= LastSerial
        && (CountsFrom1904 ? new DateOnly(1904, 1, 1) : new DateOnly(1899, 12, 30)).AddDays(serial) is var day
            ? Calendar.Day(day.Year, day.Month, day.Day)
            : When.Unreadable;

    private WrittenDate FromWords(string[] words)
    {
        List<string> numbers = [];
        List<int> months = [];
        foreach (var word in words)
        {
            if (char.IsAsciiDigit(word[0]))
            {
                numbers.Add(word);
            }
            else if (MonthNamed(word) is { } month)
            {
                months.Add(month);
            }
            else if (!Lexicon.Has(WordList.InDates, word) && !Lexicon.Has(WordList.Joining, word))
            {
                return When.Unreadable;
            }
        }

        return months switch
        {
            [] => FromNumbers(numbers),
            [var month] => WithMonth(month, numbers, char.IsAsciiDigit(words[0][0])),

            // "mar." is also Tuesday in Spanish and French.
            [3, var month] when numbers.Count == 2 && words[0] == "mar" && char.IsAsciiDigit(words[1][0]) => WithMonth(
                month,
                numbers,
                true
            ),
            _ => When.Unreadable,
        };
    }

    private WrittenDate WithMonth(int month, List<string> numbers, bool numberLeads) =>
        numbers switch
        {
            [] => Calendar.MonthAlone(month),
            [{ Length: 4 } year] => Calendar.Month(Number(year), month),

            // Months are numbered, as in "01 Enero", to make them sort.
            [var number] when numberLeads => Number(number) == month ? Calendar.MonthAlone(month) : When.Unreadable,
            [{ Length: 2 } year] => (WrittenDate)Calendar.Month(Year(year), month) with { MayLackYear = true },
            [{ Length: 4 } year, { Length: <= 2 } day] => Calendar.Day(Number(year), month, Number(day)),
            [{ Length: <= 2 } day, var year] => Calendar.Day(Year(year), month, Number(day)),
            _ => When.Unreadable,
        };

    private WrittenDate FromNumbers(List<string> numbers) =>
        numbers switch
        {
            [{ Length: <= 2 } month] => Calendar.MonthAlone(Number(month)),
            [{ Length: 4 } year] => Calendar.Year(Number(year)),
            [{ Length: 6 } both] => Calendar.Month(Number(both[..4]), Number(both[4..])),
            [{ Length: 8 } all] => Calendar.Day(Number(all[..4]), Number(all[4..6]), Number(all[6..]))
                is { IsKnown: true } day
                ? day
                : YearLast(all[..2], all[2..4], all[4..]),
            [{ Length: 4 } year, { Length: <= 2 } month] => Calendar.Month(Number(year), Number(month)),
            [{ Length: <= 2 } month, { Length: 4 } year] => Calendar.Month(Number(year), Number(month)),
            [{ Length: <= 2 } month, { Length: 2 } year] when Number(year) > 12 => (WrittenDate)
                Calendar.Month(Year(year), Number(month)) with
            {
                MayLackYear = true,
            },
            [{ Length: 4 } year, { Length: <= 2 } month, { Length: <= 2 } day] => (WrittenDate)
                Calendar.Day(Number(year), Number(month), Number(day)) with
            {
                IsYearDayMonth = Number(month) > 12 && Calendar.Day(Number(year), Number(day), Number(month)).IsKnown,
            },
            [{ Length: <= 2 } first, { Length: <= 2 } second, var year] => YearLast(first, second, year),
            [_, _, _, _, _, _] => MiddleOfWeek(FromNumbers(numbers[..3]), FromNumbers(numbers[3..])),
            _ => When.Unreadable,
        };

    // A week written as its first and last day.
    private static WrittenDate MiddleOfWeek(WrittenDate first, WrittenDate last)
    {
        When Middle(DateOrder order) =>
            first.In(order).Day is { } day && last.In(order).Day == day.AddDays(6)
                ? new(Precision.Day, day.AddDays(3))
                : When.Unreadable;
        return new(Middle(DateOrder.DayFirst), Middle(DateOrder.MonthFirst));
    }

    private WrittenDate YearLast(string first, string second, string year) =>
        new(
            Calendar.Day(Year(year), Number(second), Number(first)),
            Calendar.Day(Year(year), Number(first), Number(second))
        )
        {
            HasOrder = true,
            YearFirst = year.Length == 2 ? Calendar.Day(Year(first), Number(second), Number(year)) : default,
        };

    private int Year(string digits)
    {
        var latest = Calendar.WrittenYear(Today.Year) + YearsAhead;
        return digits.Length switch
        {
            4 => Number(digits),
            2 when Number(digits) >= 0 => latest - ((latest - Number(digits)) % 100),
            _ => -1,
        };
    }

    // In any zone but UTC the day stays as written: that is the day which the office saw.
    [GeneratedRegex(
        @"((?<=\d)T|[\s,]+|(?<=\d{4}):|^)\d{1,2}(:\d\d|(?<=\d{4} \d\d?)\.\d\d(\.\d\d)?"
            + @"|\s?h\s?\d\d|(?=\s?[ap]\.?\s?m\b))"
            + @"(:\d\d([.,]\d+)?)?(\s?[ap]\.?\s?m\b\.?)?(\s?(hrs?|h|Z|UTC|GMT|[ECWP][A-Z]?[A-Z]T)\b)?"
            + @"(\s?[+-]\d\d(:?\d\d)?\b)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"^([0-9]{5})([.,][0-9]+)?$")]
    private static partial Regex Serial();

    [GeneratedRegex(
        @"(?<![0-9:+])([0-9]{1,2}:[0-9]{2}(:[0-9]{2})?)([.,][0-9]+)? ?"
            + @"((Z|UTC|GMT)\b(?! ?[+-])|\+00(:?00)?(?![0-9:]))"
    )]
    private static partial Regex UtcTime();

    [GeneratedRegex(@"^[0-9]{4}[.,]([01])$")]
    private static partial Regex YearAndTenths();
}

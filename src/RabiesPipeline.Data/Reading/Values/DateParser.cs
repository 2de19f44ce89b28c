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

        if (Week().Match(text) is { Success: true } week)
        {
            return FromWeek(Number(week.Groups[1].Value), Number(week.Groups[2].Value));
        }

        // As a number, October's 2024.10 loses its zero and looks like January.
        return YearAndTenths().Match(text) is { Success: true } tenths
            ? tenths.Groups[1].Value == "0"
                ? When.OfYear(Number(text[..4]))
                : When.Unreadable
            : FromWords(Words.Of(text));
    }

    /// <summary>Under a header that says year, 23 and 2.023 are years too.</summary>
    public WrittenDate Parse(SheetCell cell, Field field) =>
        (field, cell.Text) switch
        {
            (Field.Year, [>= '0' and <= '9', >= '0' and <= '9']) => When.OfYear(Year(cell.Text)),
            (Field.Year, ['1' or '2', '.' or ',' or ' ', _, _, _]) => When.OfYear(Number(cell.Text.Remove(1, 1))),
            (Field.Year, [_, _, _, _, ' ', '(', .., ')']) when !cell.Text[4..].Any(char.IsDigit) => When.OfYear(
                Number(cell.Text[..4])
            ),
            _ => Parse(cell),
        };

    private static int Number(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    // A week belongs to the month of its Thursday, as it does to that day's year.
    private static When FromWeek(int year, int week) =>
        year is >= When.FirstYear and <= When.LastYear && week >= 1 && week <= ISOWeek.GetWeeksInYear(year)
            ? new(Precision.Day, DateOnly.FromDateTime(ISOWeek.ToDateTime(year, week, DayOfWeek.Thursday)))
            : When.Unreadable;

    private When FromSerial(int serial) =>
        serial is >= FirstSerial and <= LastSerial
            ? new(
                Precision.Day,
                (CountsFrom1904 ? new DateOnly(1904, 1, 1) : new DateOnly(1899, 12, 30)).AddDays(serial)
            )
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
            else if (Lexicon.Months.OfKey(word) is { } month)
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
            [] => When.OfMonthAlone(month),
            [{ Length: 4 } year] => When.OfMonth(Number(year), month),

            // Months are numbered, as in "01 Enero", to make them sort.
            [var number] when numberLeads => Number(number) == month ? When.OfMonthAlone(month) : When.Unreadable,
            [{ Length: 2 } year] => (WrittenDate)When.OfMonth(Year(year), month) with { MayLackYear = true },
            [{ Length: 4 } year, { Length: <= 2 } day] => When.OfDay(Number(year), month, Number(day)),
            [{ Length: <= 2 } day, var year] => When.OfDay(Year(year), month, Number(day)),
            _ => When.Unreadable,
        };

    private WrittenDate FromNumbers(List<string> numbers) =>
        numbers switch
        {
            [{ Length: <= 2 } month] => When.OfMonthAlone(Number(month)),
            [{ Length: 4 } year] => When.OfYear(Number(year)),
            [{ Length: 6 } both] => When.OfMonth(Number(both[..4]), Number(both[4..])),
            [{ Length: 8 } all] => When.OfDay(Number(all[..4]), Number(all[4..6]), Number(all[6..]))
                is { IsKnown: true } day
                ? day
                : YearLast(all[..2], all[2..4], all[4..]),
            [{ Length: 4 } year, { Length: <= 2 } month] => When.OfMonth(Number(year), Number(month)),
            [{ Length: <= 2 } month, { Length: 4 } year] => When.OfMonth(Number(year), Number(month)),
            [{ Length: <= 2 } month, { Length: 2 } year] when Number(year) > 12 => (WrittenDate)
                When.OfMonth(Year(year), Number(month)) with
            {
                MayLackYear = true,
            },
            [{ Length: 4 } year, { Length: <= 2 } month, { Length: <= 2 } day] => (WrittenDate)
                When.OfDay(Number(year), Number(month), Number(day)) with
            {
                IsYearDayMonth = Number(month) > 12 && When.OfDay(Number(year), Number(day), Number(month)).IsKnown,
            },
            [{ Length: <= 2 } first, { Length: <= 2 } second, var year] => YearLast(first, second, year),
            _ => When.Unreadable,
        };

    private WrittenDate YearLast(string first, string second, string year) =>
        new(
            When.OfDay(Year(year), Number(second), Number(first)),
            When.OfDay(Year(year), Number(first), Number(second))
        )
        {
            HasOrder = true,
            YearFirst = year.Length == 2 ? When.OfDay(Year(first), Number(second), Number(year)) : default,
        };

    private int Year(string digits)
    {
        var latest = Today.Year + YearsAhead;
        return digits.Length switch
        {
            4 => Number(digits),
            2 when Number(digits) >= 0 => latest - ((latest - Number(digits)) % 100),
            _ => -1,
        };
    }

    // The day stays as written, whatever the time zone: that is the day which the office saw.
    [GeneratedRegex(
        @"((?<=\d)T|[\s,]+|(?<=\d{4}):|^)\d{1,2}(:\d\d|(?<=\d{4} \d\d?)\.\d\d(\.\d\d)?|\s?h\s?\d\d|(?=\s?[ap]\.?\s?m\b))"
            + @"(:\d\d([.,]\d+)?)?(\s?[ap]\.?\s?m\b\.?)?(\s?(hrs?|h|Z|UTC|GMT|[ECWP][A-Z]?[A-Z]T)\b)?"
            + @"(\s?[+-]\d\d(:?\d\d)?\b)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"^([0-9]{5})([.,][0-9]+)?$")]
    private static partial Regex Serial();

    [GeneratedRegex(@"^([0-9]{4})[- ]?W([0-9]{1,2})$", RegexOptions.IgnoreCase)]
    private static partial Regex Week();

    [GeneratedRegex(@"^[0-9]{4}[.,]([01])$")]
    private static partial Regex YearAndTenths();
}

using System.Globalization;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Reading.Values;

/// <summary>
/// A numbered week. Week 1 is the one that holds 4 January, and a week belongs to the month of its fourth day, as it
/// does to that day's year.
/// </summary>
/// <param name="Year">As written. Null where it stands in another column or a title.</param>
internal readonly record struct WrittenWeek(int? Year, int Number)
{
    private const int MostWeeks = 53;

    /// <summary>
    /// Reads what is known to be a week: <c>11</c>, <c>W11</c>, <c>SE 11</c>, <c>202311</c>, <c>2023-11</c>,
    /// <c>11/2023</c>.
    /// </summary>
    public static WrittenWeek? Of(string text, Lexicon lexicon)
    {
        // Programs write a column of whole numbers with a gap in it as 11.0.
        var words = Words.Of(text is [.. var whole, '.', '0'] ? whole : text);
        WrittenWeek? week = !words.All(word => IsNumber(word) || IsWeekWord(word, lexicon))
            ? null
            : words.Where(IsNumber).ToArray() switch
            {
                [{ Length: <= 2 } number] => new(null, Value(number)),
                [{ Length: 5 or 6 } both] when both.StartsWith("20", StringComparison.Ordinal) || both.Length == 6 =>
                    new(Value(both[..4]), Value(both[4..])),
                [{ Length: 4 } year, { Length: <= 2 } number] => new(Value(year), Value(number)),
                [{ Length: <= 2 } number, { Length: 4 } year] => new(Value(year), Value(number)),
                [{ Length: 2 } year, { Length: <= 2 } number] when words is [_, "w", _] => new(
                    2000 + Value(year),
                    Value(number)
                ),
                _ => null,
            };
        return week is { Number: >= 1 and <= MostWeeks } ? week : null;
    }

    /// <summary>
    /// The middle of a week that says it is one, and gives its year: <c>2023W11</c>, <c>Semana 11 de 2023</c>, and
    /// DHIS2's <c>2023SunW11</c>, <c>2023BiW6</c> for two weeks, and <c>W11 2023-03-13 - 2023-03-19</c>. Null for any
    /// other text.
    /// </summary>
    public static When? WithItsYear(string[] words, DateParser dates)
    {
        var numbers = Array.FindAll(words, IsNumber);
        if (numbers.Length < 2 || numbers.Length == words.Length)
        {
            return null;
        }

        var others = words.Where(word => !IsNumber(word) && !dates.Lexicon.Has(WordList.Joining, word)).ToArray();
        if (others is ["bi", "w"] && numbers is [{ Length: 4 }, { Length: <= 2 }])
        {
            return After(Middle(Value(numbers[0]), (2 * Value(numbers[1])) - 1, DayOfWeek.Monday, dates), 3);
        }

        var isIso = others is ["w"] && numbers[0].Length == 4;
        DayOfWeek? written = others switch
        {
            ["sun", "w"] => DayOfWeek.Sunday,
            ["sat", "w"] => DayOfWeek.Saturday,
            ["wed", "w"] => DayOfWeek.Wednesday,
            ["thu", "w"] => DayOfWeek.Thursday,
            _ => null,
        };
        if (written is null && (others.Length == 0 || !others.All(word => dates.Lexicon.Has(WordList.Week, word))))
        {
            return null;
        }

        var start = written
            ?? (
                dates.WeekStart == WeekStart.Sunday || others.Any(word => dates.Lexicon.Has(WordList.SundayWeek, word))
                    ? DayOfWeek.Sunday
                    : DayOfWeek.Monday
            );

        // S1 and "sem 2" are more often halves of a year.
        return numbers switch
        {
            _ when others is ["s" or "sem"] && numbers.Any(number => number is "1" or "2") => null,
            [{ Length: 4 } year, { Length: <= 2 } week] => Middle(Value(year), Value(week), start, dates),
            [{ Length: <= 2 } week, { Length: 4 } year] => Middle(Value(year), Value(week), start, dates),
            [_, { Length: 2 } week, [>= '1' and <= '7'] day] when isIso => After(
                Middle(Value(numbers[0]), Value(week), DayOfWeek.Monday, dates),
                Value(day) - 4
            ),
            [{ Length: <= 2 }, { Length: 4 } year, var month, var day, { Length: 4 }, _, _] => After(
                dates.Calendar.Day(Value(year), Value(month), Value(day)),
                3
            ),
            _ => null,
        };
    }

    public static When Middle(int year, int week, DayOfWeek start, DateParser dates)
    {
        if (dates.Calendar.HasOwnMonths || dates.Calendar.Day(year, 1, 4).Day is not { } fourth)
        {
            return When.Unreadable;
        }

        var middle = fourth.AddDays(3 - ((fourth.DayOfWeek - start + 7) % 7) + (7 * (week - 1)));
        return middle.Year == fourth.Year ? new(Precision.Day, middle) : When.Unreadable;
    }

    private static When After(When day, int days) => day.IsKnown ? day with { First = day.First.AddDays(days) } : day;

    private static bool IsNumber(string word) => word.Length <= 6 && !word.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static bool IsWeekWord(string word, Lexicon lexicon) =>
        lexicon.Has(WordList.Week, word) || lexicon.Has(WordList.Joining, word);

    private static int Value(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
}

using System.Globalization;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>A column that holds the values of one week, month or year.</summary>
/// <param name="Period">As a cell of a column of months or years would give it.</param>
/// <param name="Label">What else its header says, such as "positive".</param>
internal sealed record PeriodColumn(int Index, SheetCell Period, When When, string Label)
{
    public Field Field { get; init; } = When.Precision == Precision.Year ? Field.Year : Field.Month;
}

/// <summary>Finds months and years in headers and titles.</summary>
internal static class Periods
{
    private const int LongestHeader = 120;
    private const int DaysOfMonth = 31;
    private const int YearsBetweenColumns = 15;

    /// <summary>The columns of a table that has its months or years across.</summary>
    public static List<PeriodColumn> Across(string[] headers, ReadingJob job)
    {
        if (!job.Kind.HasPeriods)
        {
            return [];
        }

        if (WeeksAcross(headers, job) is { Count: > 0 } weeks)
        {
            return weeks;
        }

        if (
            Enumerable
                .Range(0, Math.Max(0, headers.Length - 11))
                .FirstOrDefault(
                    at => headers[at].Length == 1 && Lexicon.MonthsStartingWith(headers[at..(at + 12)]) is [1],
                    -1
                )
            is >= 0
                and var january
        )
        {
            return
            [
                .. Enumerable
                    .Range(1, 12)
                    .Select(When.OfMonthAlone)
                    .Select((month, at) => new PeriodColumn(january + at, AsCell(month, job), month, "")),
            ];
        }

        var all = headers.Select((_, index) => Of(headers, index, job)).OfType<PeriodColumn>().ToList();
        var months = all.FindAll(column => column.Field == Field.Month && !IsNumbered(column));
        var numbered = all.FindAll(IsNumbered);
        var years = all.FindAll(column => column.Field == Field.Year);

        // Numbers are months or years only where they run in order, as the figures of a row seldom do.
        var steps = years.Zip(years.Skip(1), (one, next) => next.When.First.Year - one.When.First.Year).ToArray();
        return months.Count > 0 ? months
            : numbered.Count >= 3
            && !headers.Contains("14")
            && numbered.Index().All(entry => entry.Item.When.First.Month == (entry.Index % 12) + 1)
                ? numbered
            : steps.All(step => Math.Abs(step) <= YearsBetweenColumns) ? years
            : [];
    }

    /// <summary>
    /// The one year, or month of a year, that titles name. A line with a full date tells only when the file was made.
    /// </summary>
    public static When InTitles(IEnumerable<string> titles, ReadingJob job)
    {
        var named = titles
            .Select(title =>
                job.Dates.Parse(new(title)).Either is { Precision: Precision.Month } month ? month : default
            )
            .ToArray();
        var words = titles
            .Where((_, at) => !named[at].IsKnown)
            .Select(Words.Of)
            .Where(own => !own.Any(word => word.Length <= 2 && char.IsDigit(word[0])))
            .SelectMany(own => own)
            .ToArray();
        return Split(words, job, Array.FindAll(named, month => month.IsKnown)).When is { IsKnown: true } when
            ? when
            : default;
    }

    /// <summary>The words of a text, apart from its months and years.</summary>
    public static string Besides(string text, ReadingJob job) => Split(Words.Of(text), job).Others;

    /// <summary>A period as the source's calendar writes it.</summary>
    public static SheetCell AsCell(When when, ReadingJob job) =>
        when.Precision switch
        {
            Precision.Year => YearCell(when, job),
            Precision.MonthOfYear => new(Text(when.First.Month)),
            _ => new($"{YearCell(when, job).Text}-{Text(job.Dates.Calendar.WrittenMonth(when.Month).Month)}"),
        };

    /// <summary>The year of a period as the source's calendar writes it.</summary>
    public static SheetCell YearCell(When when, ReadingJob job) =>
        new(
            Text(
                when.HasMonth
                    ? job.Dates.Calendar.WrittenMonth(when.Month).Year
                    : job.Dates.Calendar.WrittenYear(when.First.Year)
            )
        );

    // Bare numbers are weeks once they run past the days of a month. From 14 to 31 they may be either, and are no
    // months.
    private static List<PeriodColumn> WeeksAcross(string[] headers, ReadingJob job)
    {
        var weeks = headers
            .Select(
                (header, index) =>
                    (
                        Index: index,
                        Week: job.Kind.Seeks(Field.Week) && header.Length < 30
                            ? WrittenWeek.Of(header, job.Lexicon)
                            : null
                    )
            )
            .Where(entry => entry.Week is not null)
            .ToArray();
        var areMarked = weeks.All(entry => headers[entry.Index].Any(char.IsLetter));
        var runInOrder = weeks
            .Zip(weeks.Skip(1))
            .All(pair =>
                pair.Second.Week!.Value.Number is var next && (next == pair.First.Week!.Value.Number + 1 || next == 1)
            );
        return
            runInOrder
            && weeks.Length >= 3
            && (
                areMarked
                || weeks.Any(entry => entry.Week is { Number: > DaysOfMonth } or { Year: not null, Number: > 13 })
            )
            ?
            [
                .. weeks.Select(entry => new PeriodColumn(entry.Index, new(headers[entry.Index]), default, "")
                {
                    Field = Field.Week,
                }),
            ]
            : [];
    }

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static bool IsNumbered(PeriodColumn column) =>
        column.When.Precision == Precision.MonthOfYear && column.Label.Length == 0 && column.Period.HasDigit;

    private static PeriodColumn? Of(string[] headers, int index, ReadingJob job)
    {
        var header = headers[index];
        if (header.Length is 0 or > LongestHeader)
        {
            return null;
        }

        // R puts an X before a header that starts with a digit, and a star marks a provisional month.
        var cell = new SheetCell((header is ['X', >= '0' and <= '9', ..] ? header[1..] : header).TrimEnd('*'));
        var date = job.Dates.Parse(cell);
        if (date.Either.Precision is not (Precision.Blank or Precision.Unreadable))
        {
            return date.Either.Precision != Precision.Day || date.DayFirst.CanNameMonth || date.MonthFirst.CanNameMonth
                ? new(index, cell, date.Either, "")
                : null;
        }

        // "2025 (to June)" is a year like the others, unless another column gives that year too.
        var words = Words.Of(header);
        var isProvisional =
            words is [{ Length: 4 } year, var next, ..]
            && year.All(char.IsAsciiDigit)
            && job.Lexicon.Has(WordList.Provisional, next)
            && headers.Count(other => other.Contains(year, StringComparison.Ordinal)) == 1;
        if (
            isProvisional
            && Split(words[..1], job).When is { IsKnown: true } partYear
            && !words[1..].Any(word => word.Length == 4 && char.IsDigit(word[0]))
        )
        {
            return new(index, AsCell(partYear, job), partYear, "");
        }

        var (when, label) = Split(words, job);
        return when.Precision == Precision.Blank || label.Length == 0 || label.Any(char.IsDigit)
            ? null
            : new(index, AsCell(when, job), when, label);
    }

    /// <param name="given">Months that were read already, and must agree with the words.</param>
    private static (When When, string Others) Split(string[] words, ReadingJob job, params When[] given)
    {
        var calendar = job.Dates.Calendar;
        int? Year(string word) =>
            word.Length == 4
            && int.TryParse(word, CultureInfo.InvariantCulture, out var year)
            && calendar.Year(year).IsKnown
                ? year
                : null;
        var written = Array.ConvertAll(given, month => calendar.WrittenMonth(month.Month));
        var years = words.Select(Year).OfType<int>().Union(written.Select(month => month.Year)).ToArray();
        var months = words
            .Select(job.Dates.MonthNamed)
            .OfType<int>()
            .Union(written.Select(month => month.Month))
            .ToArray();
        var when = (years, months) switch
        {
            ([var year], [var month]) => calendar.Month(year, month),
            ([var year], _) => calendar.Year(year),
            ([], [var month]) => calendar.MonthAlone(month),
            _ => default,
        };
        return (when, string.Join(' ', words.Where(word => Year(word) is null && job.Dates.MonthNamed(word) is null)));
    }
}

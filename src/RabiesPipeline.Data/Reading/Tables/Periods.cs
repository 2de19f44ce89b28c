using System.Globalization;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>A column that holds the values of one month or year.</summary>
/// <param name="Period">As a cell of a column of months or years would give it.</param>
/// <param name="Label">What else its header says, such as "positive".</param>
internal sealed record PeriodColumn(int Index, SheetCell Period, When When, string Label)
{
    public Field Field => When.Precision == Precision.Year ? Field.Year : Field.Month;
}

/// <summary>Finds months and years in headers and titles.</summary>
internal static class Periods
{
    private const int LongestHeader = 120;
    private const int YearsBetweenColumns = 15;

    /// <summary>The columns of a table that has its months or years across.</summary>
    public static List<PeriodColumn> Across(string[] headers, ReadingJob job)
    {
        if (job.Kind is SourceKind.Survey or SourceKind.Boundaries)
        {
            return [];
        }

        if (
            Enumerable
                .Range(0, Math.Max(0, headers.Length - 11))
                .FirstOrDefault(at => headers[at].Length == 1 && Lexicon.AreMonthInitials(headers[at..(at + 12)]), -1)
            is >= 0
                and var january
        )
        {
            return
            [
                .. Enumerable
                    .Range(1, 12)
                    .Select(When.OfMonthAlone)
                    .Select((month, at) => new PeriodColumn(january + at, AsCell(month), month, "")),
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
        var words = titles
            .SelectMany(title =>
                job.Dates.Parse(new(title)).Either is { Precision: Precision.Month } month
                    ?
                    [
                        Text(month.First.Year),
                        CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(month.First.Month).ToLowerInvariant(),
                    ]
                : Words.Of(title) is var own && own.Any(word => word.Length <= 2 && char.IsDigit(word[0])) ? []
                : own
            )
            .ToArray();
        return Split(words, job).When is { IsKnown: true } when ? when : default;
    }

    /// <summary>The words of a text, apart from its months and years.</summary>
    public static string Besides(string text, ReadingJob job) => Split(Words.Of(text), job).Others;

    public static SheetCell AsCell(When when) =>
        new(
            when.Precision switch
            {
                Precision.Year => Text(when.First.Year),
                Precision.MonthOfYear => Text(when.First.Month),
                _ => when.Month.ToString(),
            }
        );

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
            return new(index, AsCell(partYear), partYear, "");
        }

        var (when, label) = Split(words, job);
        return when.Precision == Precision.Blank || label.Length == 0 || label.Any(char.IsDigit)
            ? null
            : new(index, AsCell(when), when, label);
    }

    private static (When When, string Others) Split(string[] words, ReadingJob job)
    {
        int? Year(string word) =>
            word.Length == 4
            && int.TryParse(word, CultureInfo.InvariantCulture, out var year)
            && When.OfYear(year).IsKnown
                ? year
                : null;
        var years = words.Select(Year).OfType<int>().Distinct().ToArray();
        var months = words.Select(job.Lexicon.Months.OfKey).OfType<int>().Distinct().ToArray();
        var when = (years, months) switch
        {
            ([var year], [var month]) => When.OfMonth(year, month),
            ([var year], _) => When.OfYear(year),
            ([], [var month]) => When.OfMonthAlone(month),
            _ => default,
        };
        return (
            when,
            string.Join(' ', words.Where(word => Year(word) is null && job.Lexicon.Months.OfKey(word) is null))
        );
    }
}

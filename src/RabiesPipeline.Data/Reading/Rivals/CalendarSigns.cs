using System.Globalization;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Reading.Rivals;

/// <summary>Refuses a file whose dates show signs of another calendar, unless the source names its calendar.</summary>
internal static class CalendarSigns
{
    // Under the other calendar, a year of two digits must be at most this old. A stored date may be truly old.
    private const int RecentYears = 25;
    private const int RecentYearsIfStored = 3;

    private static readonly SourceCalendar[] Others =
    [
        SourceCalendar.Buddhist,
        SourceCalendar.Ethiopian,
        SourceCalendar.BikramSambat,
    ];

    public static RefusedException? Refusal(Attempt first)
    {
        var job = first.Job;
        if (job.Source.Calendar is not null)
        {
            return null;
        }

        var signs = Others
            .Select(calendar =>
                (
                    Calendar: calendar,
                    Sign: InDates(calendar, job)
                        ?? (first.Reading?.Records.Count > 0 ? null : Anywhere(calendar, first))
                )
            )
            .Where(entry => entry.Sign is not null)
            .ToArray();
        if (signs.Length == 0)
        {
            return null;
        }

        signs = Array.FindAll(signs, entry => first.With(SourceChange.Key("calendar", entry.Calendar)).MayBeRead)
            is { Length: > 0 } possible
            ? possible
            : signs;
        var names = string.Join(" or the ", signs.Select(entry => Name(entry.Calendar)));
        return Refuse
            .Calendar(
                $"its dates seem to be in the {names} calendar: see {Quote.One(signs[0].Sign!)}. Set \"calendar\"."
            )
            .Asking(
                "In which calendar are the dates written?",
                signs
                    .Select(entry => entry.Calendar)
                    .Append(SourceCalendar.Gregorian)
                    .Select(calendar => new Answer(
                        $"The {Name(calendar)} calendar",
                        SourceChange.Key("calendar", calendar)
                    ))
            );
    }

    private static string Name(SourceCalendar calendar) =>
        calendar == SourceCalendar.BikramSambat ? "Bikram Sambat" : calendar.ToString();

    /// <summary>
    /// A sign in the columns that date the rows. Other columns may repeat those dates in any calendar.
    /// </summary>
    private static string? InDates(SourceCalendar calendar, ReadingJob job)
    {
        foreach (var layout in job.Layouts.Take(3))
        {
            var columns = layout
                .Columns.Where(pair =>
                    pair.Key.IsTime() && pair.Key != Field.VaccinatedOn && pair.Value.Values.Length > 0
                )
                .ToList();
            var hasDays = columns.Exists(pair => pair.Key.IsDay());
            var dating = columns.Where(pair => pair.Key.IsDay() || !hasDays).Select(pair => pair.Value).ToArray();
            var titles = hasDays || layout.Has(Field.Year) ? [] : layout.Titles;
            var across = layout.Across.Select(column => layout.Headers[column.Index]);
            var sign = dating
                .Select(sample => sample.Header)
                .Concat(across)
                .Concat(titles.Where(title => title.Any(char.IsDigit)))
                .FirstOrDefault(text => Lexicon.NamesCalendar(calendar, text))
                ?? dating
                    .Select(sample =>
                        InValues(calendar, columns.Find(pair => pair.Value == sample).Key, sample.Values, job)
                        ?? NamedBeside(calendar, sample, layout, job)
                    )
                    .FirstOrDefault(found => found is not null)
                ?? (
                    calendar == SourceCalendar.Ethiopian
                        ? dating.Select(sample => ByZone(sample, job)).FirstOrDefault(found => found is not null)
                        : null
                );
            if (sign is not null)
            {
                return sign;
            }
        }

        return null;
    }

    /// <summary>A file that could not be read may not have shown which columns hold its dates.</summary>
    private static string? Anywhere(SourceCalendar calendar, Attempt first)
    {
        var rows = first.Job.TopRows.SelectMany(Row.Top).Take(200).ToArray();
        var cells = rows.SelectMany(row => row.Filled).ToArray();
        var sign = MonthNames(calendar, cells)
            ?? cells.FirstOrDefault(cell => HasOwnYear(calendar, cell, first.Job)).Text;
        return
            sign is not null
            && first.With(SourceChange.Key("calendar", calendar)) is var rival
            && rival.MayBeRead
            && (rival.Reading?.Records.Count > 0 || rival.Refused?.Message != first.Refused?.Message)
            ? sign
            : null;
    }

    private static string? InValues(SourceCalendar calendar, Field field, SheetCell[] values, ReadingJob job) =>
        MonthNames(calendar, values)
        ?? (
            values.Count(cell => HasOwnYear(calendar, cell, job)) * 2 > values.Length
                ? values.First(cell => HasOwnYear(calendar, cell, job)).Text
                : null
        )
        ?? (
            calendar == SourceCalendar.Ethiopian ? EthiopianDay(values, job) : ShortYears(calendar, field, values, job)
        );

    private static int? MonthIn(SourceCalendar calendar, SheetCell cell) =>
        cell.Text.Length > 30
            ? null
            : Words
                .Of(cell.Text)
                .Append(Words.Letters(cell.Text))
                .Select(word => Lexicon.MonthIn(calendar, word))
                .FirstOrDefault(month => month is not null);

    // One name without a number may be a place or a person.
    private static string? MonthNames(SourceCalendar calendar, SheetCell[] cells)
    {
        var named = cells.Distinct().Where(cell => MonthIn(calendar, cell) is not null).ToArray();
        return named.Length > 1 || named is [{ HasDigit: true }] ? named[0].Text : null;
    }

    // 201601 beside "Meskerem 2016": the name's month has the number that was read.
    private static string? NamedBeside(SourceCalendar calendar, ColumnSample dates, Layout layout, ReadingJob job) =>
        calendar == SourceCalendar.Buddhist
            ? null
            : layout
                .Unused.Where(names => names.Values is [var one, ..] && MonthIn(calendar, one) is not null)
                .FirstOrDefault(names =>
                    layout.FirstRows.Count(row =>
                        job.Dates.Parse(row[dates.Index]).Either is { Precision: not Precision.Year } read
                        && read.First.Month == MonthIn(calendar, row[names.Index])
                    ) * 2
                    > layout.FirstRows.Count
                )
                ?.Values[0]
                .Text;

    // A year that is far in the future, and recent in the other calendar.
    private static bool HasOwnYear(SourceCalendar calendar, SheetCell cell, ReadingJob job) =>
        calendar != SourceCalendar.Ethiopian
        && cell.Text.Length <= 60
        && new WrittenCalendar(calendar).WrittenYear(job.Context.Today.Year) is var now
        && Words
            .Of(cell.Text)
            .Any(word =>
                word.Length is 4 or 6 or 8
                && int.TryParse(word.AsSpan(0, 4), CultureInfo.InvariantCulture, out var year)
                && year > now - RecentYears - 5
                && year <= now + 1
            );

    // 66 is read as 1966, and is the Buddhist year 2566 or the Bikram Sambat year 2066.
    private static string? ShortYears(SourceCalendar calendar, Field field, SheetCell[] values, ReadingJob job)
    {
        var years = values
            .Select(cell => job.Dates.Parse(cell, field).Either)
            .Where(date => date.IsKnown)
            .Select(date => date.First.Year)
            .Order()
            .ToArray();
        if (years.Length == 0 || years[years.Length * 9 / 10] is not (>= 1930 and < 2000 and var late))
        {
            return null;
        }

        var age = job.Context.Today.Year - new WrittenCalendar(calendar).Year(late).First.Year;
        var isShort = !values.Any(cell =>
            cell.Text.Contains(late.ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal)
        );
        return age >= 0 && (isShort ? age <= RecentYears : values[0].IsTyped && age <= RecentYearsIfStored)
            ? values[0].Text
            : null;
    }

    // A thirteenth month or 30 February, among dates that are all possible and past in the Ethiopian calendar.
    private static string? EthiopianDay(SheetCell[] values, ReadingJob job)
    {
        var ethiopian = job.Dates with { Calendar = new(SourceCalendar.Ethiopian) };
        bool IsOnlyEthiopian(SheetCell cell) =>
            job.Dates.Parse(cell).Either.Precision == Precision.Unreadable
            && ethiopian.Parse(cell).Either.HasMonth
            && MonthIn(SourceCalendar.Ethiopian, cell) is null;
        return
            values.FirstOrDefault(IsOnlyEthiopian).Text is { } sign
            && values.All(cell =>
                !job.Dates.Parse(cell).Either.HasMonth
                || (ethiopian.Parse(cell).Either is { HasMonth: true } day && day.First <= job.Context.Today)
            )
            ? sign
            : null;
    }

    // In Ethiopia, dates that all end seven years ago or more are as likely to be recent ones.
    private static string? ByZone(ColumnSample sample, ReadingJob job) =>
        job.Context.TimeZone == "Africa/Addis_Ababa"
        && sample
            .Values.Select(cell => job.Dates.Parse(cell).Either)
            .Where(date => date.IsKnown)
            .Select(date => date.First.Year)
            .DefaultIfEmpty()
            .Max()
            is var last
        && job.Context.Today.Year - last is >= 7 and <= 10
            ? sample.Values[^1].Text
            : null;
}

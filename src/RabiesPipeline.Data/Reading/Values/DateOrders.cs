using RabiesPipeline.Data.Reading.Tables;

namespace RabiesPipeline.Data.Reading.Values;

/// <summary>Decides for each column of dates whether the day or the month comes first, or refuses the file.</summary>
internal sealed class DateOrders(FieldTable table, ReadingJob job)
{
    private const string Setting =
        "set \"dateOrder\" to \"dayFirst\" or \"monthFirst\" on the source (--date-order for one file)";

    // What databases write for a missing date.
    private static readonly DateOnly NoDay = new(1970, 1, 1);

    private readonly Dictionary<Field, WrittenDate[]> parsed = [];

    /// <summary>The date in each row of a field's column.</summary>
    public Func<int, When> Read(Field field)
    {
        var column = table[field];
        var dates = Parsed(field);
        RefuseSwappedParts(field);
        var order = Decide(field);
        NoteCalendarAndZone(column, dates);

        // As months, the days Jan-15, Feb-03 and Mar-22 would lie years apart.
        var shortened = dates
            .Where(date => date is { MayLackYear: true, Either.IsKnown: true })
            .Select(date => date.Either.Month)
            .ToArray();
        var amongDays =
            field != Field.Month
            && shortened.Length > 0
            && (
                dates.Any(date => date.Either.Precision == Precision.Day)
                || shortened.Max() - shortened.Min() > 2 * shortened.Length
            );
        return column.ByRow([
            .. dates.Select(date =>
                (date.MayLackYear && amongDays) || (field.IsDay() && date.Either.Day == NoDay)
                    ? When.Unreadable
                    : date.In(order)
            ),
        ]);
    }

    private static RefusedException AskOrder(RefusedException refused, string header) =>
        refused.Asking(
            $"In column {header}, does the day or the month come first?",
            new Answer("The day comes first, so 03/04 is 3 April", SourceChange.Key("dateOrder", DateOrder.DayFirst)),
            new Answer(
                "The month comes first, so 03/04 is 4 March",
                SourceChange.Key("dateOrder", DateOrder.MonthFirst)
            )
        );

    private static string Say(DateOrder order) => order == DateOrder.DayFirst ? "day first" : "month first";

    private void NoteCalendarAndZone(FieldColumn column, WrittenDate[] dates)
    {
        if (
            job.Dates.Calendar.HasOwnMonths
            && dates.Any(date => date.Either.Precision is Precision.Month or Precision.MonthOfYear)
        )
        {
            job.Guess("reading.guess.calendarMonths", column.Header);
        }

        // Without the site's zone, a time in UTC within half a day of a month's end may belong to either month.
        bool IsNearTurnOfMonth(int code) =>
            dates[code].Either is { Day: { } day, CanNameMonth: true }
            && DateParser.TimeInUtc(column.Values[code].Text) is { } time
            && day.Day == 1 == time.Hours < 12;
        if (job.Dates.Zone is null && Enumerable.Range(0, dates.Length).Any(IsNearTurnOfMonth))
        {
            job.Guess("reading.guess.utc", column.Header);
        }
    }

    private WrittenDate[] Parsed(Field field) =>
        parsed.TryGetValue(field, out var dates)
            ? dates
            : parsed[field] = [.. table[field].Values.Select(cell => job.Dates.Parse(cell, field))];

    private DateOrder[] Proven(Field field) =>
        [.. Parsed(field).Select(date => date.Proves).OfType<DateOrder>().Distinct()];

    private string Examples(Field field, Func<WrittenDate, bool> which) =>
        table.Examples(table[field], code => which(Parsed(field)[code]));

    private DateOrder Decide(Field field)
    {
        var header = Quote.One(table[field].Header);
        var proven = Proven(field);
        var matters = Parsed(field).Any(date => date.IsAmbiguous);
        if (job.Source.DateOrder is { } set)
        {
            return proven is [var other] && other != set
                ? throw Refuse.Dates(
                    $"\"dateOrder\" says {Say(set)}, but column {header} is written {Say(other)}: "
                        + $"{Examples(field, date => date.Proves == other)}. "
                        + "Change or remove \"dateOrder\"."
                )
                : set;
        }

        if (proven.Length == 2)
        {
            throw AskOrder(
                Refuse.Dates(
                    $"column {header} has dates with the day first, "
                        + $"{Examples(field, date => date.Proves == DateOrder.DayFirst)}, and with the month first, "
                        + $"{Examples(field, date => date.Proves == DateOrder.MonthFirst)}. "
                        + $"Write them all as YYYY-MM-DD, or {Setting} to set the others aside."
                ),
                header
            );
        }

        var (order, reason) =
            proven is [var only] ? (only, "")
            : !matters ? (DateOrder.DayFirst, null)
            : ByFirstsOfMonths(field) is { } firsts ? (firsts, ", which makes each the first of a month")
            : ByOtherColumns(field) is { } shared ? (shared, ", as the other dates of the file are")
            : throw AskOrder(
                Refuse.Dates(
                    $"the dates in column {header} can be read day first or month first: "
                        + $"{Examples(field, date => date.IsAmbiguous)}. Write them as YYYY-MM-DD, or {Setting}."
                ),
                header
            );
        if (proven.Length == 0 && matters)
        {
            job.Guess(
                order == DateOrder.DayFirst ? "reading.guess.dayFirst" : "reading.guess.monthFirst",
                table[field].Header
            );
        }

        if (reason is not null)
        {
            job.Note($"The dates in {header} are read {Say(order)}{reason}.");
        }

        return order;
    }

    // 01/01, 01/02, 01/03 are months under a header that says so. Elsewhere they could be days, unless they go on for
    // over a year.
    private DateOrder? ByFirstsOfMonths(Field field)
    {
        var dates = Parsed(field).Where(date => date.HasOrder && date.Either.IsKnown).ToArray();
        return
            dates.Length > (field is Field.Month or Field.Year ? 1 : 12)
            && Enum.GetValues<DateOrder>().Where(order => dates.All(date => date.In(order).First.Day == 1)).ToArray()
                is [var only]
            ? only
            : null;
    }

    // Columns of one file can differ in order, so a borrowed order must also keep each row's dates as close together as
    // the other would.
    private DateOrder? ByOtherColumns(Field field)
    {
        var others = table.Fields.Where(other => other != field && other.IsDay() && Proven(other).Length > 0).ToArray();
        if (others.SelectMany(Proven).Distinct().ToArray() is not [var order])
        {
            return null;
        }

        var own = table[field].ByRow(Parsed(field));
        var beside = table[others[0]].ByRow(Parsed(others[0]));
        long Distance(DateOrder tried) =>
            table
                .Rows.Where(row => own(row).IsAmbiguous && beside(row).In(order).IsKnown)
                .Sum(row => (long)Math.Abs(own(row).In(tried).First.DayNumber - beside(row).In(order).First.DayNumber));
        var opposite = order == DateOrder.DayFirst ? DateOrder.MonthFirst : DateOrder.DayFirst;
        return field == Field.VaccinatedOn || Distance(order) <= 2 * Distance(opposite) ? order : null;
    }

    private void RefuseSwappedParts(Field field)
    {
        var column = table[field];
        var dates = Parsed(field);
        var header = Quote.One(column.Header);
        var ordered = dates.Where(date => date.HasOrder).ToArray();

        // Given 03/04 and 25/04 by someone who writes the day first, an American Excel stores 4 March and leaves the
        // other as text.
        var stored = dates
            .Where((date, code) => column.Values[code].IsTyped && date.Either.Precision == Precision.Day)
            .Select(date => date.Either.First)
            .ToArray();
        if (
            stored.Count(day => day.Day != day.Month) >= 2
            && stored.Length + ordered.Length >= 5
            && stored.All(day => day.Day <= 12)
            && stored.Any(day => day.Day > 1)
            && ordered.Length >= 2
            && ordered.All(date => date.Proves is not null)
        )
        {
            throw Refuse.Dates(
                $"in column {header} every date after the 12th is text, {Examples(field, date => date.HasOrder)}, "
                    + "and every other is a stored date. "
                    + "Excel does this when it swaps day and month, and \"dateOrder\" cannot undo it. "
                    + "Check the stored dates, and write all as YYYY-MM-DD."
            );
        }

        if (
            dates.Count(date => date.IsYearDayMonth) >= 2
            && !dates.Any(date => !date.HasOrder && date.Either.Day?.Day > 12)
        )
        {
            throw Refuse.Dates(
                $"column {header} seems to be written year, day, month: "
                    + $"{Examples(field, date => date.IsYearDayMonth)}. Write the dates as YYYY-MM-DD."
            );
        }

        // Read from the wrong end, the days of a year or two scatter over three decades.
        static int Years(IEnumerable<When> days) => days.Max(day => day.First.Year) - days.Min(day => day.First.Year);
        if (
            job.Source.DateOrder is null
            && ordered.Length >= 2
            && ordered.All(date =>
                date.Either.IsKnown && date.YearFirst.IsKnown && date.YearFirst.First <= job.Context.Today
            )
            && Years(ordered.Select(date => date.Either)) > 3 + (2 * Years(ordered.Select(date => date.YearFirst)))
        )
        {
            throw AskOrder(
                Refuse.Dates(
                    $"the dates in column {header} may start with the year: {Examples(field, date => date.HasOrder)}. "
                        + $"Write them as YYYY-MM-DD or, if the year is last, {Setting}."
                ),
                header
            );
        }
    }
}

using System.Text.RegularExpressions;
using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>Reads a list of animals, or a table of their totals.</summary>
internal sealed partial class CaseRows(RowReader rows, FieldTable table, ReadingJob job)
{
    private const double LongestIllnessDays = 120;

    // In the order of DatedBy.
    private static readonly Field[] DateFields = [Field.Onset, Field.Died, Field.Reported, Field.Date, Field.Bitten];

    private readonly Func<int, Reading<TestResult>> results = Results(table[Field.Result], job.Lexicon);
    private readonly Func<int, Reading<int>> counts = rows.Counts(Field.Count);
    private readonly Func<int, Reading<int>> negatives = rows.Counts(Field.Negatives);
    private readonly Func<int, Reading<int>> dogsBitten = rows.Counts(Field.DogsBitten);
    private readonly Func<int, Reading<Sex>> sexes = rows.Words(Field.Sex, job.Lexicon.Sexes.Of);
    private readonly Func<int, Reading<bool>> owned = rows.Words(Field.Owned, job.Lexicon.Owned.Of);
    private readonly Func<int, Reading<bool>> vaccinated = rows.Words(Field.Vaccinated, job.Lexicon.Vaccinated.Of);
    private readonly Func<int, Reading<double>> illness = Lengths.Read(
        rows,
        table,
        job,
        Field.IllFor,
        TimeUnit.Day,
        LongestIllnessDays
    );
    private readonly bool describesAnimals = table.Fields.Any(field =>
        field is Field.Id or Field.Onset or Field.Died or Field.Species or Field.Result
    );
    private readonly FieldColumn ids = table[Field.Id];
    private readonly When[] dates = new When[DateFields.Length];
    private readonly List<RowGroup> sections = [];
    private readonly int[] overruled =
    [
        .. Enumerable.Range(0, DateFields.Length).Where(at => IsOverruled(at, table, job)),
    ];
    private bool isTotals;

    public FileReading Read()
    {
        isTotals =
            table.Has(Field.Count)
            && (
                table.OmitsZeros
                || (
                    IsByMonth()
                    && (ids.IsEmpty || DateFields.All(field => table[field].IsEmpty))
                    && !(table[Field.Count].IsEmpty && describesAnimals)
                )
            );
        var records = rows.Each(all =>
        {
            ReadRow(all);
            sections.AddRange(Enumerable.Repeat(table.SectionOf(rows.Row), isTotals ? all.Count - sections.Count : 0));
        });
        if (isTotals)
        {
            CaseChecks.OfTotals(records, sections, job);
            records.AddRange(table.Has(Field.Result) ? NoPositives(records) : []);
        }
        else
        {
            CaseChecks.OfIds(records, ids.Header, job);
        }

        var form =
            table.OmitsZeros ? TableForm.Dhis2
            : isTotals ? TableForm.Totals
            : TableForm.LineList;
        job.Note(
            form switch
            {
                TableForm.Dhis2 => "A DHIS2 export, which stores no zeros.",
                TableForm.Totals => "A table of monthly totals.",
                _ => table.Has(Field.Count)
                    ? "A list with a number of animals in each row."
                    : "A list with one animal in each row.",
            }
        );
        return new() { Form = form, Records = records };
    }

    // A found date gives way to the "date" or "month" that the settings name and, if its header is unusual, to any
    // other.
    private static bool IsOverruled(int at, FieldTable table, ReadingJob job) =>
        table.Has(DateFields[at])
        && !job.IsNamed(DateFields[at])
        && DateFields
            .Skip(at + 1)
            .Append(Field.Month)
            .Any(named =>
                job.IsNamed(named)
                && named != Field.Bitten
                && (
                    named is Field.Date or Field.Month || !job.IsUsualName(table[DateFields[at]].Header, DateFields[at])
                )
            );

    // A table by result has no row for the positives of a month whose dogs were all negative.
    private static CaseRecord[] NoPositives(List<SourceRecord> records) =>
        [
            .. records
                .Cast<CaseRecord>()
                .Where(record => record.Species == Species.Dog)
                .GroupBy(record => (record.Month, record.Area))
                .Where(cell =>
                    !cell.Any(record => record.IsCase)
                    && cell.Any(record => record is { Result: TestResult.Negative, Count: not null })
                )
                .Select(cell => cell.First() with { Id = null, Result = TestResult.Positive, Count = 0 }),
        ];

    private static Func<int, Reading<TestResult>> Results(FieldColumn column, Lexicon lexicon)
    {
        // "Rabid: yes" on every row tells what the list is of, and not that each dog was tested.
        if (column.Values.All(cell => cell.IsEmpty || lexicon.Answers.Of(cell.Text) == true))
        {
            return _ => new(TestResult.NotGiven);
        }

        // A dash is a blank, except beside plus signs.
        var usesSigns = column.Values.Any(cell =>
            cell.Text.Trim('(', ')') is ['+', ..] and var signs && signs.All(sign => sign == '+')
        );
        return column.Map(cell =>
            cell.Text.Trim('(', ')') is "-" or "−" or "–"
                ? new Reading<TestResult>(usesSigns ? TestResult.Negative : TestResult.NotGiven)
            : lexicon.Results.Of(cell.Text) is { } result ? new(result)
            : lexicon.IsBlank(cell.Text)
            && !cell.Text.Contains('?')
            && !lexicon.Has(WordList.Unclear, TextKey.Of(cell.Text))
                ? new(TestResult.NotGiven)
            : new(null, Problem.Result)
        );
    }

    // Dates that are all the first or last of a month stand for their months.
    private bool IsByMonth() =>
        DateFields
            .SelectMany(field => table[field].Values)
            .Select(job.Dates.Parse)
            .All(date => !date.Either.IsKnown || date.DayFirst.CanNameMonth || date.MonthFirst.CanNameMonth);

    private void ReadRow(List<SourceRecord> records)
    {
        var (count, negative) = table.Has(Field.Count)
            ? (counts(rows.Row), rows.Optional(Field.Negatives, negatives))
            : (new(1), null);
        count = count == default && negative is null && !isTotals && describesAnimals ? new(1) : count;
        if (
            Place(holdsNothing: count is { Value: null or 0, Problem: null } && negative is null or 0)
            is not var (month, datedBy)
        )
        {
            return;
        }

        var animal = rows.Species();
        var result = results(rows.Row);
        if (animal is null || (result.Value is null && animal == Species.Dog))
        {
            rows.SetAside(Field.Result, Problem.Result);
            return;
        }

        var id = (isTotals && !job.IsSet(Field.Id)) || IsNoId(ids[rows.Row].Text) ? null : ids[rows.Row].Text;
        if (count.Problem is not null || (count.Value is null && negative is null && !isTotals))
        {
            // In a table of totals the row stays, to mark its month as not reported.
            rows.SetAside(Field.Count, count.Problem ?? Problem.NoNumber);
            if (!isTotals)
            {
                return;
            }
        }

        var record = Describe(month, datedBy) with
        {
            Id = id,
            Count = count.Value,
            Species = animal.Value,
            Result = result.Value ?? TestResult.Undecided,
        };
        if (count.Value is not null || negative is null)
        {
            records.Add(
                table.Has(Field.Negatives) && record.Result == TestResult.NotGiven
                    ? record with
                    {
                        Result = TestResult.Positive,
                    }
                    : record
            );
        }

        if (negative is not null)
        {
            records.Add(record with { Id = null, Count = negative, Result = TestResult.Negative });
        }
    }

    // Animals that share "pending" or "sin código" are not one animal.
    private bool IsNoId(string text) =>
        job.Lexicon.IsBlank(text)
        || NoId().IsMatch(text)
        || (
            !text.Any(char.IsDigit)
            && (text.AsSpan().ContainsAny(" /") || (text.Length > 3 && job.Lexicon.Results.Of(text) is not null))
        );

    private CaseRecord Describe(Month month, DatedBy datedBy)
    {
        DateOnly? Day(DatedBy which) => isTotals ? null : dates[(int)which].Day;
        return new()
        {
            Line = rows.Line,
            Area = rows.Area,
            Month = month,
            DatedBy = isTotals ? DatedBy.Month : datedBy,
            Onset = Day(DatedBy.Onset),
            Died = Day(DatedBy.Died),
            Reported = Day(DatedBy.Reported),
            Date = Day(DatedBy.Date),
            Bitten = Day(DatedBy.Bitten),
            IllForDays = rows.Optional(Field.IllFor, illness),
            DogsBitten = rows.Optional(Field.DogsBitten, dogsBitten),
            Sex = rows.Optional(Field.Sex, sexes),
            Owned = rows.Optional(Field.Owned, owned),
            Vaccinated = rows.Optional(Field.Vaccinated, vaccinated),
        };
    }

    /// <summary>The row's month, by the most direct date that it has. Null for a row that gives no record.</summary>
    /// <param name="holdsNothing">A form's months still to come are no fault while they hold nothing.</param>
    private (Month, DatedBy)? Place(bool holdsNothing)
    {
        var first = -1;
        var unreadable = -1;
        for (var at = 0; at < DateFields.Length; at++)
        {
            var when = rows.Date(DateFields[at]);
            dates[at] = when.HasMonth && (first < 0 || when.First <= rows.Today) ? when : default;
            first = first < 0 && when.HasMonth ? at : first;
            if (when.Precision != Precision.Blank && !dates[at].HasMonth)
            {
                unreadable = unreadable < 0 ? at : unreadable;
                rows.Drop(DateFields[at], when.HasMonth ? Problem.Future : Problem.Date);
            }
        }

        first = overruled.Contains(first) ? FirstInNamedMonth(first) : first;
        var (placed, field) = first >= 0 ? (dates[first], DateFields[first]) : (rows.Period(), Field.Month);
        if (!placed.HasMonth)
        {
            SetAsideUndated(unreadable, holdsNothing);
        }
        else if (placed.First > rows.Today)
        {
            if (!holdsNothing)
            {
                rows.SetAside(field, Problem.Future);
            }
        }
        else if (
            dates[(int)DatedBy.Onset].HasMonth
            && dates[(int)DatedBy.Died] is { HasMonth: true } died
            && died.Last < placed.First
        )
        {
            rows.SetAside(Field.Died, Problem.DiedBeforeOnset);
        }
        else
        {
            return field == Field.Bitten
                ? (
                    Month.Min(
                        Month.Of(placed.First.AddDays((int)Math.Round(job.Context.IncubationDays))),
                        Month.Of(rows.Today)
                    ),
                    DatedBy.Bitten
                )
                : (placed.Month, first >= 0 && placed.Day is not null ? (DatedBy)first : DatedBy.Month);
        }

        return null;
    }

    /// <summary>Forgets the found dates that would put the row in another month than the named column does.</summary>
    private int FirstInNamedMonth(int first)
    {
        var at = Array.FindIndex(DateFields, first, field =>
            job.IsNamed(field) && field != Field.Bitten && rows.Date(field).HasMonth
        );
        var named =
            at >= 0 ? rows.Date(DateFields[at])
            : job.IsNamed(Field.Month) ? rows.Period()
            : default;
        while (
            named.HasMonth
            && overruled.Contains(first)
            && (dates[first].Month != named.Month || DateFields[first] == Field.Bitten)
        )
        {
            dates[first] = default;
            first = Array.FindIndex(dates, date => date.HasMonth);
        }

        return first;
    }

    private void SetAsideUndated(int unreadable, bool holdsNothing)
    {
        if (unreadable >= 0)
        {
            rows.SetAside(DateFields[unreadable], Problem.Date);
        }
        else if (DateFields.Any(table.Has) && table[Field.Month][rows.Row].IsEmpty)
        {
            rows.SetAside(DateFields.First(table.Has), Problem.NoDate);
        }
        else if (!holdsNothing || !table[Field.Month][rows.Row].IsEmpty)
        {
            rows.SetAsideForPeriod();
        }
    }

    // A zero fills the place of a missing id, and a spreadsheet rounds long ones to the same 1.23E+15.
    [GeneratedRegex(@"^(0+|[xX]{2,}|[0-9][.,][0-9]+E\+[0-9]+)$")]
    private static partial Regex NoId();
}

using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>
/// Days or spans of vaccinating, or a register of the animals vaccinated. A month or a year is a span.
/// </summary>
internal sealed class CampaignKind() : TableKind(SourceKind.Campaigns)
{
    public override Field? Figure => Field.Dogs;

    public override bool AlsoFits(Field field, ColumnSample sample) =>
        (field.IsDay() || field == Field.Month) && sample.HoldsDates(Precision.Year);

    public override void Correct(Layout layout, ReadingJob job)
    {
        // A form stamps the minutes at which it was opened and closed as "start" and "end".
        var isStamped =
            layout.Has(Field.Date)
            && layout.Columns.GetValueOrDefault(Field.Start)?.Most(cell => cell.Text.Contains(':')) == true;
        if (isStamped || (job.IsNamed(Field.Date) && layout.Has(Field.Start) && !job.IsNamed(Field.Start)))
        {
            layout.Drop(Field.Start);
            layout.Drop(Field.End);
        }

        if (job.Source.EachRow == RegisterEntry.Vaccination)
        {
            Registers.DropFigures(layout);
            layout.EachRow = layout.HasNumbers ? null : RegisterEntry.Vaccination;
        }
        else if (
            (!layout.HasNumbers || AsksIfVaccinated(layout.Columns.GetValueOrDefault(Field.Dogs)))
            && layout.GivesMonths
            && !layout.Unused.Any(sample => sample.HoldsResults)
            && !Registers.MayHaveCounts(layout, job)
            && (
                layout.Has(Field.Species)
                || Registers.Gives(layout, job, Field.Sex, Field.AgeYears, Field.AgeMonths)
                || layout.Unused.Any(sample => job.Lexicon.Mentions(WordList.Individual, sample.Header))
            )
        )
        {
            layout.EachRow = RegisterEntry.Vaccination;
        }
    }

    public override void Require(Layout layout, ReadingJob job)
    {
        Requirements.Need(layout.GivesYears, "the date", Field.Date, layout);
        Requirements.Need(
            layout.HasNumbers || layout.EachRow is not null,
            "the dogs vaccinated or the coverage",
            Field.Dogs,
            layout,
            new Answer(
                "None: each row is one vaccinated animal",
                SourceChange.Key("eachRow", RegisterEntry.Vaccination)
            )
        );
        Requirements.RefuseOtherDiseases(layout, job);
    }

    public override void FillDown(FieldTable table, ReadingJob job)
    {
        if (table.Has(Field.Date) && !table.Has(Field.Start) && !table.Has(Field.Month))
        {
            WrittenOnce.Fill(table, Field.Date, [Field.Area], job);
        }
    }

    public override Field? FieldOfValues(string? label, Field? named, FieldColumn values, ReadingJob job) =>
        named ?? (values.Values.Any(cell => cell.Text.EndsWith('%')) ? Field.Coverage : Field.Dogs);

    public override FileReading Read(RowReader rows, FieldTable table, ReadingJob job)
    {
        if (table.EachRow is null)
        {
            return new() { Records = Records(rows, table, job, rows.Counts(Field.Dogs, Magnitude.Headcount)) };
        }

        job.Note("A register with one vaccinated animal in each row.");
        if (job.Source.EachRow is null)
        {
            job.Guess(new("reading.guess.vaccinations"));
        }

        var answers = rows.Words(Field.Dogs, job.Lexicon.Vaccinated.Of);
        Reading<int> Dose(int row) =>
            !table.Has(Field.Dogs) ? new(1)
            : answers(row).Value is { } yes ? new(yes ? 1 : 0)
            : new(null, answers(row).Problem);
        return new() { Records = Records(rows, table, job, Dose) };
    }

    public override IEnumerable<Counted> Count(IReadOnlyList<SourceRecord> records) =>
        records
            .Cast<CampaignRecord>()
            .Where(record => record.Dogs > 0)
            .Select(record => new Counted(record, Month.Of(record.Start), record.Dogs!.Value));

    private static bool AsksIfVaccinated(ColumnSample? sample) =>
        sample is { HoldsAnswers: true, HoldsNumbers: false, Values.Length: > 0 };

    private static List<SourceRecord> Records(
        RowReader rows,
        FieldTable table,
        ReadingJob job,
        Func<int, Reading<int>> doses
    )
    {
        var shares = rows.Shares();
        var isByPeriod = !table.Has(Field.Start) && !table.Has(Field.Date);
        return rows.Each(records =>
        {
            var dogs = doses(rows.Row);
            var coverage = shares(rows.Row);
            if (dogs.Value is null && coverage.Value is null)
            {
                // A calendar of campaigns has a blank for each month without one.
                var problem = dogs.Problem ?? coverage.Problem;
                if (problem is not null || !isByPeriod)
                {
                    rows.SetAside(
                        dogs.Problem is not null || (problem is null && table.Has(Field.Dogs))
                            ? Field.Dogs
                            : Field.Coverage,
                        problem ?? Problem.NoNumber
                    );
                }
            }
            else if (Span(rows, table, job) is var (start, end))
            {
                records.Add(
                    new CampaignRecord
                    {
                        Line = rows.Line,
                        Area = rows.Area,
                        Start = start,
                        End = end,
                        Dogs = rows.Optional(Field.Dogs, doses),
                        Coverage = rows.Optional(Field.Coverage, shares),
                    }
                );
            }
        });
    }

    private static (DateOnly Start, DateOnly End)? Span(RowReader rows, FieldTable table, ReadingJob job)
    {
        var field =
            rows.Date(Field.Start).Precision != Precision.Blank || !table.Has(Field.Date) ? Field.Start : Field.Date;
        var start = rows.Date(field);
        if (start.Precision == Precision.Blank && (table.Has(Field.Month) || !table.Has(field)))
        {
            field = table.Has(Field.Month) ? Field.Month : Field.Year;
            start = rows.Period();

            // A row of a table by months that has only its year is that year's total.
            if (!start.IsKnown || (field == Field.Month && rows.Date(Field.Month).Precision == Precision.Blank))
            {
                rows.SetAsideForPeriod();
                return null;
            }

            start =
                start.Day is not null && start.CanNameMonth ? When.OfMonth(start.First.Year, start.First.Month) : start;
        }

        var end = rows.Date(Field.End);
        if (!start.IsKnown || start.First > rows.Today)
        {
            rows.SetAside(
                field,
                start.IsKnown ? Problem.Future
                    : start.Precision == Precision.Blank ? Problem.NoDate
                    : Problem.Date
            );
            return null;
        }

        if (end.IsKnown && end.Last < start.First)
        {
            rows.SetAside(Field.End, Problem.EndBeforeStart);
            return null;
        }

        if (!end.IsKnown && end.Precision != Precision.Blank)
        {
            rows.Drop(Field.End, Problem.Date);
        }

        // The doses of a month or year that is still running have all been given by now.
        return (
            start.First,
            end.IsKnown ? end.Last
            : start.Last < job.Context.Today ? start.Last
            : job.Context.Today
        );
    }
}

using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>Reads days or spans of vaccinating. A month or a year is a span.</summary>
internal static class CampaignRows
{
    public static List<SourceRecord> Read(RowReader rows, FieldTable table, ReadingJob job)
    {
        var doses = rows.Counts(Field.Dogs, Magnitude.Headcount);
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

using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>Dogs and people by year. A row without any figure gives no record.</summary>
internal sealed class PopulationKind() : TableKind(SourceKind.Population)
{
    // "Population" counts dogs where the table names its species.
    public override void Correct(Layout layout, ReadingJob job)
    {
        if (
            layout.EvidenceFor(Field.People) == Evidence.Weak
            && layout.Columns[Field.People].Header is var header
            && job.Lexicon.SpeciesIn(header) is null
            && job.Match(header)[Field.People].Certainty == Certainty.Possible
            && (layout.Has(Field.Species) || layout.Titles.Any(title => job.Lexicon.SpeciesIn(title) == Species.Dog))
        )
        {
            layout.Move(Field.People, Field.Dogs);
        }
    }

    public override void Require(Layout layout, ReadingJob job)
    {
        Requirements.Need(layout.GivesYears, "the year", Field.Year, layout);
        Requirements.Need(
            layout.HasNumbers,
            "the dogs or the people",
            Field.Dogs,
            layout,
            Requirements.Offer(Field.People, layout.Unexplained.Where(sample => sample.HoldsNumbers))
        );
        Requirements.RefuseOtherDiseases(layout, job);
    }

    public override Field? FieldOfValues(string? label, Field? named, FieldColumn values, ReadingJob job) =>
        named ?? Field.Dogs;

    public override FileReading Read(RowReader rows, FieldTable table, ReadingJob job) =>
        new() { Form = TableForm.Totals, Records = Records(rows) };

    public override IEnumerable<Counted> Count(IReadOnlyList<SourceRecord> records) =>
        records
            .Cast<PopulationRecord>()
            .Select(record => new Counted(record, new(record.Year, 1), record.Dogs ?? record.People ?? 0));

    /// <summary>Years to come are kept: they are projections, and no run sees one before its time.</summary>
    private static List<SourceRecord> Records(RowReader rows)
    {
        var dogs = rows.Estimates(Field.Dogs);
        var people = rows.Estimates(Field.People);
        return rows.Each(records =>
        {
            if (!rows.HasFigure((Field.Dogs, dogs(rows.Row)), (Field.People, people(rows.Row))))
            {
                return;
            }

            if (rows.Date(Field.Year) is { IsKnown: true } year)
            {
                records.Add(
                    new PopulationRecord
                    {
                        Line = rows.Line,
                        Area = rows.Area,
                        Year = year.First.Year,
                        Dogs = rows.Optional(Field.Dogs, dogs),
                        People = rows.Optional(Field.People, people),
                    }
                );
            }
            else
            {
                rows.SetAsideForPeriod();
            }
        });
    }
}

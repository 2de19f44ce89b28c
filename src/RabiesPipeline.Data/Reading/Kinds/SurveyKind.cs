using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>A survey of dogs or of households.</summary>
internal sealed class SurveyKind() : TableKind(SourceKind.Survey)
{
    private const int OldestYears = 30;

    public override bool HasPeriods => false;

    public override bool AlsoFits(Field field, ColumnSample sample) =>
        base.AlsoFits(field, sample) || (field == Field.Vaccinated && sample.HoldsNumbers);

    // On the row of one dog, a vague header counts something else, and "dogs in the household" counts other rows too.
    public override void Correct(Layout layout, ReadingJob job)
    {
        var hasAge = layout.HasAny(Field.AgeYears, Field.AgeMonths);
        if (
            layout.Columns.GetValueOrDefault(Field.Dogs) is { } dogs
            && (
                (
                    layout.EvidenceFor(Field.Dogs) == Evidence.Weak
                    && job.Lexicon.SpeciesIn(dogs.Header) is not null
                    && (hasAge || layout.Has(Field.Sex))
                )
                || (
                    Words.Of(dogs.Header).Any(word => job.Lexicon.Species.OfKey(word) is null)
                    && hasAge
                    && layout.Has(Field.Sex)
                )
            )
        )
        {
            layout.Drop(Field.Dogs);
        }
    }

    public override void Require(Layout layout, ReadingJob job)
    {
        Requirements.Need(
            layout.Columns.Keys.Except([Field.Date, Field.Area, Field.Sex]).Any(),
            "the dogs, their age, vaccination or roaming",
            Field.AgeYears,
            layout
        );
        Requirements.RefuseOtherDiseases(layout, job);
    }

    public override FileReading Read(RowReader rows, FieldTable table, ReadingJob job) =>
        new() { Records = Records(rows, table, job) };

    public override IEnumerable<Counted> Count(IReadOnlyList<SourceRecord> records) =>
        records
            .Cast<SurveyRecord>()
            .Select(record => new Counted(
                record,
                Month.Of(record.Date ?? DateOnly.FromDateTime(DateTime.UnixEpoch)),
                record.Dogs
            ));

    private static List<SourceRecord> Records(RowReader rows, FieldTable table, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        var oldest = OldestYears * TimeUnit.Year.Days();
        RefuseAgesWithoutUnit(table, job);
        var households = rows.Counts(Field.Dogs);
        var vaccinatedDogs = rows.Counts(Field.Vaccinated);
        var years = Lengths.Read(rows, table, job, Field.AgeYears, TimeUnit.Year, oldest);
        var months = Lengths.Read(rows, table, job, Field.AgeMonths, TimeUnit.Month, oldest);
        var sexes = rows.Words(Field.Sex, lexicon.Sexes.Of);
        var answers = rows.Words(Field.Vaccinated, lexicon.Vaccinated.Of);

        // Yes means the opposite under "Confined" to what it means under "Roams".
        var asksIfConfined =
            lexicon.Roaming.Mentioned(table[Field.Roaming].Header) == Roaming.Confined
            || lexicon.Mentions(WordList.Confinement, table[Field.Roaming].Header);
        var roaming = rows.Words(Field.Roaming, text => lexicon.Roaming.Of(text)
            ?? (
                lexicon.Answers.Of(text) is { } yes
                    ? yes == asksIfConfined
                        ? Roaming.Confined
                        : Roaming.FreeRoaming
                    : (Roaming?)null
            ));
        return rows.Each(records =>
        {
            var isOneDog =
                !table.Has(Field.Dogs)
                || (
                    households(rows.Row) == default
                    && (years(rows.Row) != default || months(rows.Row) != default || sexes(rows.Row) != default)
                );
            var household = isOneDog || table[Field.Dogs].IsEmpty ? new(1) : households(rows.Row);
            var date = rows.Date(Field.Date);
            if (household.Value is not { } dogs)
            {
                rows.SetAside(Field.Dogs, household.Problem ?? Problem.NoNumber);
            }
            else if (date.IsKnown && date.First > rows.Today)
            {
                rows.SetAside(Field.Date, Problem.Future);
            }
            else
            {
                var vaccinated = vaccinatedDogs(rows.Row).Value
                    ?? (
                        rows.Optional(Field.Vaccinated, answers) is { } yes
                            ? yes
                                ? dogs
                                : 0
                            : null
                    );
                if (vaccinated > dogs)
                {
                    rows.Drop(Field.Vaccinated, Problem.MoreThanDogs);
                }

                records.Add(
                    new SurveyRecord
                    {
                        Line = rows.Line,
                        Area = rows.Area,
                        Date = rows.PastDate(Field.Date) is { IsKnown: true } surveyed ? surveyed.First : null,
                        Dogs = dogs,
                        AgeDays = Age(rows.Optional(Field.AgeYears, years), rows.Optional(Field.AgeMonths, months)),
                        Sex = rows.Optional(Field.Sex, sexes),
                        Vaccinated = vaccinated > dogs ? null : vaccinated,
                        VaccinatedOn = rows.PastDate(Field.VaccinatedOn) is { IsKnown: true } given
                            ? given.First
                            : null,
                        Roaming = rows.Optional(Field.Roaming, roaming),
                    }
                );
            }
        });
    }

    // 2 years and 6 months add up. 2 years and 30 months, or 0.5 years and 6 months, say one age twice.
    private static double? Age(double? years, double? months) =>
        years is { } whole && months is { } part
            ? Math.Abs(part - whole) < TimeUnit.Year.Days()
            && (part >= TimeUnit.Year.Days() || whole < TimeUnit.Year.Days())
            && part > 0
                ? part
                : whole + part
            : years ?? months;

    // Ages in months, read as years, would make the dogs live twelve times as long.
    private static void RefuseAgesWithoutUnit(FieldTable table, ReadingJob job)
    {
        var column = table[Field.AgeYears];
        if (
            job.IsSet(Field.AgeYears)
            || table.Has(Field.AgeUnit)
            || job.Lexicon.Units.Mentioned(column.Header) is not null
        )
        {
            return;
        }

        var age = column.Map(cell => WrittenNumber.Parse(cell).Either);
        var ages = table.Rows.Select(age).OfType<double>().ToArray();
        if (ages.Count(years => years > 20) * 10 > ages.Length)
        {
            throw Refuse
                .Numbers(
                    $"column {Quote.One(column.Header)} names no unit, and its ages are too high for years: "
                        + $"{table.Examples(column, code => WrittenNumber.Parse(column.Values[code]).Either > 20)}. "
                        + $"If they are months, write \"ageMonths\": \"{Quote.Short(column.Header)}\" in \"columns\"."
                )
                .Asking(
                    $"Are the ages under {Quote.One(column.Header)} in months or in years?",
                    new Answer("In months", SourceChange.Column(Field.AgeMonths, column.Header)),
                    new Answer("In years", SourceChange.Column(Field.AgeYears, column.Header))
                );
        }

        if (ages.Length > 0)
        {
            job.Note($"The ages in {Quote.One(column.Header)} are read as years.");
        }
    }
}

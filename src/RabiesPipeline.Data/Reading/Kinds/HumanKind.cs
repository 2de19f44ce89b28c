using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>People exposed and people who died: totals by month, or a register with one person in each row.</summary>
internal sealed class HumanKind() : TableKind(SourceKind.Humans)
{
    // A record without an area stands for the whole site, which one person without an address does not.
    private const string NoArea = "(no area)";

    public override Field DateField => Field.Month;

    public override bool NeedsMonths => true;

    public override bool KeepsOtherSpecies => true;

    public override bool IsAboutDogs => false;

    public override bool AlsoKnows(string header, ReadingJob job) =>
        job.Lexicon.Headers.Match(header, SourceKind.Cases).Keys.Any(field => field.IsDay() || field == Field.Sex);

    public override void Correct(Layout layout, ReadingJob job)
    {
        var hasFigures =
            layout.Across.Count > 0
            || layout.Columns.Any(pair =>
                pair.Key.IsFigure() && (pair.Value.HoldsNumbers || pair.Value.Values.Length == 0)
            );
        var entry =
            job.Source.EachRow is RegisterEntry.Exposure or RegisterEntry.Death ? job.Source.EachRow
            : hasFigures ? null
            : Recognise(layout, job);
        if (entry is not null)
        {
            Registers.DropFigures(layout);
            layout.EachRow = layout.HasNumbers ? null : entry;
            ChooseDate(layout, job);
        }
        else if (
            layout.Columns.GetValueOrDefault(Field.Exposures) is { HoldsAnswers: false } bites
            && !job.IsNamed(Field.Exposures)
            && ListsPeople(layout, job)
        )
        {
            throw Refuse.Rivals(
                $"Each row has a day, an age and a sex. Does {Quote.One(bites.Header)} count people?",
                new Answer(
                    "No, each row is one person who was bitten",
                    SourceChange.Key("eachRow", RegisterEntry.Exposure)
                ),
                new Answer("Yes", SourceChange.Column(Field.Exposures, bites.Header))
            );
        }

        if (layout.EachRow == RegisterEntry.Exposure)
        {
            BiteGrades.FindColumns(layout, job);
        }

        // A death counts whichever animal caused it, and a table of totals is taken as it is.
        if (layout.EachRow != RegisterEntry.Exposure && (layout.HasNumbers || layout.EachRow is not null))
        {
            layout.Drop(Field.Species);
        }
    }

    public override void Require(Layout layout, ReadingJob job)
    {
        Requirements.Need(
            layout.HasNumbers || layout.EachRow is not null,
            "the exposures or the deaths",
            Field.Exposures,
            layout,
            [
                .. Requirements.Offer(Field.Deaths, layout.Unexplained.Where(sample => sample.HoldsNumbers)),
                new("None: each row is one person who was bitten", SourceChange.Key("eachRow", RegisterEntry.Exposure)),
                new(
                    "None: each row is one person who died of rabies",
                    SourceChange.Key("eachRow", RegisterEntry.Death)
                ),
            ]
        );
        Requirements.Need(layout.GivesMonths, "the month", Field.Month, layout);
        Requirements.RefuseOtherDiseases(layout, job);
    }

    public override Field? FieldOfValues(string? label, Field? named, FieldColumn values, ReadingJob job) => named;

    public override FileReading Read(RowReader rows, FieldTable table, ReadingJob job)
    {
        var records = table.EachRow is { } entry ? Register(rows, table, entry, job) : Totals(rows);
        var omitsZeros = (table.OmitsZeros || table.EachRow is not null) && records.Count > 0;
        return new()
        {
            Form = TableForm.Totals,
            Records = omitsZeros
                ?
                [
                    .. records,
                    .. Zeros([.. records.Cast<HumanRecord>()], table.EachRow is null ? null : records[0].Area),
                ]
                : records,
        };
    }

    public override IEnumerable<Counted> Count(IReadOnlyList<SourceRecord> records) =>
        records
            .Cast<HumanRecord>()
            .Select(record => new Counted(record, record.Month, record.Exposures ?? record.Deaths ?? 0))
            .Where(entry => entry.Number > 0);

    /// <summary>What each row stands for, where the columns leave no doubt.</summary>
    private static RegisterEntry? Recognise(Layout layout, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        if (Registers.MayHaveCounts(layout, job))
        {
            return null;
        }

        // A register of deaths gives most rows a date of death. In a register of bites few rows have one.
        var deaths = DateColumns(layout)
            .Where(sample => IsAboutDeath(sample.Header, job))
            .Select(sample => sample.FilledShare)
            .DefaultIfEmpty()
            .Max();
        var texts = layout.Headers.Concat(layout.Titles).ToArray();
        var mayListIllness =
            layout.Titles.Any(title => lexicon.Mentions(WordList.Death, title))
            || layout.Samples.Any(sample =>
                sample.Most(cell => lexicon.Mentions(WordList.Death, cell.Text))
                || lexicon.Headers.Match(sample.Header, SourceKind.Cases).ContainsKey(Field.Onset)
            );
        var allDied = layout.Unused.Any(sample =>
            sample.FilledShare == 1
            && sample.Values.All(cell => lexicon.Has(WordList.Death, TextKey.Of(cell.Text)))
            && !IsAboutAnimal(sample.Header, job)
        );
        var isTitledDeaths = layout.Titles.Any(title =>
            IsAboutDeath(title, job) && !lexicon.Mentions(WordList.Bite, title)
        );
        return deaths >= 0.5
            || ((allDied || isTitledDeaths) && DateColumns(layout).Any(sample => sample.HoldsDates(Precision.Day)))
                ? RegisterEntry.Death
            : deaths <= 0.1
            && !mayListIllness
            && DateColumns(layout).Any()
            && texts.Any(text => lexicon.Mentions(WordList.Bite, text))
                ? RegisterEntry.Exposure
            : null;
    }

    private static bool ListsPeople(Layout layout, ReadingJob job) =>
        Registers.Gives(layout, job, Field.Sex)
        && Registers.Gives(layout, job, Field.AgeYears)
        && layout.Samples.Any(sample => sample.HoldsDates(Precision.Day));

    private static IEnumerable<ColumnSample> DateColumns(Layout layout) =>
        layout.Samples.Where(sample =>
            sample.HoldsDates(Precision.Day, Precision.Month) || sample == layout.Columns.GetValueOrDefault(Field.Month)
        );

    private static bool IsAboutDeath(string header, ReadingJob job) =>
        job.Lexicon.Mentions(WordList.Death, header) && !IsAboutAnimal(header, job);

    private static bool IsAboutAnimal(string header, ReadingJob job) =>
        job.RulesOut(header, Field.Deaths) || job.Lexicon.SpeciesIn(header) == Species.Dog;

    // A death is dated by the death, and an exposure by the bite or else the visit.
    private static void ChooseDate(Layout layout, ReadingJob job)
    {
        var fitting = DateColumns(layout)
            .Where(sample =>
                sample.IsMostlyFilled && !job.RulesOut(sample.Header, Field.Month) && !job.Ignores(sample.Header)
            )
            .Where(sample =>
                layout.EachRow == RegisterEntry.Death
                    ? IsAboutDeath(sample.Header, job)
                    : job.Lexicon.Mentions(WordList.Bite, sample.Header)
            )
            .OrderByDescending(sample => sample.Values.Length)
            .FirstOrDefault();
        if (fitting is not null && !job.IsSet(Field.Month) && !job.IsNamed(Field.Week))
        {
            layout.Drop(Field.Week);
            layout.Columns[Field.Month] = fitting;
        }
    }

    private static List<SourceRecord> Totals(RowReader rows)
    {
        var exposures = rows.Counts(Field.Exposures);
        var deaths = rows.Counts(Field.Deaths);
        return rows.Each(records =>
        {
            if (
                rows.HasFigure((Field.Exposures, exposures(rows.Row)), (Field.Deaths, deaths(rows.Row)))
                && rows.Species() == Species.Dog
                && rows.PastMonth() is { } month
            )
            {
                records.Add(
                    new HumanRecord
                    {
                        Line = rows.Line,
                        Area = rows.Area,
                        Month = month,
                        Exposures = rows.Optional(Field.Exposures, exposures),
                        Deaths = rows.Optional(Field.Deaths, deaths),
                    }
                );
            }
        });
    }

    // A person bitten by another species is read, and adds nothing.
    private static List<SourceRecord> Register(RowReader rows, FieldTable table, RegisterEntry entry, ReadingJob job)
    {
        var isDeath = entry == RegisterEntry.Death;
        var grades = new BiteGrades(table, job);
        var records = rows.Each(all =>
        {
            if (rows.Species() is { } animal && rows.PastMonth() is { } month)
            {
                all.Add(
                    new HumanRecord
                    {
                        Line = rows.Line,
                        Area = rows.Area ?? (table.Has(Field.Area) ? NoArea : null),
                        Month = month,
                        Exposures =
                            isDeath ? null
                            : animal == Species.Dog ? 1
                            : 0,
                        Deaths = isDeath ? 1 : null,
                        Bites = isDeath ? null : grades.Of(rows.Row, animal),
                    }
                );
            }
        });
        var byDogs = records.Cast<HumanRecord>().Sum(record => record.Exposures);
        job.Note(
            $"A register of {table.Rows.Count()} {(isDeath ? "deaths" : "bite patients")}, one in each row."
                + (
                    table.Has(Field.Species) && !isDeath
                        ? $" The {byDogs} who were bitten by dogs count as exposures."
                        : ""
                )
        );
        if (job.Source.EachRow is null)
        {
            job.Guess(new(isDeath ? "reading.guess.deaths" : "reading.guess.exposures"));
        }

        return records;
    }

    /// <summary>Between the file's first and last month, a figure that it lacks is 0.</summary>
    /// <param name="area">
    /// One of a register's own areas, so that its zeros do not replace another area's register.
    /// </param>
    private static IEnumerable<HumanRecord> Zeros(HumanRecord[] given, string? area)
    {
        var byMonth = given.ToLookup(row => row.Month);
        int? Zero(Month month, Func<HumanRecord, int?> figure) =>
            byMonth[month].All(row => figure(row) is null) && given.Any(row => figure(row) is not null) ? 0 : null;
        return Month
            .Range(given.Min(row => row.Month), given.Max(row => row.Month))
            .Select(month => new HumanRecord
            {
                Line = given[0].Line,
                Area = area,
                Month = month,
                Exposures = Zero(month, row => row.Exposures),
                Deaths = Zero(month, row => row.Deaths),
                Bites = given[0].Bites?.None(),
            })
            .Where(row => row.Exposures is not null || row.Deaths is not null);
    }
}

using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>The columns without which a kind of source cannot be read.</summary>
internal static class Requirements
{
    public static void Check(Layout layout, ReadingJob job)
    {
        var titled = Periods.InTitles(layout.Titles, job);
        var hasDay = layout.Columns.Keys.Any(field => field.IsDay() && field != Field.End);
        var hasMonth =
            hasDay
            || layout.Has(Field.Month)
            || layout.Across is [{ Field: Field.Month }, ..]
            || (titled.HasMonth && layout.HasNumbers && !layout.Has(Field.Year));
        var hasYear = hasMonth || layout.Has(Field.Year) || layout.Across.Count > 0 || titled.IsKnown;
        (string What, Field Example)? missing = job.Kind switch
        {
            SourceKind.Cases when !hasMonth => ("the date or month of the cases", Field.Onset),
            SourceKind.Campaigns when !hasYear => ("the date", Field.Date),
            SourceKind.Campaigns when !layout.HasNumbers => ("the dogs vaccinated or the coverage", Field.Dogs),
            SourceKind.Survey when !layout.Columns.Keys.Except([Field.Date, Field.Area, Field.Sex]).Any() => (
                "the dogs, their age, vaccination or roaming",
                Field.AgeYears
            ),
            SourceKind.Population when !hasYear => ("the year", Field.Year),
            SourceKind.Population when !layout.HasNumbers => ("the dogs or the people", Field.Dogs),
            SourceKind.Drivers or SourceKind.Humans when !hasMonth => ("the month", Field.Month),
            SourceKind.Humans when !layout.HasNumbers => ("the exposures or the deaths", Field.Exposures),
            _ => null,
        };
        var headers = Quote.All(layout.Headers.Where(header => header.Length > 0));
        if (missing is var (what, example))
        {
            throw Refuse.Headers(
                $"no column was found for {what}. The headers are {headers}. "
                    + $"Rename one, or name it in \"columns\", as in \"{example.Name()}\": \"HEADER\"."
            );
        }

        if (job.Kind == SourceKind.Drivers && !layout.HasNumbers)
        {
            throw Refuse.Headers(
                $"no column of numbers was found. The headers are {headers}. Give each driver a column."
            );
        }

        RefuseMisspeltMonth(layout, job);
        RefuseOtherDiseases(layout, job);
        if (job.Kind == SourceKind.Cases && !layout.HasNumbers && !job.IsSet(Field.Count))
        {
            RefuseUnknownCounts(layout, job);
            RefuseTicks(layout, job);
        }
    }

    private static void RefuseMisspeltMonth(Layout layout, ReadingJob job)
    {
        if (layout.Across is not [{ Field: Field.Month }, _, ..])
        {
            return;
        }

        foreach (
            var sample in layout.Unused.Where(sample =>
                sample.HoldsNumbers && sample.Header.Any(char.IsLetter) && !job.Lexicon.LabelsTotal(sample.Header)
            )
        )
        {
            int? MonthAt(int index) =>
                layout.Across.FirstOrDefault(column => column.Index == index)
                    is { When.Precision: not Precision.Day } column
                    ? column.When.First.Month
                    : null;
            var isInPlaceOfMonth = (MonthAt(sample.Index - 1), MonthAt(sample.Index + 1)) switch
            {
                ({ } before, { } after) => (after - before + 12) % 12 == 2,
                (11, null) or (null, 2) => layout.Across.Count >= 11,
                _ => false,
            };
            if (isInPlaceOfMonth)
            {
                throw Refuse.Headers(
                    $"the header {Quote.One(sample.Header)} stands among the months, but is none that is known. "
                        + "Correct it, or add it to \"months\" in \"vocabulary\"."
                );
            }
        }
    }

    // A laboratory's register can hold every disease that it tests for, and their positives are not rabies.
    private static void RefuseOtherDiseases(Layout layout, ReadingJob job)
    {
        foreach (
            var sample in layout.Unused.Where(sample =>
                job.Lexicon.Has(WordList.DiseaseHeader, TextKey.Of(sample.Header))
                && !layout.Filters.Any(filter => filter.Column == sample)
            )
        )
        {
            var isRabies = sample
                .Values.Select(cell => cell.Text)
                .Distinct()
                .ToLookup(disease => job.Lexicon.Mentions(WordList.Disease, disease));
            if (isRabies[false].Any() && (isRabies[true].Any() || isRabies[false].Count() > 1))
            {
                throw Refuse.Mixed(
                    $"column {Quote.One(sample.Header)} names other diseases than rabies: "
                        + $"{Quote.All(isRabies[false])}. Pick the rows of rabies in the source, "
                        + $"as in \"where\": {{ \"{Quote.Short(sample.Header)}\": "
                        + $"\"{Quote.Short(isRabies[true].FirstOrDefault("rabies"))}\" }}. "
                        + "If every row is about rabies, rename the column."
                );
            }
        }
    }

    // With the ticks passed over, every cat and every negative would count.
    private static void RefuseTicks(Layout layout, ReadingJob job)
    {
        foreach (var sample in layout.Unused.Where(sample => sample.Values.Length > 0))
        {
            Field? field =
                job.Lexicon.Results.Of(sample.Header) == TestResult.Negative
                && sample.Header.Length > 2
                && job.Lexicon.Answers.Of(sample.Header) is null
                    ? Field.Result
                : job.Lexicon.Species.Of(sample.Header) == Species.Other && sample.Most(cell => cell.Text.Length <= 3)
                    ? Field.Species
                : null;
            if (field is { } ticked && !layout.Has(ticked) && !job.IsSet(ticked))
            {
                throw Refuse.Headers(
                    $"column {Quote.One(sample.Header)} seems to mark each row's {ticked.Name()} with a tick. "
                        + $"Write the {ticked.Name()} as a word, in one column headed {ticked.Name()}, "
                        + $"or write \"{ticked.Name()}\": null in \"columns\" if every row counts."
                );
            }
        }
    }

    // Read as a list of animals, a table of totals under an unknown header would give one case for each row.
    private static void RefuseUnknownCounts(Layout layout, ReadingJob job)
    {
        var byMonth = layout
            .Columns.Where(pair => pair.Key.IsDay())
            .SelectMany(pair => pair.Value.Values)
            .Select(job.Dates.Parse)
            .All(date => !date.Either.IsKnown || date.DayFirst.CanNameMonth || date.MonthFirst.CanNameMonth);
        var ofOneAnimal =
            layout.Columns.Keys.Any(field =>
                field
                    is Field.Sex
                        or Field.Owned
                        or Field.Vaccinated
                        or Field.IllFor
                        or Field.DogsBitten
                        or Field.Onset
                        or Field.Died
                        or Field.Bitten
            )
            || (layout.Has(Field.Id) && !byMonth)
            || (!byMonth && (layout.Has(Field.Species) || layout.Has(Field.Result)));
        var counts = layout
            .Unused.Where(sample =>
                sample.Most(cell =>
                    WrittenNumber.Parse(cell).Either is >= 0 and < 10_000 and var number && double.IsInteger(number)
                )
                && !(
                    sample.Index == 0
                    && (sample.IsSerial || sample.Values.Length == 1 || (!byMonth && !sample.HasRepeats))
                )
                && !sample.HoldsDates(Precision.Year)
                && !layout.Filters.Any(filter => filter.Column == sample)
                && (
                    !job.Lexicon.Mentions(WordList.NotACount, sample.Header)
                    || (byMonth && job.Lexicon.Headers.Excludes(sample.Header, job.Kind, Field.Count))
                )
            )
            .ToArray();
        if (counts.Length > 0 && !ofOneAnimal)
        {
            throw Refuse.Headers(
                $"it is not clear whether the numbers under {Quote.All(counts.Select(sample => sample.Header))} count "
                    + "cases. If one column does, name it in \"columns\", "
                    + $"as in \"count\": \"{Quote.Short(counts[0].Header)}\". "
                    + "If each row is one animal, write \"count\": null. "
                    + "Areas need a row each, in a column headed area."
            );
        }

        if (
            byMonth
            && layout.Columns.Keys.All(field => field is Field.Month or Field.Year or Field.Area)
            && layout.Columns.GetValueOrDefault(Field.Month) is { HasRepeats: false }
            && !layout.Has(Field.Area)
        )
        {
            throw Refuse.Headers(
                "each month has one row, but no column of cases was found. "
                    + $"The headers are {Quote.All(layout.Headers)}. "
                    + "Name it in \"columns\", as in \"count\": \"HEADER\". "
                    + "If each row is one animal, write \"count\": null."
            );
        }
    }
}

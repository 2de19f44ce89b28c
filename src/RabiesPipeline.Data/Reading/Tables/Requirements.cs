using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>The columns without which a kind of source cannot be read.</summary>
internal static class Requirements
{
    public static void Check(Layout layout, When titled, ReadingJob job)
    {
        var hasDay = layout.Columns.Keys.Any(field => field.IsDay() && field != Field.End);
        var hasMonth = hasDay || layout.Has(Field.Month) || layout.Across is [{ Field: Field.Month }, ..] || (titled.HasMonth && layout.HasNumbers && !layout.Has(Field.Year));
        var hasYear = hasMonth || layout.Has(Field.Year) || layout.Across.Count > 0 || titled.IsKnown;
        (string What, Field Example)? missing = job.Kind switch
        {
            SourceKind.Cases when !hasMonth => ("the date or month of the cases", Field.Onset),
            SourceKind.Campaigns when !hasYear => ("the date", Field.Date),
            SourceKind.Campaigns when !layout.HasNumbers => ("the dogs vaccinated or the coverage", Field.Dogs),
            SourceKind.Survey when !layout.Columns.Keys.Except([Field.Date, Field.Area, Field.Sex]).Any() => ("the dogs, their age, vaccination or roaming", Field.AgeYears),
            SourceKind.Population when !hasYear => ("the year", Field.Year),
            SourceKind.Population when !layout.HasNumbers => ("the dogs or the people", Field.Dogs),
            SourceKind.Drivers or SourceKind.Humans when !hasMonth => ("the month", Field.Month),
            SourceKind.Humans when !layout.HasNumbers => ("the exposures or the deaths", Field.Exposures),
            _ => null,
        };
        var headers = Quote.All(layout.Headers.Where(header => header.Length > 0));
        if (missing is var (what, example))
        {
            throw Refuse.Headers($"no column was found for {what}. The headers are {headers}. Rename one, or name it in \"columns\", as in \"{example.Name()}\": \"HEADER\".");
        }

        if (job.Kind == SourceKind.Drivers && !layout.HasNumbers)
        {
            throw Refuse.Headers($"no column of numbers was found. The headers are {headers}. Give each driver a column.");
        }

        if (job.Kind == SourceKind.Cases && !layout.HasNumbers && !job.IsSet(Field.Count))
        {
            RefuseUnknownCounts(layout, job);
        }
    }

    // Read as a list of animals, a table of totals under an unknown header would give one case for each row.
    private static void RefuseUnknownCounts(Layout layout, ReadingJob job)
    {
        var byMonth = layout.Columns.Where(pair => pair.Key.IsDay()).SelectMany(pair => pair.Value.Values).Select(job.Dates.Parse)
            .All(date => !date.Either.IsKnown || date.DayFirst.CanNameMonth || date.MonthFirst.CanNameMonth);
        var ofOneAnimal = layout.Columns.Keys.Any(field => field is Field.Sex or Field.Owned or Field.Vaccinated or Field.IllFor or Field.DogsBitten or Field.Onset or Field.Died or Field.Bitten)
            || (layout.Has(Field.Id) && !byMonth) || (!byMonth && (layout.Has(Field.Species) || layout.Has(Field.Result)));
        var counts = layout.Unused.Where(sample => sample.Most(cell => WrittenNumber.Parse(cell).Either is >= 0 and < 10_000 and var number && double.IsInteger(number))
            && !(sample.Index == 0 && (sample.IsSerial || sample.Values.Length == 1)) && !sample.HoldsDates(Precision.Year) && !layout.Filters.Any(filter => filter.Column == sample)
            && !job.Lexicon.Mentions(Vocabulary.WordList.NotACount, sample.Header)).ToArray();
        if (counts.Length > 0 && !ofOneAnimal)
        {
            throw Refuse.Headers(
                $"it is not clear whether the numbers under {Quote.All(counts.Select(sample => sample.Header))} count cases. If one column does, name it in \"columns\", " +
                $"as in \"count\": \"{Quote.Short(counts[0].Header)}\". If each row is one animal, write \"count\": null. Areas need a row each, in a column headed area.");
        }

        if (byMonth && layout.Columns.Keys.All(field => field is Field.Month or Field.Year or Field.Area) && layout.Columns.GetValueOrDefault(Field.Month) is { HasRepeats: false } && !layout.Has(Field.Area))
        {
            throw Refuse.Headers(
                $"each month has one row, but no column of cases was found. The headers are {Quote.All(layout.Headers)}. " +
                "Name it in \"columns\", as in \"count\": \"HEADER\". If each row is one animal, write \"count\": null.");
        }
    }
}

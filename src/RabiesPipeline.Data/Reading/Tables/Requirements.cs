using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>The refusals of a layout that several kinds of source share.</summary>
internal static class Requirements
{
    private const int MostOffered = 6;

    /// <summary>Refuses a layout that lacks something, and offers the unused columns that could give it.</summary>
    public static void Need(bool isThere, string what, Field field, Layout layout, params IEnumerable<Answer> others)
    {
        if (!isThere)
        {
            throw Refuse
                .Headers(
                    $"no column was found for {what}. The headers are {layout.QuotedHeaders}. "
                        + $"Rename one, or name it in \"columns\", as in \"{field.Name()}\": \"HEADER\"."
                )
                .Asking(
                    $"Which column gives {what}?",
                    [.. Offer(field, layout.Unexplained.Where(sample => sample.Fits(field))), .. others]
                );
        }
    }

    /// <summary>For each of the first few columns, the answer that it holds a field.</summary>
    public static IEnumerable<Answer> Offer(Field field, IEnumerable<ColumnSample> columns) =>
        columns
            .Where(sample => sample.Header.Length > 0)
            .DistinctBy(sample => sample.Header)
            .Where(sample =>
                !field.IsQuantity()
                || sample.Most(cell =>
                    WrittenNumber.Parse(cell) is var number && (number.IsAmbiguous || number.Either % 1 == 0)
                )
            )
            .Take(MostOffered)
            .Select(sample => new Answer(
                $"{Quote.One(sample.Header)} gives {field.Meaning()}",
                SourceChange.Column(field, sample.Header)
            ));

    public static void RefuseMisspeltMonth(Layout layout, ReadingJob job)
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
    public static void RefuseOtherDiseases(Layout layout, ReadingJob job)
    {
        foreach (
            var sample in layout.Unexplained.Where(sample =>
                job.Lexicon.Has(WordList.DiseaseHeader, TextKey.Of(sample.Header))
            )
        )
        {
            var isRabies = sample
                .Values.Select(cell => cell.Text)
                .Distinct()
                .ToLookup(disease => job.Lexicon.Mentions(WordList.Disease, disease));
            if (!isRabies[true].Any() && isRabies[false].Count() > 1)
            {
                throw Refuse.Mixed(
                    $"column {Quote.One(sample.Header)} names several diseases, and none is known as rabies: "
                        + $"{Quote.All(isRabies[false])}. If one of them is rabies, pick its rows with \"where\"."
                );
            }

            if (isRabies[false].Any() && isRabies[true].Any())
            {
                throw Refuse
                    .Mixed(
                        $"column {Quote.One(sample.Header)} names other diseases than rabies: "
                            + $"{Quote.All(isRabies[false])}."
                    )
                    .Asking(
                        $"Which rows under {Quote.One(sample.Header)} are about rabies?",
                        isRabies[true].Count() == 1
                            ? new Answer(
                                $"Only those with {Quote.One(isRabies[true].First())}",
                                SourceChange.Where(sample.Header, isRabies[true].First())
                            )
                            : new Answer(
                                "Only those that name it",
                                SourceChange.Exclude(job.Source, (sample.Header, [.. isRabies[false]]))
                            ),
                        new Answer("All of them", SourceChange.Ignore(job.Source, sample.Header))
                    );
            }
        }
    }
}

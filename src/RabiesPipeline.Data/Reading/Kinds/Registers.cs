using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>Recognises a register, which has one animal or person in each row and no count.</summary>
internal static class Registers
{
    /// <summary>
    /// Whether a column's header or values give each row a sex or an age, as only one individual has.
    /// </summary>
    public static bool DescribesIndividuals(Layout layout, ReadingJob job) =>
        layout.Unused.Any(sample =>
            sample.Values.Length > 0
            && job.Lexicon.Headers.Match(sample.Header, SourceKind.Survey)
                .Keys.Any(field => field is Field.Sex or Field.AgeYears or Field.AgeMonths && sample.Fits(field))
        );

    /// <summary>The unused columns of numbers that may count what the register would count by its rows.</summary>
    public static ColumnSample[] PossibleCounts(Layout layout, ReadingJob job) =>
        [
            .. layout.Unexplained.Where(sample =>
                sample.HoldsNumbers
                && !sample.IsSerial
                && !sample.HoldsDates(Precision.Year, Precision.Day)
                && !job.Lexicon.Mentions(WordList.NotACount, sample.Header)
                && !job.Lexicon.Mentions(WordList.Individual, sample.Header)
            ),
        ];

    /// <summary>Gives up the figures that were only found, since the rows themselves are to be counted.</summary>
    public static void DropFigures(Layout layout)
    {
        foreach (var field in layout.Columns.Keys.Where(field => field.IsFigure() || field == Field.Measure).ToArray())
        {
            layout.Drop(field);
        }
    }
}

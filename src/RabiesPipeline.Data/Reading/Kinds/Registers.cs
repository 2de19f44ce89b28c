using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>Recognises a register, which has one animal or person in each row and no count.</summary>
internal static class Registers
{
    /// <summary>Whether an unused column gives each row a sex, or an age.</summary>
    public static bool Gives(Layout layout, ReadingJob job, params Field[] fields) =>
        layout.Unused.Any(sample =>
            job.Lexicon.Headers.Match(sample.Header, SourceKind.Survey)
                .Keys.Intersect(fields)
                .Any(field =>
                    sample.Fits(field)
                    && (
                        field == Field.Sex
                        || sample.HoldsNumbers
                        || sample.Most(cell => Durations.Parse(cell.Text, job.Lexicon) is not null)
                    )
                )
        );

    /// <summary>
    /// Whether unused numbers may count what a register would count by its rows. Totals can be given by sex, but
    /// seldom by exact age, so beside an age only a header that speaks of a number leaves the doubt.
    /// </summary>
    public static bool MayHaveCounts(Layout layout, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        var hasAges = Gives(layout, job, Field.AgeYears, Field.AgeMonths);
        bool NamesNumber(string header) =>
            (lexicon.Mentions(WordList.Counting, header) && !lexicon.Mentions(WordList.Bite, header))
            || lexicon.Headers.Match(header, SourceKind.Cases).ContainsKey(Field.Count);
        return layout.Unexplained.Any(sample =>
            sample.HoldsNumbers
            && !sample.IsSerial
            && !sample.HoldsDates(Precision.Year, Precision.Day)
            && sample.Values.Any(cell => cell.Text != "1")
            && !lexicon.Mentions(WordList.NotACount, sample.Header)
            && !lexicon.Mentions(WordList.Individual, sample.Header)
            && (
                hasAges
                    ? NamesNumber(sample.Header) && sample.HasRepeats
                    : NamesNumber(sample.Header) || !lexicon.Mentions(WordList.OtherMatter, sample.Header)
            )
        );
    }

    /// <summary>Gives up the figures that were only found, since the rows themselves are to be counted.</summary>
    public static void DropFigures(Layout layout)
    {
        foreach (var field in layout.Columns.Keys.Where(field => field.IsFigure() || field == Field.Measure).ToArray())
        {
            layout.Drop(field);
        }
    }
}

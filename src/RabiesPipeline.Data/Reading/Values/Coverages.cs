using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Reading.Values;

/// <summary>Reads 58%, 58 and 0.58 as one share, or refuses a column that leaves it open.</summary>
internal static class Coverages
{
    // Doses do pass the estimated population, so a column of shares can hold 1.05.
    private const double LargestShare = 1.5;

    /// <summary>The share that each of the column's distinct values is. It may lie outside 0 to 1.</summary>
    public static double?[] Read(FieldTable table, ReadingJob job)
    {
        var column = table[Field.Coverage];
        var numbers = new DecimalMarks(table, job).Read(column, Magnitude.Small);
        var hasSign = column.Values.Select(cell => cell.Text.EndsWith('%')).ToArray();
        var bare = numbers
            .Where((number, code) => !hasSign[code] && number is > 0 and <= 200)
            .Select(number => number!.Value)
            .ToArray();
        var saysPercent = column.Header.Contains('%') || job.Lexicon.Mentions(WordList.Percent, column.Header);
        var unit = job.Source.CoverageUnit
            ?? (
                bare.All(number => number <= 1) ? CoverageUnit.Share
                : saysPercent && bare.Any(number => number > LargestShare) ? CoverageUnit.Percent
                : bare.All(number => number <= LargestShare) && bare.Any(number => number < 1) ? CoverageUnit.Share
                : bare.All(number => number >= 1) ? CoverageUnit.Percent
                : null
            );

        // In a mixed column, 0.58 beside 58 is a share, but 0.6 beside 2.3 may well be a percentage.
        if (unit is null && !bare.All(number => number is >= 10 or (>= 0.1 and < 1)))
        {
            throw Refuse
                .Numbers(
                    $"column {Quote.One(column.Header)} has coverages above 1, and others that may be shares or "
                        + "percentages: "
                        + $"{table.Examples(column, code => !hasSign[code] && numbers[code] is > 0 and <= 1)}. "
                        + "Write each with a percent sign, or set \"coverageUnit\"."
                )
                .Asking(
                    $"In column {Quote.One(column.Header)}, is a coverage of 0.8 eighty percent?",
                    new Answer(
                        "Yes, the coverages run from 0 to 1",
                        SourceChange.Key("coverageUnit", CoverageUnit.Share)
                    ),
                    new Answer("No, they run from 0 to 100", SourceChange.Key("coverageUnit", CoverageUnit.Percent))
                );
        }

        if (unit is null)
        {
            job.Guess("reading.guess.coverage", column.Header);
        }

        if (bare.Length > 0)
        {
            var meaning = unit switch
            {
                CoverageUnit.Share => "shares of 1",
                CoverageUnit.Percent => "percentages",
                _ => "shares below 1, and percentages above",
            };
            job.Note($"Coverages without a percent sign are read as {meaning}.");
        }

        return
        [
            .. numbers.Select(
                (number, code) =>
                    hasSign[code] || unit == CoverageUnit.Percent || (unit is null && number > 1)
                        ? Share(number)
                        : number
            ),
        ];
    }

    // Rounded, so that 28.57% is the very number that 0.2857 is.
    private static double? Share(double? percent) => percent is { } value ? Math.Round(value / 100, 14) : null;
}

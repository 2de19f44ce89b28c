using System.Text.RegularExpressions;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Data.Reading.Values;

/// <summary>Lengths of time, in days.</summary>
internal static partial class Durations
{
    public static double Days(this TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Hour => 1.0 / 24,
            TimeUnit.Day => 1,
            TimeUnit.Week => 7,
            TimeUnit.Month => Month.MeanDays,
            _ => 12 * Month.MeanDays,
        };

    /// <summary>A length that carries its own units: "3 days", "1 año y 6 meses".</summary>
    public static double? Parse(string text, Lexicon lexicon)
    {
        if (text.Length > 40 || Parts().Match(text) is not { Success: true } match)
        {
            return null;
        }

        return match
            .Groups["number"]
            .Captures.Zip(match.Groups["unit"].Captures)
            .Aggregate((double?)0, (days, part) =>
                days
                + (
                    WrittenNumber.Parse(new(part.First.Value.Replace(',', '.'), IsTyped: true)).Either
                    * lexicon.Units.Of(part.Second.Value)?.Days()
                )
            );
    }

    [GeneratedRegex(@"^((?<number>[0-9]+([.,][0-9]+)?) ?(?<unit>\p{L}+)(\(s\))?[., ]*((and|y|et|e) )?)+$")]
    private static partial Regex Parts();
}

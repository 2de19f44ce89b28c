using System.Text.RegularExpressions;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>The first values under a header, which show what its column can be.</summary>
internal sealed partial class ColumnSample
{
    private readonly ReadingJob job;
    private readonly Lexicon lexicon;
    private readonly int rows;
    private When[]? dates;

    public ColumnSample(string header, int index, IReadOnlyList<Row> below, ReadingJob job)
    {
        Header = header;
        Index = index;
        this.job = job;
        lexicon = job.Lexicon;
        rows = below.Count;
        Values =
        [
            .. below
                .Select(row => row[index])
                .Where(cell => !lexicon.IsBlank(cell.Text) && cell.Text != header && !lexicon.IsSummary(cell.Text)),
        ];
    }

    public string Header { get; }

    public int Index { get; }

    public SheetCell[] Values { get; }

    public bool IsMostlyFilled => Values.Length * 2 >= rows && Values.Length > 0;

    public bool HoldsNumbers =>
        Most(cell => WrittenNumber.Parse(cell).Either is not null || lexicon.Has(WordList.Zero, TextKey.Of(cell.Text)));

    public bool HoldsAnswers => Values.All(cell => lexicon.Answers.Of(cell.Text) is not null);

    /// <summary>Whether it numbers the rows.</summary>
    public bool IsSerial =>
        Values.Length > 1
        && Values.Select(cell => WrittenNumber.Parse(cell).Either).ToArray() is var numbers
        && numbers
            .Zip(numbers.Skip(1))
            .Count(pair =>
                Math.Abs(pair.Second - pair.First ?? 0) == 1 && pair.Second - pair.First == numbers[1] - numbers[0]
            )
            >= 0.8 * (numbers.Length - 1);

    public bool HasRepeats => Values.Distinct().Count() < Values.Length;

    /// <summary>Whether most of its values name a species.</summary>
    public bool HoldsSpecies =>
        Most(cell => lexicon.Species.Of(cell.Text) is not null)
        && Values.Any(cell =>
            lexicon.Species.Of(cell.Text) is not null && !lexicon.Has(WordList.VagueSpecies, TextKey.Of(cell.Text))
        );

    /// <summary>Whether most of its values are results, and not just yes and no.</summary>
    public bool HoldsResults =>
        Most(IsResult)
        && Values.Any(cell =>
            IsResult(cell)
            && lexicon.Results.Of(cell.Text) is TestResult.Positive or TestResult.Negative
            && cell.Text != "P"
        );

    /// <summary>Yes and no are results under "Rabid" or "Rabies (Y/N)", but not under "Test".</summary>
    public bool AsksIfRabid =>
        HoldsAnswers
        && lexicon.Results.Of(
            Choice()
                .Replace(Header, choice =>
                    choice.Value.Split('/').All(word => lexicon.Answers.Of(word) is not null) ? "" : choice.Value
                )
                .Replace('?', ' ')
        ) == TestResult.Positive;

    /// <summary>Whether its header names a test or a result and nothing else, and its values agree.</summary>
    public bool IsTest =>
        Fits(Field.Result)
        && !HoldsAnswers
        && job.Match(Header).TryGetValue(Field.Result, out var match)
        && (
            match.Certainty != Certainty.Suggested
            || Words
                .Of(Header)
                .All(word => lexicon.Has(WordList.Qualifying, word) || lexicon.Has(WordList.Joining, word))
        );

    /// <summary>Whether it holds short codes, or a few words over and over, and so no names.</summary>
    public bool HoldsCategories =>
        IsMostlyFilled
        && !HoldsAnswers
        && !Values.Any(cell => cell.HasDigit)
        && (Values.All(cell => cell.Text.Length <= 2) || Values.Distinct().Count() * 2 <= Values.Length);

    private When[] Dates => dates ??= [.. Values.Select(cell => job.Dates.Parse(cell).Either)];

    public bool Most(Func<SheetCell, bool> test) => Values.Length > 0 && Values.Count(test) * 2 >= Values.Length;

    public bool HoldsDates(params Precision[] precisions) =>
        Values.Length > 0 && Dates.Count(date => precisions.Contains(date.Precision)) * 2 >= Values.Length;

    /// <summary>Whether the values confirm a header that only may name the field.</summary>
    public bool Fits(Field field) =>
        Values.Length > 0
        && field switch
        {
            Field.Month => HoldsDates(Precision.Day, Precision.Month, Precision.MonthOfYear)
                || (job.Kind == SourceKind.Campaigns && HoldsDates(Precision.Year)),
            Field.Year => Most(cell => job.Dates.Parse(cell, field).Either.IsKnown),
            _ when field.IsDay() => HoldsDates(Precision.Day, Precision.Month)
                || (job.Kind != SourceKind.Cases && HoldsDates(Precision.Year)),
            Field.IllFor or Field.AgeYears or Field.AgeMonths => Values.Any(cell =>
                (WrittenNumber.Parse(cell).Either ?? Durations.Parse(cell.Text, lexicon)) is not null
            ),
            _ when field.IsNumber() => HoldsNumbers,
            Field.Id => Values.Distinct().Count() >= 0.8 * Values.Length,
            Field.Area or Field.Measure => !HoldsNumbers,
            Field.Species => Values.Any(cell => lexicon.Species.Of(cell.Text) == Species.Dog) || HoldsSpecies,
            Field.Result => Values.Any(cell =>
                IsResult(cell) && lexicon.Results.Of(cell.Text) is TestResult.Positive or TestResult.Negative
            )
                || HoldsResults
                || AsksIfRabid,
            Field.Sex => Most(cell => lexicon.Sexes.Of(cell.Text) is not null),
            Field.AgeUnit => Most(cell => lexicon.Units.Of(cell.Text) is not null),
            Field.Owned => Most(cell => lexicon.Owned.Of(cell.Text) is not null),
            Field.Vaccinated => Most(cell => lexicon.Vaccinated.Of(cell.Text) is not null)
                || (job.Kind == SourceKind.Survey && HoldsNumbers),
            Field.Roaming => HoldsAnswers || Most(cell => lexicon.Roaming.Of(cell.Text) is not null),
            _ => false,
        };

    [GeneratedRegex(@"\w+ ?/ ?\w+")]
    private static partial Regex Choice();

    private bool IsResult(SheetCell cell) =>
        lexicon.Results.Of(cell.Text) is not null && lexicon.Answers.Of(cell.Text) is null;
}

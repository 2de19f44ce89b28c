using System.Text.RegularExpressions;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>The first values under a header, which show what its column can be.</summary>
internal sealed partial class ColumnSample
{
    private const int MostSeen = 500;
    private const int LongestSeen = 30;

    private readonly HashSet<string> seen = [];
    private readonly ReadingJob job;
    private readonly Lexicon lexicon;
    private readonly int rows;
    private When[]? dates;
    private bool? holdsWeeks;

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

    /// <summary>
    /// The short values of an unused column in all the rows that were read, and not only in the first.
    /// </summary>
    public IReadOnlyCollection<string> Seen => seen;

    public double FilledShare => (double)Values.Length / Math.Max(1, rows);

    public bool HoldsText => Values.Length > 0 && !HoldsNumbers;

    /// <summary>Whether it numbers weeks, by its header or as W1 and W2 do. Weeks such as 2023W11 are dates.</summary>
    public bool HoldsWeeks =>
        holdsWeeks ??=
            job.Kind.Seeks(Field.Week)
            && !job.IsSet(Field.Week)
            && (
                Words.Of(Header) is var words
                && words.Any(word => lexicon.Has(WordList.Week, word) && (word.Length > 2 || words.Length == 1))
                    ? !words.Any(word =>
                        lexicon.Has(WordList.OtherMatter, word)
                        || lexicon.Has(WordList.Disease, word)
                        || lexicon.Has(WordList.Affected, word)
                    )
                        && !job.Match(Header).Keys.Any(SourceFields.IsNumber)
                        && !words.Contains("age")
                    : job.Match(Header).Keys.All(SourceFields.IsTime)
                        && Most(cell => char.IsLetter(cell.Text[0]))
                        && Values.Distinct().Count() > 2
            )
            && Most(cell => WrittenWeek.Of(cell.Text, lexicon) is not null)
            && !HoldsDates(Precision.Day);

    public bool HoldsMonthInitials =>
        Values.All(cell => Lexicon.IsMonthInitial(cell.Text)) && Values.Distinct().Count() >= 5;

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

    /// <summary>The column that a setting names.</summary>
    public static ColumnSample Named(ColumnSample[] samples, string header, string setting)
    {
        var found = Array.FindAll(samples, sample => sample.Header == header) is { Length: > 0 } exact
            ? exact
            : Array.FindAll(samples, sample =>
                sample.Header.Length > 0 && TextKey.Of(sample.Header) == TextKey.Of(header)
            );
        var headers = samples.Select(sample => sample.Header).Where(text => text.Length > 0).ToArray();
        return found switch
        {
            [] => throw Refuse.Headers(
                $"{setting} names the header {Quote.One(header)}, which the file does not have. "
                    + (Spelling.Meant(header, headers) is { } meant ? $"The nearest is {Quote.One(meant)}. " : "")
                    + $"Correct the setting or the file, whose headers are {Quote.Headers(headers)}."
            ),
            [var first, .. var others] when others.All(other => other.Values.SequenceEqual(first.Values)) => first,
            _ => throw Refuse.Headers(
                $"{setting} names the header {Quote.One(header)}, which {found.Length} columns have. "
                    + "Rename all but one."
            ),
        };
    }

    /// <summary>
    /// Remembers the value of a row that is read. Long texts and numbers say nothing of a row's status.
    /// </summary>
    public void See(SheetCell cell)
    {
        if (
            seen.Count < MostSeen
            && cell.Text.Length is > 0 and <= LongestSeen
            && (cell.Text.Length <= 3 || !cell.HasDigit)
        )
        {
            seen.Add(cell.Text);
        }
    }

    public bool Most(Func<SheetCell, bool> test) => Values.Length > 0 && Values.Count(test) * 2 >= Values.Length;

    public bool HoldsDates(params Precision[] precisions) =>
        Values.Length > 0 && Dates.Count(date => precisions.Contains(date.Precision)) * 2 >= Values.Length;

    /// <summary>Whether the values confirm a header that only may name the field.</summary>
    public bool Fits(Field field) =>
        Values.Length > 0
        && (
            job.Kind.AlsoFits(field, this)
            || field switch
            {
                Field.Month => HoldsDates(Precision.Day, Precision.Month, Precision.MonthOfYear) || HoldsMonthInitials,
                Field.Year => Most(cell => job.Dates.Parse(cell, field).Either.IsKnown),
                _ when field.IsDay() => HoldsDates(Precision.Day, Precision.Month),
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
                Field.Vaccinated => Most(cell => lexicon.Vaccinated.Of(cell.Text) is not null),
                Field.Roaming => HoldsAnswers || Most(cell => lexicon.Roaming.Of(cell.Text) is not null),
                _ => false,
            }
        );

    [GeneratedRegex(@"\w+ ?/ ?\w+")]
    private static partial Regex Choice();

    private bool IsResult(SheetCell cell) =>
        lexicon.Results.Of(cell.Text) is not null && lexicon.Answers.Of(cell.Text) is null;
}

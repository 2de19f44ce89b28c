using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Rivals;

/// <summary>The rules about unused columns whose values may say that a row does not count.</summary>
internal static class StatusRivals
{
    // This many headers with the same first two words are the items of one list, such as the signs that were seen.
    private const int ItemsOfChecklist = 3;
    private const int MostUnknownColumns = 2;

    /// <summary>A reviewer's decision in an unknown language may be a rejection.</summary>
    public static IEnumerable<Rival> UnknownDecisions(Layout layout, ReadingJob job)
    {
        // Once the settings say which decision rejects a row, the others do not.
        if (layout.Filter.Review is not { } review || job.Source.Exclude?.ContainsKey(review.Header) == true)
        {
            return [];
        }

        return review
            .Seen.Where(text => !job.Lexicon.IsBlank(text) && !job.Lexicon.HasPhrase(WordList.NotRejected, text))
            .Select(text => new Rival(
                $"Which decision under {Quote.One(review.Header)} rejects a row?",
                new("None of these", SourceChange.Exclude(job.Source, (review.Header, []))),
                new(Quote.One(text), SourceChange.Exclude(job.Source, (review.Header, [text]))),
                review.Header,
                _ => Verdict.Open
            ));
    }

    /// <summary>Some rows are called duplicate or cancelled. A rejected sample still stands for an animal.</summary>
    public static IEnumerable<Rival> Withdrawn(Layout layout, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        foreach (var sample in Candidates(layout, job))
        {
            var values = lexicon.Mentions(WordList.Withdrawn, sample.Header)
                ? Saying(true, sample, layout, job)
                : [.. sample.Seen.Where(text => lexicon.Has(WordList.Withdrawn, TextKey.Of(text)))];
            var isOfSample =
                IsOtherMatter(sample.Header, lexicon)
                || (job.Match(sample.Header).ContainsKey(Field.Result) && sample.HoldsResults);
            if (values.Length > 0)
            {
                yield return Excluding(sample, values, job, _ => isOfSample ? Verdict.Guess : Verdict.Open);
            }
        }
    }

    /// <summary>
    /// Some rows are called negative or healthy. Positive results settle it. It is a guess among animals that are each
    /// said to be rabid, and among people bitten, who count whatever the dog had.
    /// </summary>
    public static IEnumerable<Rival> NoCases(Layout layout, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        if (
            job.IsSet(Field.Result)
            || !(job.Kind.ListsAnimals || layout.EachRow is RegisterEntry.Exposure or RegisterEntry.Death)
        )
        {
            yield break;
        }

        bool SaysNoCase(string text) =>
            lexicon.Has(WordList.NotACase, TextKey.Of(text.Split('(', ',', ':')[0]))
            || (text.Length > 2 && IsNegative(text, lexicon));
        var isGuess =
            layout.EachRow == RegisterEntry.Exposure
            || layout.Columns.GetValueOrDefault(Field.Result) is { AsksIfRabid: true, IsMostlyFilled: true };
        foreach (var sample in Candidates(layout, job).Where(sample => sample.Seen.Any(SaysNoCase)))
        {
            yield return Excluding(sample, [.. sample.Seen.Where(SaysNoCase)], job, difference =>
                isGuess ? Verdict.Guess : OpenUnlessPositive(difference)
            );
        }
    }

    /// <summary>
    /// The species is noted only where it is not a dog. A few such words among others are names, as Tiger is.
    /// </summary>
    public static IEnumerable<Rival> NotedSpecies(Layout layout, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        if (!job.Kind.ListsAnimals || layout.Has(Field.Species) || job.IsSet(Field.Species))
        {
            yield break;
        }

        foreach (var sample in Candidates(layout, job).Where(sample => !job.RulesOut(sample.Header, Field.Species)))
        {
            string[] others =
            [
                .. sample.Seen.Where(text =>
                    lexicon.Species.Of(text) == Species.Other && !lexicon.Has(WordList.VagueSpecies, TextKey.Of(text))
                ),
            ];
            if (
                others.Length > 0
                && 2 * sample.Seen.Count(text => lexicon.Species.Of(text) is not null) > sample.Seen.Count
            )
            {
                yield return Excluding(sample, others, job, _ => Verdict.Open);
            }
        }
    }

    /// <summary>A yes or no under a header such as "Suspect" or "Healthy". Only positive results settle it.</summary>
    public static IEnumerable<Rival> CaseFlags(Layout layout, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        foreach (var (sample, header) in Questions(layout, job))
        {
            var asksIfNoCase = lexicon.HasPhrase(WordList.NotACase, header) || IsNegative(header.TrimEnd('?'), lexicon);
            var asksIfCase =
                lexicon.Mentions(WordList.CaseFlag, header) || lexicon.Has(WordList.Case, TextKey.Of(header));
            if ((asksIfNoCase || asksIfCase) && Saying(asksIfNoCase, sample, layout, job) is { Length: > 0 } values)
            {
                yield return Excluding(sample, values, job, OpenUnlessPositive);
            }
        }
    }

    /// <summary>A yes or no under an unknown header is a guess, where the file has no results.</summary>
    public static IEnumerable<Rival> UnknownFlags(Layout layout, ReadingJob job) =>
        Questions(layout, job)
            .Where(entry =>
                !layout.Has(Field.Result)
                && !job.IsSet(Field.Result)
                && job.Match(entry.Header).Count == 0
                && job.Lexicon.SpeciesIn(entry.Header) is null
            )
            .Select(entry => (entry.Sample, No: Saying(false, entry.Sample, layout, job)))
            .Where(entry => entry.No.Length > 0 && Saying(true, entry.Sample, layout, job).Length > 0)
            .Take(MostUnknownColumns)
            .Select(entry => Excluding(entry.Sample, entry.No, job, _ => Verdict.Guess));

    // The names of places can look like any word.
    private static IEnumerable<ColumnSample> Candidates(Layout layout, ReadingJob job) =>
        layout.Nameable.Where(sample => !job.IsUsualName(sample.Header, Field.Area));

    /// <summary>
    /// The columns of a list of animals that may ask about a row, each with its header without a form's group.
    /// </summary>
    private static IEnumerable<(ColumnSample Sample, string Header)> Questions(Layout layout, ReadingJob job)
    {
        static string Own(string header) =>
            header.Split('/')[^1] is { Length: > 4 } last && last.Any(char.IsLetter) ? last : header;
        static string? Start(string header) =>
            Words.Of(header) is [var first, var second, _, ..] && !header.Contains(' ') ? first + second : null;
        var checklists = layout
            .Headers.Select(Start)
            .OfType<string>()
            .CountBy(start => start)
            .Where(start => start.Value >= ItemsOfChecklist)
            .Select(start => start.Key)
            .ToArray();
        return layout
            .Nameable.Where(sample =>
                job.Kind.ListsAnimals && (sample.Header.Contains('/') || !checklists.Contains(Start(sample.Header)))
            )
            .Select(sample => (Sample: sample, Header: Own(sample.Header)))
            .Where(entry => !IsOtherMatter(entry.Header, job.Lexicon));
    }

    /// <summary>
    /// How a column of yes and no spells one of them. Among counts 0 and 1 are numbers, and beside M an F is female.
    /// </summary>
    private static string[] Saying(bool answer, ColumnSample sample, Layout layout, ReadingJob job)
    {
        var answers = job.Lexicon.Answers;
        var isOther =
            (sample.Values.Length > 0 && !sample.Most(cell => answers.Of(cell.Text) is not null))
            || sample.Seen.Any(text =>
                job.Lexicon.Sexes.Of(text) == Sex.Male
                || (
                    char.IsAsciiDigit(text[0])
                    && (text is not ("0" or "1") || !CountRivals.HasOneAnimalToARow(layout, job))
                )
            );
        return isOther ? [] : [.. sample.Seen.Where(text => answers.Of(text) == answer)];
    }

    private static bool IsOtherMatter(string header, Lexicon lexicon) =>
        lexicon.Mentions(WordList.OtherMatter, header) || lexicon.Mentions(WordList.NotACount, header);

    private static bool IsNegative(string text, Lexicon lexicon) =>
        lexicon.Answers.Of(text) is null && lexicon.Results.Of(text) == TestResult.Negative;

    private static Verdict OpenUnlessPositive(Difference difference) =>
        difference.LosesOnlyPositives ? Verdict.Settled : Verdict.Open;

    private static Rival Excluding(
        ColumnSample sample,
        string[] values,
        ReadingJob job,
        Func<Difference, Verdict> judge
    ) =>
        new(
            $"Do the rows with {Quote.All(values)} under {Quote.One(sample.Header)} count?",
            new("Yes, that column does not matter", SourceChange.Ignore(job.Source, sample.Header)),
            new("No, leave them out", SourceChange.Exclude(job.Source, (sample.Header, values))),
            sample.Header,
            judge
        );
}

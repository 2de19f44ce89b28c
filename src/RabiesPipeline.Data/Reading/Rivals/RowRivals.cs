using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Rivals;

/// <summary>The rules about unused columns that may say which rows count.</summary>
internal static class RowRivals
{
    /// <summary>
    /// Another column holds species, or results. The column in use stands if its values fit, unless the other
    /// contradicts it under a header for the same field.
    /// </summary>
    public static IEnumerable<Rival> AnotherSpeciesOrResult(Layout layout, ReadingJob job)
    {
        foreach (
            var field in new[] { Field.Species, Field.Result }.Where(field => layout.Has(field) && !job.IsSet(field))
        )
        {
            var used = layout.Columns[field];
            var fits =
                field == Field.Species
                    ? used.HoldsSpecies
                    : used.Most(cell => job.Lexicon.Results.Of(cell.Text) is not null);
            var others = Named(layout)
                .Where(sample =>
                    sample.IsMostlyFilled
                    && !job.RulesOut(sample.Header, field)
                    && (field == Field.Species ? sample.HoldsSpecies : sample.HoldsResults && !fits)
                );
            foreach (var other in others)
            {
                var contradicts = layout.FirstRows.Any(row =>
                    job.Lexicon.Species.Of(row[used.Index].Text) is { } own
                    && job.Lexicon.Species.Of(row[other.Index].Text) is { } theirs
                    && own != theirs
                );
                var isStronger = !contradicts || !job.Match(other.Header).ContainsKey(field);
                yield return new(
                    $"Which column gives {field.Meaning()}?",
                    Offer(field, used),
                    Offer(field, other),
                    other.Header,
                    _ => fits && isStronger ? Verdict.Guess : Verdict.Open
                )
                {
                    InPlaceOf = used.Header,
                };
            }
        }
    }

    /// <summary>
    /// Each species or result has a column of its own, with a tick or a 1. Nothing else in the file settles this:
    /// passed over, every cat and every negative would count.
    /// </summary>
    public static IEnumerable<Rival> TickedColumns(Layout layout, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        bool IsTick(string text) =>
            lexicon.Answers.Of(text) == true || text is "x" or "X" or "✓" or "✔" or "√" or "+" or "*";
        bool HoldsTicks(ColumnSample sample) =>
            sample.Seen.All(text => IsTick(text) || lexicon.Answers.Of(text) == false || lexicon.IsBlank(text));
        if (layout.EachRow is null && (!job.Kind.ListsAnimals || !CountRivals.HasOneAnimalToARow(layout, job)))
        {
            yield break;
        }

        foreach (
            var field in new[] { Field.Species, Field.Result }.Where(field =>
                job.Kind.Seeks(field) && !layout.Has(field) && !job.IsSet(field)
            )
        )
        {
            bool? Counts(string header) =>
                field == Field.Species
                    ? job.RulesOut(header.Split('/')[0], field) && header.Contains('/')
                    || lexicon.Mentions(WordList.OtherMatter, header)
                    || lexicon.Mentions(WordList.NotACount, header)
                        ? null
                        : (lexicon.Species.Of(header.Split('/')[^1]) ?? lexicon.SpeciesIn(header)) is { } species
                            ? species == Species.Dog
                            : null
                    : header.Length > 2
                    && lexicon.Answers.Of(header) is null
                    && (lexicon.Results.Of(header.Split('/')[^1]) ?? lexicon.Results.Mentioned(header))
                        is (TestResult.Positive or TestResult.Negative or TestResult.Undecided)
                            and var result
                        ? result == TestResult.Positive
                        : null;
            var columns = Named(layout)
                .Where(sample => Counts(sample.Header) is not null && HoldsTicks(sample))
                .ToArray();
            var others = Array.FindAll(columns, sample => Counts(sample.Header) == false && sample.Seen.Any(IsTick));
            var own = Array.Find(columns, sample => Counts(sample.Header) == true && sample.Seen.Count(IsTick) == 1);
            var isOwnAlone =
                own is not null
                && field == Field.Species
                && own.FilledShare > 0
                && own.Seen.Any(text => lexicon.Answers.Of(text) == false);
            if (others.Length > 0 || isOwnAlone)
            {
                yield return new(
                    $"Do the columns {Quote.All(columns.Select(sample => sample.Header))} mark each row's "
                        + $"{field.Name()} with a tick or a 1?",
                    new("No, every row counts", SourceChange.Column(field, null)),
                    own is not null
                        ? new(
                            $"Yes, only the rows marked under {Quote.One(own.Header)} count",
                            SourceChange.Where(own.Header, own.Seen.First(IsTick))
                        )
                        : new(
                            "Yes, the marked rows do not count",
                            SourceChange.Exclude(
                                job.Source,
                                others.Select(sample => (sample.Header, sample.Seen.Where(IsTick).ToArray()))
                            )
                        ),
                    columns[0].Header,
                    _ => Verdict.Open
                );
            }
        }
    }

    /// <summary>
    /// Some rows are called negative, healthy, duplicate or another species. A positive result settles the first two,
    /// and a column that says that each animal was rabid makes them a guess.
    /// </summary>
    public static IEnumerable<Rival> Statuses(Layout layout, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        foreach (var sample in Named(layout))
        {
            var withdrawn = sample.Seen.Where(text => lexicon.Has(WordList.Withdrawn, TextKey.Of(text))).ToArray();
            if (withdrawn.Length > 0)
            {
                // A rejected sample has no result, and its row still stands for an animal.
                var isOfSample =
                    lexicon.Mentions(WordList.OtherMatter, sample.Header)
                    || job.Match(sample.Header).ContainsKey(Field.Result) && sample.HoldsResults;
                yield return Excluding(sample, withdrawn, job, _ => isOfSample ? Verdict.Guess : Verdict.Open);
            }

            var negative = sample
                .Seen.Where(text =>
                    lexicon.Has(WordList.NotACase, TextKey.Of(text.Split('(', ',', ':')[0]))
                    || (
                        text.Length > 2
                        && lexicon.Answers.Of(text) is null
                        && lexicon.Results.Of(text) == TestResult.Negative
                    )
                )
                .ToArray();
            if (
                negative.Length > 0
                && !job.IsSet(Field.Result)
                && (job.Kind.ListsAnimals || layout.EachRow is RegisterEntry.Exposure or RegisterEntry.Death)
            )
            {
                yield return Excluding(sample, negative, job, difference => layout.EachRow == RegisterEntry.Exposure
                    || SaysEachIsRabid(layout)
                        ? Verdict.Guess
                    : difference.LosesOnlyPositives ? Verdict.Settled
                    : Verdict.Open);
            }

            if (
                !layout.Has(Field.Species)
                && !job.IsSet(Field.Species)
                && job.Kind.ListsAnimals
                && !job.RulesOut(sample.Header, Field.Species)
                && sample
                    .Seen.Where(text =>
                        lexicon.Species.Of(text) == Species.Other
                        && !lexicon.Has(WordList.VagueSpecies, TextKey.Of(text))
                    )
                    .ToArray()
                    is { Length: > 0 } animals
            )
            {
                yield return Excluding(sample, animals, job, _ => Verdict.Open);
            }
        }
    }

    /// <summary>
    /// A yes or no may say whether a row is a case. Under a header such as "Suspect" or "Duplicate" it is open, unless
    /// the results are positive. Under an unknown header it is a guess, where the file has no results.
    /// </summary>
    public static IEnumerable<Rival> YesOrNo(Layout layout, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        foreach (
            var sample in Named(layout)
                .Where(sample =>
                    sample.Most(cell => lexicon.Answers.Of(cell.Text) is not null) || sample.Values.Length == 0
                )
        )
        {
            // Among counts, 0 and 1 are numbers. Beside M, an F is female.
            var isNumbers = sample.Seen.Any(text =>
                char.IsAsciiDigit(text[0]) && (text is not ("0" or "1") || !CountRivals.HasOneAnimalToARow(layout, job))
            );
            if (isNumbers || sample.Seen.Any(text => lexicon.Sexes.Of(text) == Sex.Male))
            {
                continue;
            }

            string[] Saying(bool answer) => [.. sample.Seen.Where(text => lexicon.Answers.Of(text) == answer)];
            var header =
                sample.Header.Split('/')[^1].Any(char.IsLetter) && sample.Header.Split('/')[^1].Length > 4
                    ? sample.Header.Split('/')[^1]
                    : sample.Header;
            var isOtherMatter =
                lexicon.Mentions(WordList.OtherMatter, header) || lexicon.Mentions(WordList.NotACount, header);
            var saysNoCase =
                lexicon.HasPhrase(WordList.NotACase, header)
                || (
                    lexicon.Answers.Of(header) is null && lexicon.Results.Of(header.TrimEnd('?')) == TestResult.Negative
                );
            if (lexicon.Mentions(WordList.Withdrawn, header))
            {
                if (Saying(true) is { Length: > 0 } yes)
                {
                    yield return Excluding(sample, yes, job, _ => isOtherMatter ? Verdict.Guess : Verdict.Open);
                }
            }
            else if (job.Kind.ListsAnimals && !isOtherMatter && Saying(saysNoCase) is { Length: > 0 } values)
            {
                if (saysNoCase || lexicon.Mentions(WordList.CaseFlag, header))
                {
                    yield return Excluding(sample, values, job, difference =>
                        difference.LosesOnlyPositives ? Verdict.Settled : Verdict.Open
                    );
                }
                else if (
                    !layout.Has(Field.Result)
                    && !job.IsSet(Field.Result)
                    && job.Match(header).Count == 0
                    && lexicon.SpeciesIn(header) is null
                    && Saying(true).Length > 0
                )
                {
                    yield return Excluding(sample, values, job, _ => Verdict.Guess) with
                    {
                        Question = "Does a yes or no say which rows are cases?",
                    };
                }
            }
        }
    }

    // Only a column with a header of its own can be named in a setting.
    private static IEnumerable<ColumnSample> Named(Layout layout) =>
        layout.Unexplained.Where(sample =>
            sample.Header.Length > 0 && layout.Headers.Count(header => header == sample.Header) == 1
        );

    private static bool SaysEachIsRabid(Layout layout) =>
        layout.Columns.GetValueOrDefault(Field.Result) is { AsksIfRabid: true, IsMostlyFilled: true };

    private static Answer Offer(Field field, ColumnSample sample) =>
        new($"{Quote.One(sample.Header)} gives {field.Meaning()}", SourceChange.Column(field, sample.Header));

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

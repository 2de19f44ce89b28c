using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Rivals;

/// <summary>The rule about unused columns of numbers that may be the count.</summary>
internal static class CountRivals
{
    private const int LargestCount = 10_000;

    // Nearly every list of outbreaks has some of no more than this many animals.
    private const int SmallOutbreak = 3;

    // A column that repeats another's pattern this many times is its code.
    private const int RepeatsOfCode = 4;

    /// <summary>Whether the file has no count, or one of only 0 and 1 on rows that are dated by day.</summary>
    public static bool HasOneAnimalToARow(Layout layout, ReadingJob job) =>
        !layout.HasNumbers
        || (
            layout.Columns.GetValueOrDefault(Field.Count) is { HoldsAnswers: true }
            && !job.IsSet(Field.Count)
            && layout.Columns.Keys.Any(SourceFields.IsDay)
        );

    public static IEnumerable<Rival> AnotherCount(Layout layout, ReadingJob job)
    {
        if (
            job.Kind.Figure is not { } field
            || job.IsSet(field)
            || layout.EachRow is not null
            || (layout.HasNumbers && !layout.Has(field))
            || layout.Across.Count > 0
        )
        {
            yield break;
        }

        var used = layout.Columns.GetValueOrDefault(field);
        var first = used is null
            ? new Answer("None: each row is one animal", SourceChange.Column(field, null))
            : Requirements.Offer(field, [used]).FirstOrDefault();
        foreach (
            var sample in layout
                .Unexplained.Where(sample => first is not null && MayCount(sample, field, job))
                .OrderByDescending(sample => NamesCases(sample, job))
        )
        {
            var verdict = used is null
                ? BesideRows(sample, layout, job)
                : BesideCount(sample, used, field, layout, job);
            if (verdict != Verdict.Settled)
            {
                yield return new(
                    $"Which column gives {field.Meaning()}?",
                    first!,
                    Requirements.Offer(field, [sample]).Single(),
                    sample.Header,
                    _ => verdict
                )
                {
                    InPlaceOf = used?.Header,
                };
            }
        }
    }

    private static bool MayCount(ColumnSample sample, Field field, ReadingJob job) =>
        sample.Header.Length > 0
        && sample.Most(cell =>
            WrittenNumber.Parse(cell).Either is >= 0 and var number
            && double.IsInteger(number)
            && (number < LargestCount || field != Field.Count)
        )
        && !sample.HoldsDates(Precision.Year)
        && !job.RulesOut(sample.Header, field)
        && (job.Match(sample.Header).ContainsKey(field) || !job.Lexicon.Mentions(WordList.OtherMatter, sample.Header))
        && !job.Lexicon.Mentions(WordList.NotACount, sample.Header)
        && !job.Lexicon.Mentions(WordList.Indicator, sample.Header);

    private static bool NamesCases(ColumnSample sample, ReadingJob job) =>
        job.Lexicon.Mentions(WordList.Affected, sample.Header)
        || (
            job.Match(sample.Header).ContainsKey(Field.Count)
            && !job.Lexicon.Has(WordList.Counting, TextKey.Of(sample.Header))
        );

    /// <summary>
    /// Each row was read as one animal. A sex, owner or bite shows that it is one, and an id or a negative result makes
    /// it likely. Numbers that identify the rows, or repeat their area or date, count nothing.
    /// </summary>
    private static Verdict BesideRows(ColumnSample sample, Layout layout, ReadingJob job)
    {
        var isOneAnimal = layout.HasAny(
            Field.Sex,
            Field.Owned,
            Field.Vaccinated,
            Field.IllFor,
            Field.DogsBitten,
            Field.Bitten
        );
        var numbers = sample.Values.Select(cell => WrittenNumber.Parse(cell).Either).OfType<double>().ToArray();
        var isYesOrNo = sample.Seen.All(text => text is "0" or "1") && numbers.All(number => number <= 1);
        var isIncreasing = numbers.Length > 2 && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second > pair.First);
        if (isYesOrNo || (sample.IsSerial && numbers.Length > 3))
        {
            return Verdict.Settled;
        }

        if (NamesCases(sample, job) && !(isIncreasing && sample.Index == 0))
        {
            return layout.HasAny(Field.Sex, Field.Owned, Field.IllFor) ? Verdict.Guess : Verdict.Open;
        }

        var isIdentifier =
            (numbers.Length > 3 && numbers.All(number => number == numbers[0]))
            || sample.IsSerial
            || isIncreasing
            || (!sample.HasRepeats && (numbers.Length > 8 || sample.Index == 0 || numbers.Min() > 20));
        if (
            isOneAnimal
            || isIdentifier
            || !sample.IsMostlyFilled
            || job.Match(sample.Header).Keys.Any(field => field != Field.Count)
            || RepeatsAnotherColumn(sample, layout, job)
        )
        {
            return Verdict.Settled;
        }

        var listsSamples =
            layout
                .Columns.GetValueOrDefault(Field.Result)
                ?.Values.Any(cell => job.Lexicon.Results.Of(cell.Text) == TestResult.Negative) == true;
        var isOpen = job.Lexicon.Mentions(WordList.Counting, sample.Header)
            ? !(layout.Has(Field.Id) && listsSamples)
            : !layout.Has(Field.Id) && !listsSamples && numbers.Min() <= SmallOutbreak;
        return isOpen ? Verdict.Open : Verdict.Guess;
    }

    /// <summary>
    /// Another column was read as the count. Its header settles the choice where it says more than the rival's: that
    /// it counts cases, or dogs, or positives.
    /// </summary>
    private static Verdict BesideCount(
        ColumnSample sample,
        ColumnSample used,
        Field field,
        Layout layout,
        ReadingJob job
    )
    {
        var lexicon = job.Lexicon;
        (bool OfDogs, bool OfPositives) Says(string header) =>
            (lexicon.SpeciesIn(header) == Species.Dog, lexicon.Results.Mentioned(header) == TestResult.Positive);
        var isVague =
            layout.EvidenceFor(field) == Evidence.Weak
            && Says(used.Header) == (false, false)
            && job.Match(used.Header).GetValueOrDefault(field).Certainty == Certainty.Possible;
        if (field == Field.Count && isVague && NamesCases(sample, job))
        {
            return Verdict.Open;
        }

        if (
            !job.Match(sample.Header).TryGetValue(field, out var match)
            || lexicon.IsSummary(sample.Header)
            || (sample.IsSerial && sample.Index == 0)
        )
        {
            return
                isVague
                && lexicon.Mentions(WordList.Counting, sample.Header)
                && !(sample.IsSerial && sample.Index == 0)
                && !lexicon.IsSummary(sample.Header)
                ? field == Field.Count
                    ? Verdict.Open
                    : Verdict.Guess
                : Verdict.Settled;
        }

        return
            field == Field.Count
            && match.Certainty == job.Match(used.Header).GetValueOrDefault(field).Certainty
            && Says(sample.Header) == Says(used.Header)
            ? Verdict.Open
            : Verdict.Guess;
    }

    private static bool RepeatsAnotherColumn(ColumnSample sample, Layout layout, ReadingJob job)
    {
        var rows = layout.FirstRows.Where(row => !row[sample.Index].IsEmpty).ToArray();
        bool IsCodeOf(ColumnSample other) =>
            rows.GroupBy(row => row[other.Index].Text).ToArray() is var groups
            && rows.Length - groups.Length >= RepeatsOfCode
            && groups.All(group => group.DistinctBy(row => row[sample.Index].Text).Count() == 1)
            && groups.Length == rows.DistinctBy(row => row[sample.Index].Text).Count();
        bool IsPartOf(ColumnSample dates, Func<DateOnly, int> part) =>
            rows.Length > 2
            && rows.All(row =>
                job.Dates.Parse(row[dates.Index]) is var date
                && (
                    !date.Either.IsKnown
                    || new[] { date.DayFirst, date.MonthFirst }.Any(day =>
                        part(day.First) == WrittenNumber.Parse(row[sample.Index]).Either
                    )
                )
            );
        return layout.Samples.Any(other => other.HoldsText && IsCodeOf(other))
            || layout.Columns.Any(pair =>
                pair.Key.IsDay()
                && pair.Value.IsMostlyFilled
                && (
                    IsPartOf(pair.Value, day => day.Day)
                    || IsPartOf(pair.Value, day => day.Month)
                    || IsPartOf(pair.Value, day => (day.Month + 2) / 3)
                )
            );
    }
}

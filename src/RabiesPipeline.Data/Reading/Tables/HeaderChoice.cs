using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>
/// The rules that give a field the column whose header names it. Of several, the most fitting header is taken, and two
/// that fit equally refuse the file.
/// </summary>
internal sealed class HeaderChoice(Layout layout, ReadingJob job)
{
    private readonly Dictionary<Field, ColumnSample> chosen = layout.Columns;
    private readonly ColumnSample[] samples = layout.Choosable;
    private readonly Lexicon lexicon = job.Lexicon;
    private List<Candidate>? candidates;

    private IEnumerable<ColumnSample> Free => samples.Except(chosen.Values);

    private bool HasDays => chosen.Any(pair => pair.Key.IsDay() && pair.Value.HoldsDates(Precision.Day));

    private bool NamesOtherSpecies =>
        samples.Any(sample =>
            lexicon.SpeciesIn(sample.Header) == Species.Other && !lexicon.Mentions(WordList.VagueSpecies, sample.Header)
        );

    /// <summary>A header names the field, and its values fit. A usual name for words needs only some values.</summary>
    public void WhereValuesAgree() =>
        Assign(candidate =>
            IsPlausible(candidate)
            && (
                candidate.Sample.Fits(candidate.Field)
                || (
                    candidate.IsSure
                    && !candidate.Field.IsTime()
                    && !candidate.Field.IsNumber()
                    && candidate.Sample.Values.Length > 0
                    && !candidate.Sample.HoldsDates(Precision.Day)
                )
            )
        );

    /// <summary>A usual name over values that do not fit is still taken, so that they are reported.</summary>
    public void WhereHeaderIsUsual() =>
        Assign(candidate =>
            candidate.IsSure
                ? IsPlausible(candidate) && !IsSpareDate(candidate)
                : candidate
                    is {
                        Field: Field.Result or Field.Species,
                        Match.Certainty: Certainty.Suggested,
                        Sample: { IsMostlyFilled: true, HoldsAnswers: false }
                    }
                    && !candidate.Sample.HoldsNumbers
                    && !candidate.Sample.HoldsDates(Precision.Day)
        );

    /// <summary>A blank template has no values that could confirm its headers.</summary>
    public void InBlankTemplate() =>
        Assign(candidate =>
            candidate.Match.Certainty == Certainty.Possible
            && samples.All(sample => sample.Values.Length == 0)
            && IsPlausible(candidate)
        );

    /// <summary>If they were passed over, unknown words under "Animal" would all count as dogs.</summary>
    public void WhereCodesMayBeSpecies() =>
        Assign(candidate =>
            candidate
                is {
                    Field: Field.Species,
                    Match: { Certainty: Certainty.Possible, Rank: 0 },
                    Sample.HoldsCategories: true
                }
        );

    // Unreadable dates do not matter where another column gives the same or more. A year gives less than a month.
    private bool IsSpareDate(Candidate candidate) =>
        candidate.Field is Field.Date or Field.Month or Field.Year or Field.Start or Field.End
        && candidate.Sample.Values.Length > 0
        && chosen.Keys.Any(field => field.IsTime() && (field != Field.Year || candidate.Field != Field.Month));

    // Counts are settled last, since whether a row is one animal or many depends on what else it holds.
    private List<Candidate> Candidates() =>
        [
            .. samples
                .Where(sample => !sample.HoldsWeeks)
                .SelectMany(sample =>
                    job.Match(sample.Header).Select(match => new Candidate(match.Key, sample, match.Value))
                )
                .Where(candidate => !job.IsSet(candidate.Field) && candidate.Field != Field.Week)
                .OrderBy(candidate => candidate.Field == Field.Count)
                .ThenByDescending(Preference)
                .ThenBy(candidate => candidate.Match.Certainty)
                .ThenBy(candidate => candidate is { Field: Field.Date, Match.Certainty: Certainty.Suggested })
                .ThenBy(candidate => candidate.Match.Rank),
        ];

    private void Assign(Func<Candidate, bool> holds)
    {
        candidates ??= Candidates();
        foreach (
            var candidate in candidates.Where(candidate =>
                !chosen.ContainsKey(candidate.Field) && !chosen.ContainsValue(candidate.Sample) && holds(candidate)
            )
        )
        {
            var rivals = candidates
                .Where(other =>
                    other.Field == candidate.Field
                    && !chosen.ContainsValue(other.Sample)
                    && IsAsGood(other, candidate)
                    && holds(other)
                )
                .Select(other => other.Sample)
                .ToArray();
            var decidesCounts =
                candidate.Field.IsTime()
                || candidate.Field is Field.Species or Field.Result or Field.Coverage
                || (candidate.Field.IsQuantity() && candidate.Field != Field.DogsBitten);
            if (decidesCounts && rivals.Any(rival => !rival.Values.SequenceEqual(candidate.Sample.Values)))
            {
                // Vague dates do not matter beside one that is named.
                if (candidate.Field.IsTime() && !candidate.IsSure && HasDays)
                {
                    continue;
                }

                throw Layout.EqualColumns(candidate.Field, rivals);
            }

            chosen[candidate.Field] = candidate.Sample;
        }
    }

    private bool IsAsGood(Candidate other, Candidate candidate) =>
        Preference(other) == Preference(candidate)
        && other.Match.Certainty == candidate.Match.Certainty
        && (
            other.Match.Rank == candidate.Match.Rank
            || (candidate.Match.Certainty == Certainty.Suggested && candidate.Field.IsNumber())
        );

    // Of several counts, the cases are those of dogs and those found positive. A total comes last.
    private int Preference(Candidate candidate)
    {
        var header = candidate.Sample.Header;
        if (candidate.Field is not (Field.Count or Field.Dogs))
        {
            return 0;
        }

        if (candidate.Field == Field.Dogs)
        {
            return lexicon.SpeciesIn(header) == Species.Dog
                ? candidate.IsSure
                    ? 0
                    : -1
                : candidate.IsSure && !NamesOtherSpecies
                    ? 0
                    : lexicon.IsSummary(header)
                        ? -3
                        : -2;
        }

        var ofDogs =
            lexicon.SpeciesIn(header) == Species.Dog
            && (candidate.Match.Certainty != Certainty.Possible || NamesOtherSpecies);
        return lexicon.IsSummary(header)
            ? -1
            : (ofDogs ? 2 : 0) + (lexicon.Results.Mentioned(header) == TestResult.Positive ? 1 : 0);
    }

    private bool IsPlausible(Candidate candidate) =>
        candidate.Field switch
        {
            Field.Count => IsPlausibleCount(candidate),
            Field.Dogs when !candidate.IsSure && lexicon.SpeciesIn(candidate.Sample.Header) is null =>
                !NamesOtherSpecies
                    && !(
                        lexicon.Has(WordList.Counting, TextKey.Of(candidate.Sample.Header))
                        && (
                            candidate.Sample.Index == 0
                            || chosen.ContainsKey(Field.Coverage)
                            || chosen.ContainsKey(Field.People)
                        )
                    ),

            // Where the settings name a date, no other is guessed.
            Field.Date when candidate.Match.Certainty == Certainty.Suggested => !chosen.Keys.Any(field =>
                field.IsDay() && job.IsSet(field)
            ),

            // Over 0 and 1, "Species/dog" marks one species among several.
            Field.Species when !candidate.IsSure => !candidate.Sample.HoldsAnswers,

            // "Positive" over 0, 1 and 1 is a count, unless the rows are animals.
            Field.Result when !candidate.IsSure && candidate.Sample.HoldsNumbers => chosen.ContainsKey(Field.Id)
                || chosen.ContainsKey(Field.Count),

            // "Dx" is a data element in DHIS2, and a diagnosis in a list.
            Field.Measure when !candidate.IsSure && candidate.Sample.HoldsResults => samples.Any(sample =>
                job.Match(sample.Header).ContainsKey(Field.Value)
            ),
            _ => true,
        };

    private bool IsPlausibleCount(Candidate candidate)
    {
        var sample = candidate.Sample;
        var leads =
            chosen.Any(pair => pair.Key.IsTime())
            && chosen.Where(pair => pair.Key.IsTime()).All(pair => pair.Value.Index > sample.Index);
        if (candidate.IsSure)
        {
            return !(leads && HasDays && sample.IsSerial && sample.Values.Length > 2);
        }

        // A total that may include cats, negatives or samples is no count of cases.
        if (
            lexicon.IsSummary(sample.Header)
            && Free.Any(other =>
                other.HoldsNumbers
                && (
                    lexicon.SpeciesIn(other.Header) is not null
                    || lexicon.Results.Mentioned(other.Header) is not null
                    || lexicon.Mentions(WordList.Indicator, other.Header)
                )
            )
        )
        {
            return false;
        }

        // "No." numbers the rows, and beside the facts of one animal a vague header counts something else.
        var isVague = lexicon.Has(WordList.Counting, TextKey.Of(sample.Header));
        return !(isVague && (leads || (HasDays && sample.IsSerial && sample.Values.Length > 2)))
            && !(
                HasDays
                && (chosen.ContainsKey(Field.Id) || chosen.ContainsKey(Field.Sex))
                && (
                    isVague
                    || candidate.Match.Certainty == Certainty.Suggested
                    || sample.Values.Any(cell => cell.Text == "0")
                )
            );
    }

    private sealed record Candidate(Field Field, ColumnSample Sample, HeaderMatch Match)
    {
        public bool IsSure => Match.Certainty <= Certainty.Likely;
    }
}

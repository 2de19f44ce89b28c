using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>Gives each field its column: by the settings, then by the headers, and last by the values alone.</summary>
internal sealed class ColumnChooser(ColumnSample[] samples, ReadingJob job)
{
    private readonly Dictionary<Field, ColumnSample> chosen = [];
    private readonly Lexicon lexicon = job.Lexicon;

    private IEnumerable<ColumnSample> Free => samples.Except(chosen.Values);

    private bool HasDays => chosen.Any(pair => pair.Key.IsDay() && pair.Value.HoldsDates(Precision.Day));

    private bool NamesOtherSpecies =>
        samples.Any(sample =>
            lexicon.SpeciesIn(sample.Header) == Species.Other && !lexicon.Mentions(WordList.VagueSpecies, sample.Header)
        );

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
                    + $"The nearest is {Quote.One(Spelling.Nearest(header, headers) ?? "")}. "
                    + $"Correct the setting or the file, whose headers are {Quote.All(headers)}."
            ),
            [var first, .. var others] when others.All(other => other.Values.SequenceEqual(first.Values)) => first,
            _ => throw Refuse.Headers(
                $"{setting} names the header {Quote.One(header)}, which {found.Length} columns have. "
                    + "Rename all but one."
            ),
        };
    }

    public Dictionary<Field, ColumnSample> Choose()
    {
        foreach (var field in SourceFields.FieldsOf(job.Kind))
        {
            if (job.Source.Columns.GetValueOrDefault(field.Name()) is { } header)
            {
                chosen[field] = Named(samples, header, $"\"{field.Name()}\" in \"columns\"");
            }
        }

        // Counts are settled last, since whether a row is one animal or many depends on what else it holds.
        var candidates = samples
            .SelectMany(sample =>
                job.Match(sample.Header).Select(match => new Candidate(match.Key, sample, match.Value))
            )
            .Where(candidate => !job.IsSet(candidate.Field))
            .OrderBy(candidate => candidate.Field == Field.Count)
            .ThenByDescending(Preference)
            .ThenBy(candidate => candidate.Match.Certainty)
            .ThenBy(candidate => candidate is { Field: Field.Date, Match.Certainty: Certainty.Suggested })
            .ThenBy(candidate => candidate.Match.Rank)
            .ToList();
        Assign(candidates, candidate =>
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

        // A usual name over values that do not fit is still taken, so that they are reported and not just ignored.
        Assign(candidates, candidate =>
            candidate.IsSure
                ? IsPlausible(candidate)
                    && !(
                        candidate.Field is Field.Date or Field.Month or Field.Year or Field.Start or Field.End
                        && candidate.Sample.Values.Length > 0
                        && chosen.Keys.Any(SourceFields.IsTime)
                    )
                : candidate
                    is {
                        Field: Field.Result or Field.Species,
                        Match.Certainty: Certainty.Suggested,
                        Sample: { IsMostlyFilled: true, HoldsAnswers: false }
                    }
                    && !candidate.Sample.HoldsNumbers
                    && !candidate.Sample.HoldsDates(Precision.Day)
        );

        // A blank template has no values that could confirm its headers.
        Assign(candidates, candidate =>
            candidate.Match.Certainty == Certainty.Possible
            && samples.All(sample => sample.Values.Length == 0)
            && IsPlausible(candidate)
        );
        ByValues(Field.Species, sample =>
            sample.HoldsSpecies && !lexicon.Headers.Excludes(sample.Header, job.Kind, Field.Species)
        );
        ByValues(Field.Result, sample => sample.HoldsResults || (sample.AsksIfRabid && !sample.HoldsNumbers));

        // Passed over, unknown words under "Animal" would all count as dogs.
        Assign(candidates, candidate =>
            candidate
                is {
                    Field: Field.Species,
                    Match: { Certainty: Certainty.Possible, Rank: 0 },
                    Sample.HoldsCategories: true
                }
        );
        return chosen;
    }

    /// <summary>Gives a field the one free column whose values show that it holds it.</summary>
    public void ByValues(Field field, Func<ColumnSample, bool> test)
    {
        if (chosen.ContainsKey(field) || job.IsSet(field) || !SourceFields.SoughtIn(job.Kind).Contains(field))
        {
            return;
        }

        var found = Free.Where(sample => (sample.IsMostlyFilled || field is Field.Year or Field.Area) && test(sample))
            .ToArray();
        if (found.Length > 1 && field is Field.Species or Field.Result)
        {
            throw Rivals(field, found);
        }

        if (found is [var only])
        {
            chosen[field] = only;
        }
    }

    private static RefusedException Rivals(Field field, IEnumerable<ColumnSample> rivals) =>
        Refuse.Headers(
            $"the columns {Quote.All(rivals.Select(sample => sample.Header))} could each hold \"{field.Name()}\". "
                + $"Name one in \"columns\", as in \"{field.Name()}\": "
                + $"\"{Quote.Short(rivals.First().Header)}\", or keep only one. "
                + "Two tables side by side need a file each."
        );

    private void Assign(List<Candidate> candidates, Func<Candidate, bool> holds)
    {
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

                throw Rivals(candidate.Field, rivals);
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

            // Beside the facts of one dog, a vague header counts something else.
            Field.Dogs when !candidate.IsSure && job.Kind == SourceKind.Survey => !chosen.Keys.Any(field =>
                field is Field.Sex or Field.AgeYears or Field.AgeMonths
            ),

            // Where the settings name a date, no other is guessed.
            Field.Date when candidate.Match.Certainty == Certainty.Suggested => !chosen.Keys.Any(field =>
                field.IsDay() && job.IsSet(field)
            ),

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

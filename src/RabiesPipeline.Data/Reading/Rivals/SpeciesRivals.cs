using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Rivals;

/// <summary>The rules about unused columns that may give each row's species or result.</summary>
internal static class SpeciesRivals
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
            var others = layout.Nameable.Where(sample =>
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
        var isList =
            layout.EachRow is RegisterEntry.Vaccination or RegisterEntry.Exposure
            || (job.Kind.ListsAnimals && CountRivals.HasOneAnimalToARow(layout, job));
        return new[] { Field.Species, Field.Result }
            .Where(field => isList && job.Kind.Seeks(field) && !layout.Has(field) && !job.IsSet(field))
            .Select(field => Ticked(field, layout, job))
            .OfType<Rival>();
    }

    private static Rival? Ticked(Field field, Layout layout, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        bool IsTick(string text) =>
            lexicon.Answers.Of(text) == true || text is "x" or "X" or "✓" or "✔" or "√" or "+" or "*";
        bool IsNo(string text) => lexicon.Answers.Of(text) == false;
        bool? Counts(ColumnSample sample) =>
            field == Field.Species ? NamesDogs(sample.Header, job) : NamesPositives(sample.Header, lexicon);
        var columns = layout
            .Nameable.Where(sample =>
                Counts(sample) is not null
                && sample.Seen.All(text => IsTick(text) || IsNo(text) || lexicon.IsBlank(text))
            )
            .ToArray();

        // By itself, "Stray dog" or "Other method" is about something else.
        if (field == Field.Species && !NamesChoices(columns, lexicon))
        {
            return null;
        }

        var others = Array.FindAll(columns, sample => Counts(sample) == false && sample.Seen.Any(IsTick));
        var own = Array.Find(columns, sample => Counts(sample) == true && sample.Seen.Count(IsTick) == 1);
        if (others.Length == 0 && !(field == Field.Species && own?.Seen.Any(IsNo) == true))
        {
            return null;
        }

        var ticks = others.Select(sample => (sample.Header, sample.Seen.Where(IsTick).ToArray()));
        return new(
            $"Do the columns {Quote.All(columns.Select(sample => sample.Header))} mark each row's {field.Name()} with "
                + "a tick or a 1?",
            new("No, every row counts", SourceChange.Column(field, null)),
            own is null
                ? new("Yes, the marked rows do not count", SourceChange.Exclude(job.Source, ticks))
                : new(
                    $"Yes, only the rows marked under {Quote.One(own.Header)} count",
                    SourceChange.Where(own.Header, own.Seen.First(IsTick))
                ),
            columns[0].Header,
            _ => Verdict.Open
        );
    }

    // Several columns that name species, or one whose header ends in nothing else.
    private static bool NamesChoices(ColumnSample[] columns, Lexicon lexicon) =>
        columns.Where(sample => !lexicon.Mentions(WordList.VagueSpecies, sample.Header)).ToArray()
            is { Length: > 0 } named
        && (
            columns.Length > 1
            || lexicon.Species.OfKey(TextKey.Of(named[0].Header.Split('/', '.', '_')[^1])) is not null
        );

    /// <summary>True for dogs, false for another species, and null for a header about anything else.</summary>
    private static bool? NamesDogs(string header, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        var parts = header.Split('/');
        var isOtherMatter =
            (parts.Length > 1 && job.RulesOut(parts[0], Field.Species))
            || lexicon.Mentions(WordList.OtherMatter, header)
            || lexicon.Mentions(WordList.NotACount, header);
        return !isOtherMatter && (lexicon.Species.Of(parts[^1]) ?? lexicon.SpeciesIn(header)) is { } species
            ? species == Species.Dog
            : null;
    }

    private static bool? NamesPositives(string header, Lexicon lexicon) =>
        header.Length > 2
        && lexicon.Answers.Of(header) is null
        && (lexicon.Results.Of(header.Split('/')[^1]) ?? lexicon.Results.Mentioned(header))
            is { } result
                and not TestResult.NotGiven
            ? result == TestResult.Positive
            : null;

    private static Answer Offer(Field field, ColumnSample sample) =>
        new($"{Quote.One(sample.Header)} gives {field.Meaning()}", SourceChange.Column(field, sample.Header));
}

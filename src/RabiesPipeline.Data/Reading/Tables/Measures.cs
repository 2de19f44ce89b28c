using RabiesPipeline.Data.Reading.Dhis2;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>
/// Moves the numbers of a table with one value to a row, such as a DHIS2 export, under the fields that they count.
/// </summary>
internal static class Measures
{
    private const int MostOffered = 8;

    /// <summary>Whether a label names something counted, and not an area.</summary>
    public static bool IsOne(string label, ReadingJob job) =>
        FieldOf(label, job) is not null || job.Lexicon.Mentions(WordList.Indicator, label);

    public static void MoveToFields(FieldTable table, ReadingJob job)
    {
        var measures = table[Field.Measure];
        var numbers = table.Fields.Where(SourceFields.IsFigure).ToList();
        if (numbers.Count > 1 && numbers.Remove(Field.Value))
        {
            table.Remove(Field.Value);
        }

        var labels = table.Rows.Select(row => measures[row].Text).Distinct().DistinctBy(TextKey.Of).ToArray();
        if (numbers is not [var source] || (source != Field.Value && labels.Length < 2))
        {
            return;
        }

        var values = table[source];
        table.Remove(source);
        var targets = job.Kind.ColumnsOfLabels(table, labels, values, job);
        var targetOf = measures.Map(cell => targets.GetValueOrDefault(TextKey.Of(cell.Text)));
        foreach (var row in table.Rows)
        {
            if (targetOf(row) is { } target)
            {
                target[row] = values[row];
            }
            else
            {
                table.LeaveOut(row);
            }
        }
    }

    /// <summary>The figure that a label names.</summary>
    public static Field? FieldOf(string label, ReadingJob job) =>
        job.Match(label)
            .Where(match => match.Key != Field.Value && match.Key.IsFigure())
            .OrderBy(match => match.Value.Certainty)
            .Select(match => (Field?)match.Key)
            .FirstOrDefault();

    /// <summary>All the values have one label, or none.</summary>
    public static Dictionary<string, FieldColumn> Single(
        FieldTable table,
        string[] labels,
        FieldColumn values,
        ReadingJob job
    )
    {
        var label = labels.FirstOrDefault() ?? "";
        var inWords = Dhis2Reader.IsIdentifier(label) ? null : label;
        var title = table.Rows.Select(row => table.SectionOf(row).Title).FirstOrDefault() ?? "";
        var named = FieldOf(inWords ?? "", job) ?? FieldOf(title, job);
        var figures = SourceFields
            .FieldsOf(job.Source.Kind)
            .Where(field => field.IsFigure() && field != Field.Negatives)
            .ToArray();
        var field = job.Kind.FieldOfValues(inWords, named, values, job)
            ?? (labels.Length == 0 ? figures[0] : (Field?)null)
            ?? throw Refuse
                .Headers(
                    "it is not clear what the numbers "
                        + $"count{(label.Length > 0 ? $": they are labelled {Quote.One(label)}" : "")}. "
                        + $"Label them with one of {string.Join(", ", figures.Select(SourceFields.Name))}, "
                        + "or name their column in \"columns\"."
                )
                .Asking(
                    "What do the numbers count?",
                    figures.Select(figure => new Answer(
                        $"They give {figure.Meaning()}",
                        SourceChange.Column(figure, values.Header)
                    ))
                );
        job.Note($"The numbers are read as \"{field.Name()}\".");
        return new() { [TextKey.Of(label)] = table.Ensure(field, values.Header) };
    }

    /// <summary>Of several labels for one field, that of dogs and then that of positives is read.</summary>
    public static Dictionary<string, FieldColumn> Several(FieldTable table, string[] labels, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        var byField = labels
            .Select(label => (Label: label, Named: FieldOf(label, job)))
            .Where(entry => entry.Named is not null && !lexicon.IsSummary(entry.Label))
            .GroupBy(entry => entry.Named!.Value, entry => entry.Label)
            .ToDictionary(
                field => field.Key,
                field =>
                    field
                        .GroupBy(label =>
                            (
                                lexicon.SpeciesIn(label) == Species.Dog,
                                lexicon.Results.Mentioned(label) == TestResult.Positive
                            )
                        )
                        .MaxBy(best => best.Key)!
                        .ToArray()
            );
        if (
            labels.Any(Dhis2Reader.IsIdentifier)
            || byField.Count == 0
            || byField.Values.Any(rivals => rivals.Length > 1)
            || (job.Kind.ListsAnimals && !byField.ContainsKey(Field.Count))
        )
        {
            var header = table[Field.Measure].Header;
            throw Refuse
                .Mixed(
                    $"its numbers count several things, which must not be added up: {Quote.All(labels)}. "
                        + "Keep one, or pick it with \"where\"."
                )
                .Asking(
                    "Which of these should be read?",
                    labels
                        .Take(MostOffered)
                        .Select(label => new Answer($"Only {Quote.One(label)}", SourceChange.Where(header, label)))
                );
        }

        job.Note(
            string.Join(' ', byField.Select(field => $"{Quote.One(field.Value[0])} is read as \"{field.Key.Name()}\"."))
        );
        if (labels.Except(byField.Values.Select(taken => taken[0])).ToArray() is { Length: > 0 } others)
        {
            job.Note($"Not used: {Quote.All(others)}.");
            job.Guess("reading.guess.label", byField.MinBy(field => field.Key).Value[0]);
        }

        return byField.ToDictionary(
            field => TextKey.Of(field.Value[0]),
            field => table.Ensure(field.Key, field.Value[0])
        );
    }
}

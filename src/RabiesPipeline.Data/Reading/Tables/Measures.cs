using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>
/// Moves the numbers of a table with one value to a row, such as a DHIS2 export, under the fields that they count.
/// </summary>
internal static class Measures
{
    private const int MostDrivers = 200;

    /// <summary>Whether a label names something counted, and not an area.</summary>
    public static bool IsOne(string label, ReadingJob job) =>
        FieldOf(label, job) is not null || job.Lexicon.Mentions(WordList.Indicator, label);

    public static void MoveToFields(FieldTable table, ReadingJob job)
    {
        LeaveOutDeleted(table, job);
        var measures = table[Field.Measure];
        var numbers = table.Fields.Where(SourceFields.IsFigure).ToList();
        if (numbers.Count > 1 && numbers.Remove(Field.Value))
        {
            table.Remove(Field.Value);
        }

        var deleted = table[Field.Deleted].Map(cell => job.Lexicon.Answers.Of(cell.Text) == true);
        var labels = table
            .Rows.Where(row => !deleted(row))
            .Select(row => measures[row].Text)
            .Distinct()
            .DistinctBy(TextKey.Of)
            .ToArray();
        if (numbers is not [var source] || (source != Field.Value && labels.Length < 2))
        {
            return;
        }

        var values = table[source];
        table.Remove(source);
        var targets =
            job.Kind == SourceKind.Drivers ? Drivers(table, labels, job)
            : labels.Length > 1 ? Several(table, labels, job)
            : Single(table, labels, values, job);
        var targetOf = measures.Map(cell => targets.GetValueOrDefault(TextKey.Of(cell.Text)));
        foreach (var row in table.Rows)
        {
            if ((labels.Length == 0 ? targets[""] : targetOf(row)) is { } target)
            {
                target[row] = deleted(row) ? new("0") : values[row];
            }
            else
            {
                table.LeaveOut(row);
            }
        }
    }

    private static (Field Field, HeaderMatch Match)? FieldOf(string label, ReadingJob job) =>
        job.Match(label)
            .Where(match => match.Key != Field.Value && match.Key.IsFigure())
            .OrderBy(match => match.Value.Certainty)
            .Select(match => ((Field, HeaderMatch)?)(match.Key, match.Value))
            .FirstOrDefault();

    // A DHIS2 identifier may hold a keyword by chance.
    private static bool IsCode(string label) =>
        label.Length == 11
        && label.All(char.IsAsciiLetterOrDigit)
        && (label.Any(char.IsDigit) || label.Count(char.IsUpper) is > 2 and < 11);

    // Among cases a deleted value stays as the zero that it now is, so that it replaces the figure of an earlier
    // export.
    private static void LeaveOutDeleted(FieldTable table, ReadingJob job)
    {
        var deleted = table[Field.Deleted].Map(cell => job.Lexicon.Answers.Of(cell.Text) == true);
        var rows = table.Rows.Where(deleted).ToList();
        if (rows.Count > 0)
        {
            job.Note($"Left out as deleted: {Quote.Lines(rows.ConvertAll(table.Line))}.");
        }

        if (job.Kind != SourceKind.Cases || !table.IsDhis2 || !table.Has(Field.Value) || table.Has(Field.Count))
        {
            rows.ForEach(table.LeaveOut);
        }
    }

    private static Dictionary<string, FieldColumn> Drivers(FieldTable table, string[] labels, ReadingJob job)
    {
        string Name(string label) =>
            job.Source.Columns.FirstOrDefault(column =>
                column.Value is not null && TextKey.Of(column.Value) == TextKey.Of(label)
            ).Key
            ?? label;
        return labels.Length > MostDrivers
                ? throw Refuse.TooLarge(
                    $"it names {labels.Length} drivers, and the limit is {MostDrivers}. Pick them with \"where\"."
                )
            : labels is [] ? new() { [""] = new("") }
            : labels is [""]
                ? throw Refuse.Headers(
                    "nothing names the driver. Add a column headed indicator, with the driver's name in each row."
                )
            : labels
                .Where(label => label.Length > 0)
                .ToDictionary(TextKey.Of, label => table.EnsureDriver(Name(label)));
    }

    private static Dictionary<string, FieldColumn> Single(
        FieldTable table,
        string[] labels,
        FieldColumn values,
        ReadingJob job
    )
    {
        var label = labels.FirstOrDefault() ?? "";
        var title = table.Rows.Select(row => table.SectionOf(row).Title).FirstOrDefault() ?? "";
        var named = (IsCode(label) ? null : FieldOf(label, job)?.Field)
            ?? (job.Kind == SourceKind.Cases ? null : FieldOf(title, job)?.Field);
        var isOtherThing =
            job.Kind == SourceKind.Cases
            && !IsCode(label)
            && job.Source.Where.Count == 0
            && (
                named == Field.Negatives
                || (
                    named is null
                    && (
                        job.Lexicon.Mentions(WordList.Indicator, label)
                        || job.Lexicon.Headers.Excludes(label, job.Kind, Field.Count)
                    )
                )
            );
        var figures = SourceFields.FieldsOf(job.Kind).Where(SourceFields.IsFigure).Select(SourceFields.Name);
        var field = (job.Kind, named) switch
        {
            _ when isOtherThing => null,
            (SourceKind.Cases, _) => Field.Count,
            (_, not null) => named,
            (SourceKind.Campaigns, _) => values.Values.Any(cell => cell.Text.EndsWith('%'))
                ? Field.Coverage
                : Field.Dogs,
            (SourceKind.Population, _) => Field.Dogs,
            _ => labels.Length == 0 ? Field.Exposures : null,
        }
            ?? throw Refuse.Headers(
                "it is not clear what the numbers "
                    + $"count{(label.Length > 0 ? $": they are labelled {Quote.One(label)}" : "")}. "
                    + "Label them with one of "
                    + $"{string.Join(", ", figures)}, or name their column in \"columns\"."
            );
        job.Note($"The numbers are read as \"{field.Name()}\".");
        return new() { [TextKey.Of(label)] = table.Ensure(field, values.Header) };
    }

    private static Dictionary<string, FieldColumn> Several(FieldTable table, string[] labels, ReadingJob job)
    {
        var lexicon = job.Lexicon;
        var byField = labels
            .Select(label => (Label: label, Named: FieldOf(label, job)))
            .Where(entry => entry.Named is not null && !lexicon.IsSummary(entry.Label))
            .GroupBy(entry => entry.Named!.Value.Field, entry => entry.Label)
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
            labels.Any(IsCode)
            || byField.Count == 0
            || byField.Values.Any(rivals => rivals.Length > 1)
            || (job.Kind == SourceKind.Cases && !byField.ContainsKey(Field.Count))
        )
        {
            var header = table[Field.Measure].Header;
            throw Refuse.Mixed(
                $"its numbers count several things, which must not be added up: {Quote.All(labels)}. "
                    + $"Keep one, or pick it on the source with \"where\": {{ \"{Quote.Short(header)}\": "
                    + $"\"{Quote.Short(labels[0])}\" }}."
            );
        }

        job.Note(
            string.Join(' ', byField.Select(field => $"{Quote.One(field.Value[0])} is read as \"{field.Key.Name()}\"."))
        );
        if (labels.Except(byField.Values.Select(taken => taken[0])).ToArray() is { Length: > 0 } others)
        {
            job.Note($"Not used: {Quote.All(others)}.");
        }

        return byField.ToDictionary(
            field => TextKey.Of(field.Value[0]),
            field => table.Ensure(field.Key, field.Value[0])
        );
    }
}

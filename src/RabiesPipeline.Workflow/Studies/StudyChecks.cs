using System.ComponentModel.DataAnnotations;

namespace RabiesPipeline.Workflow.Studies;

/// <summary>Checks that attributes cannot express.</summary>
internal static class StudyChecks
{
    /// <summary>More lines than this cannot be told apart on a chart.</summary>
    public const int MostVariants = 12;

    /// <summary>
    /// The limits of a <see cref="RangeAttribute"/> for each number of a list, which must be neither empty nor too long
    /// to show.
    /// </summary>
    public static IEnumerable<ValidationResult> Each(
        IReadOnlyList<double>? values,
        double low,
        double high,
        string property
    ) =>
        values is null
            ? []
            :
            [
                .. Count(values.Count, 1, property),
                .. values
                    .Index()
                    .Where(entry => !(entry.Item >= low && entry.Item <= high))
                    .Select(entry => new ValidationResult(
                        FormattableString.Invariant($"give a number from {low} to {high}."),
                        [$"{property}[{entry.Index}]"]
                    )),
            ];

    public static IEnumerable<ValidationResult> Count(int count, int least, string property) =>
        count >= least && count <= MostVariants
            ? []
            : [new($"it has {count} entries. Give from {least} to {MostVariants}.", [property])];
}

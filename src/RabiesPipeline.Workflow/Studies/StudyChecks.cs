using System.ComponentModel.DataAnnotations;

namespace RabiesPipeline.Workflow.Studies;

/// <summary>Checks that attributes cannot express.</summary>
internal static class StudyChecks
{
    /// <summary>More lines than this cannot be told apart on a chart.</summary>
    public const int MostVariants = 12;

    /// <summary>The limits of a <see cref="RangeAttribute"/> for each number of a list, which must be neither empty nor too long to show.</summary>
    public static IEnumerable<ValidationResult> Each(IReadOnlyList<double>? values, double low, double high, string property) => values is null ? [] :
    [
        .. Count(values.Count, 1, property),
        .. values.Where(value => !(value >= low && value <= high))
            .Select(value => new ValidationResult(FormattableString.Invariant($"a list of numbers from {low} to {high}, but it holds {value}"), [property])),
    ];

    public static IEnumerable<ValidationResult> Count(int count, int least, string property) =>
        count >= least && count <= MostVariants ? [] : [new($"a list of {least} to {MostVariants} entries, but it has {count}", [property])];
}

using System.Collections.ObjectModel;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading;

/// <summary>A site's <c>vocabulary</c>: its own words, added to those that the reader knows.</summary>
public sealed record VocabularySettings : IValidatableObject
{
    [Description("More headers for each field, in any source.")]
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Headers { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<string>>.Empty;

    [Description("Words for a dog.")]
    public IReadOnlyList<string> Dog { get; init; } = [];

    [Description("Words for any other species.")]
    public IReadOnlyList<string> OtherSpecies { get; init; } = [];

    [Description("Words for a positive result.")]
    public IReadOnlyList<string> Positive { get; init; } = [];

    [Description("Words for a negative result.")]
    public IReadOnlyList<string> Negative { get; init; } = [];

    [Description("Words for a result that is pending, inconclusive or unfit: neither a case nor a negative.")]
    public IReadOnlyList<string> Undecided { get; init; } = [];

    [Description("Words for a case that was not tested. It counts.")]
    public IReadOnlyList<string> NotTested { get; init; } = [];

    [Description("Words for male.")]
    public IReadOnlyList<string> Male { get; init; } = [];

    [Description("Words for female.")]
    public IReadOnlyList<string> Female { get; init; } = [];

    [Description("Words for yes.")]
    public IReadOnlyList<string> Yes { get; init; } = [];

    [Description("Words for no.")]
    public IReadOnlyList<string> No { get; init; } = [];

    [Description("Words for a confined dog.")]
    public IReadOnlyList<string> Confined { get; init; } = [];

    [Description("Words for an owned dog that roams.")]
    public IReadOnlyList<string> FreeRoaming { get; init; } = [];

    [Description("Words for a dog without an owner.")]
    public IReadOnlyList<string> Stray { get; init; } = [];

    [Description("Words that mean that no value was given.")]
    public IReadOnlyList<string> Blank { get; init; } = [];

    [Description("Words that label a row of totals.")]
    public IReadOnlyList<string> Total { get; init; } = [];

    [Description("The twelve month names, from January. Further sets of twelve may follow.")]
    public IReadOnlyList<string> Months { get; init; } = [];

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        var fields = Enum.GetValues<SourceKind>().SelectMany(SourceFields.Of).Distinct().ToArray();
        foreach (var unknown in Headers.Keys.Except(fields))
        {
            yield return new(
                $"'{unknown}' is not a field. The fields are {string.Join(", ", fields)}.",
                [nameof(Headers)]
            );
        }

        if (Months.Count % 12 != 0)
        {
            yield return new($"it has {Months.Count} names. Give all twelve, from January.", [nameof(Months)]);
        }
    }
}

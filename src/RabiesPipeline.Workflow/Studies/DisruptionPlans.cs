using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace RabiesPipeline.Workflow.Studies;

internal sealed record StudyCampaign
{
    [Description("The campaign's day.")]
    public required DateOnly Date { get; init; }

    [Description("The share of dogs reached.")]
    [Range(0d, 1)]
    public required double Coverage { get; init; }
}

internal sealed record OneYearPlan : IValidatableObject
{
    [Description("The day of the year's campaign.")]
    public required DateOnly Campaign { get; init; }

    [Description("The shares of dogs that it might reach.")]
    public IReadOnlyList<double> Coverages { get; init; } = [0.8, 0.58, 0];

    [Description("The mean days from onset to death to try.")]
    public IReadOnlyList<double> SurvivalDays { get; init; } = [2.534247, 3.7];

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        [
            .. StudyChecks.Each(Coverages, 0, 1, nameof(Coverages)),
            .. StudyChecks.Each(SurvivalDays, 0.25, 60, nameof(SurvivalDays)),
        ];
}

internal sealed record DisruptionsPlan : IValidatableObject
{
    [Description("Years to run.")]
    [Range(1, 50)]
    public int Years { get; init; } = 5;

    [Description("The day of the first campaign. The others fall on its anniversaries.")]
    public required DateOnly FirstCampaign { get; init; }

    [Description("A normal year.")]
    public ControlYear Normal { get; init; } = new() { Coverage = 0.58, SurvivalDays = 2.5 };

    [Description("A disrupted year.")]
    public ControlYear During { get; init; } = new() { Coverage = 0.123, SurvivalDays = 3.7 };

    [Description("The lengths of disruption to compare, in years.")]
    public IReadOnlyList<int> DisruptedYears { get; init; } = [0, 1, 2, 3];

    public ControlYear In(int year, int disruptedYears) => year < disruptedYears ? During : Normal;

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        StudyChecks.Each([.. DisruptedYears.Select(years => (double)years)], 0, Years, nameof(DisruptedYears));
}

internal sealed record ControlYear
{
    [Description("The share of dogs that the year's campaign reaches.")]
    [Range(0d, 1)]
    public required double Coverage { get; init; }

    [Description("Mean days from onset to death or removal.")]
    [Range(0.25, 60)]
    public required double SurvivalDays { get; init; }
}

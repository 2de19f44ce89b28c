using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace RabiesPipeline.Models.Costs;

/// <summary>The <c>costs</c> settings of a site.</summary>
public sealed record CostSettings : IValidatableObject
{
    [Description("The currency of the prices and the budget. Default USD; any other needs all four prices.")]
    [RegularExpression("^[A-Z]{3}$", ErrorMessage = "a code of three capital letters, such as TZS")]
    public string Currency { get; init; } = Prices.Dollars;

    [Description("The price of a dose for a dog, with its syringe and certificate. Default 0.81.")]
    [Range(0, 1e9)]
    public double? PerDose { get; init; }

    [Description("The price of one team for one day. Default 76.72.")]
    [Range(0, 1e10)]
    public double? PerTeamDay { get; init; }

    [Description("The fixed cost of visiting an area, whatever its doses. Default 11.92.")]
    [Range(0, 1e10)]
    public double? PerVisit { get; init; }

    [Description("The price of treating one bite patient. Default 25.11.")]
    [Range(0, 1e10)]
    public double? PerCourse { get; init; }

    [Description("Patients treated in a year for bites by animals that are not rabid. Default: from the register.")]
    [Range(0, 1e9)]
    public double? OtherPatientsPerYear { get; init; }

    [Description("The yearly rate at which later costs are discounted. Default 0.03.")]
    [Range(0, 0.5)]
    public double DiscountRate { get; init; } = 0.03;

    [Description("Years of life lost with each death, not discounted. Default 48.5.")]
    [Range(1d, 100)]
    public double LifeYearsPerDeath { get; init; } = 48.5;

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Currency != Prices.Dollars && Prices.Of(this).Assumed.Count > 0)
        {
            yield return new(
                "the default prices are in USD. Set all of perDose, perTeamDay, perVisit and perCourse in this currency.",
                [nameof(Currency)]
            );
        }
    }
}

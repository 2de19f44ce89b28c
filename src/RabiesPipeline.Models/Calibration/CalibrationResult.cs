using System.Text.Json.Serialization;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Calibration;

/// <summary>An area's own vaccination history.</summary>
public sealed record AreaPulses(string Area, IReadOnlyList<Pulse> Pulses)
{
    /// <summary>As counted for the run month's year.</summary>
    [JsonInclude]
    internal double? Dogs { get; init; }
}

/// <summary>The share of dogs immune at the end of a month.</summary>
public sealed record ImmunityMonth(Month Month, double ImmuneShare);

/// <summary>A month's value with its 95% interval.</summary>
public sealed record MonthEstimate(Month Month, Interval Estimate);

/// <summary>
/// A calendar year of vaccination in the whole site. The run month's year is only complete in December.
/// </summary>
/// <param name="Doses">As recorded, before any cap. Null where no campaign of the year gives a number.</param>
/// <param name="Coverage">
/// The share of dogs reached. Null for a year without a usable record, which the models run as no vaccination.
/// </param>
/// <param name="IsFromSurvey">The coverage comes from the vaccination dates of surveyed dogs.</param>
public sealed record VaccinationYear(int Year, long? Doses, double? Dogs, double? Coverage, bool IsFromSurvey);

/// <summary>The share of a year's surveyed dogs said to be vaccinated, with its 95% Wilson interval.</summary>
/// <param name="Month">The month by which half of those dogs had been seen. Null for rows without a date.</param>
/// <param name="ModelledShare">The modelled share immune, averaged over the months in which the dogs were seen.</param>
public sealed record SurveyImmunity(Month? Month, int Dogs, Interval Share, double? ModelledShare);

/// <summary>What the <c>calibrate</c> step finds. Rates are per day.</summary>
public sealed record CalibrationResult
{
    /// <summary>μ.</summary>
    public required Parameter BackgroundDeathRate { get; init; }

    /// <summary>α.</summary>
    public required Parameter RabiesDeathRate { get; init; }

    /// <summary>γ, one over the incubation period.</summary>
    public required Parameter OnsetRate { get; init; }

    /// <summary>ν₂.</summary>
    public required Parameter ImmunityLossRate { get; init; }

    /// <summary>Where it is fitted, its records are the reported months that the fit used.</summary>
    public required Parameter R0 { get; init; }

    /// <summary>β = R₀ (γ + μ)(μ + α) / γ.</summary>
    public required Parameter TransmissionRate { get; init; }

    public required Parameter ReportedShare { get; init; }

    /// <summary>0.49 × the mean number of dogs bitten by a case. Null where the cases do not give it.</summary>
    public Parameter? R0FirstGuess { get; init; }

    /// <summary>Infected dogs that arrive in a year. Null where it is neither set nor can be estimated.</summary>
    public Parameter? ImportsPerYear { get; init; }

    /// <summary>Dogs in the run month's year. Null where the site gives no number.</summary>
    public double? Dogs { get; init; }

    /// <summary>Set where <see cref="Dogs"/> is estimated from people.</summary>
    [JsonInclude]
    internal DogEstimate? DogEstimate { get; init; }

    /// <summary>Coverage comes from doses over such an estimate, so it may never be called enough.</summary>
    [JsonInclude]
    internal bool CoverageIsRough { get; init; }

    /// <summary>For the site as a whole, in date order. Empty means that vaccination is unknown.</summary>
    public IReadOnlyList<Pulse> Pulses { get; init; } = [];

    /// <summary>In name order. An area whose coverage cannot be told is left out.</summary>
    public IReadOnlyList<AreaPulses> AreaPulses { get; init; } = [];

    /// <summary>Every year from the first with a vaccination record to the run month's.</summary>
    public IReadOnlyList<VaccinationYear> VaccinationYears { get; init; } = [];

    /// <summary>One for each month under surveillance. Empty where the site has no usable vaccination record.</summary>
    public IReadOnlyList<ImmunityMonth> Immunity { get; init; } = [];

    /// <summary>Standing immunity as surveys found it, in date order. It makes no pulse.</summary>
    public IReadOnlyList<SurveyImmunity> SurveyImmunity { get; init; } = [];

    /// <summary>
    /// R₀ × the share not immune, at the end of each month under surveillance. Empty where <see cref="Immunity"/> is.
    /// </summary>
    public IReadOnlyList<MonthEstimate> EffectiveReproduction { get; init; } = [];

    /// <summary>The model against the cases. Null without a number of dogs, or with too few cases to fit.</summary>
    public CaseFit? Fit { get; init; }

    /// <summary>
    /// Joint draws of the rates and of the state at the end of the run month, from which the ODE scenarios start: 1,000
    /// of them, or one where every parameter is fixed. Empty without a number of dogs or any reported month.
    /// </summary>
    public IReadOnlyList<CalibrationDraw> Draws { get; init; } = [];

    public IReadOnlyList<Notice> Warnings { get; init; } = [];

    /// <summary>
    /// The site's doses over dogs in the 12 months up to and including a month. Null where vaccination is unknown.
    /// </summary>
    public double? CoverageInYearTo(Month month) => Coverage.InYearTo(Pulses, AreaPulses, month, null);

    /// <summary>The same for one area. Null also for an area with doses and no number of dogs.</summary>
    public double? CoverageInYearTo(Month month, string area) => Coverage.InYearTo(Pulses, AreaPulses, month, area);

    /// <summary>The draws as members of an SEIV ensemble.</summary>
    internal SeivMember[] Members() =>
        [.. Draws.Select(draw => draw.ToMember(OnsetRate.Value, ImmunityLossRate.Value))];
}

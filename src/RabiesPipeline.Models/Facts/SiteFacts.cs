using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Seiv;

namespace RabiesPipeline.Models.Facts;

/// <summary>
/// What a site's records and settings say before any model of the epidemic is fitted, as known at the end of the run
/// month. Each fact is worked out when it is first asked for. A model that needs one reads it here, or from the copy in
/// the <see cref="CalibrationResult"/>.
/// </summary>
/// <param name="completeness">Without it every month counts as whole.</param>
internal sealed class SiteFacts(SiteData data, SiteParameters parameters, Completeness? completeness = null)
{
    public SiteData Data => data;

    public SiteParameters Parameters => parameters;

    public Completeness Completeness { get; } = completeness ?? new(DelayEvidence.None, [], Provisional: false);

    public R0Prior R0Prior => R0Prior.Of(parameters);

    /// <summary>Incubation, survival, life span, immunity and the reported share.</summary>
    public DirectEstimates Rates => field ??= new(data, parameters);

    /// <summary>In the run month's year, found as the dogs are. Null where the site gives no number.</summary>
    public double? People =>
        field ??= new DogPopulation(data.Population.Select(row => row with { Dogs = row.People }), null).OfSite(
            data.Month.Year
        );

    /// <summary>Set only where the site gives people and no number of dogs at all.</summary>
    public DogEstimate? DogEstimate =>
        parameters.Dogs is null && data.Population.All(row => row.Dogs is null) && People is { } people
            ? field ??= new(people, parameters.PeoplePerDog ?? DogEstimate.UsualPeoplePerDog)
            : null;

    public DogPopulation Population => field ??= DogPopulation.Of(data.Population, parameters.Dogs, DogEstimate);

    /// <summary>In the run month's year. Null where the site gives no number.</summary>
    public double? Dogs => Population.OfSite(data.Month.Year);

    public DogNumbers? DogsByMonth => field ??= DogNumbers.UpTo(Population, data.Month);

    /// <summary>In the run month's year, in name order.</summary>
    public IReadOnlyList<AreaDogs> DogsByArea => field ??= new AreaSizes(data, Population).In(data.Month.Year);

    public VaccinationHistory Vaccination => field ??= VaccinationHistory.Of(data, parameters.Dogs, DogEstimate);

    /// <summary>Doses over dogs in the 12 months that end with a month. Null where that is unknown.</summary>
    /// <param name="area">Null for the whole site.</param>
    public double? CoverageInYearTo(Month month, string? area = null) =>
        Coverage.InYearTo(Vaccination.Pulses, Vaccination.Areas, month, area);

    /// <summary>
    /// The share of dogs immune at the end of each month. Null where vaccination is unknown. An area's dogs are taken
    /// to grow as the site's do.
    /// </summary>
    /// <param name="area">Null for the whole site.</param>
    public double[]? ImmuneShares(Month first, Month last, string? area = null) =>
        Vaccination.PulsesOf(area) is { } pulses
            ? Immunity.AtMonthEnds(
                pulses,
                first,
                last,
                Rates.ImmunityLossRate.Value,
                Rates.BackgroundDeathRate.Value,
                DogsByMonth
            )
            : null;
}

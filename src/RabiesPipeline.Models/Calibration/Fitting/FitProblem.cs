using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Calibration.Fitting;

/// <summary>What every fit of the SEIV model to a site's cases starts from.</summary>
internal sealed record FitProblem(
    MonthlyCounts Cases,
    Completeness? Completeness,
    IReadOnlyList<Pulse> Pulses,
    DogNumbers Dogs,
    DirectEstimates Known,
    SiteParameters Parameters,
    Seed Seed,
    int Threads
)
{
    public const int DrawCount = 1000;

    /// <summary>
    /// With fewer cases the equations would be following fractions of a dog, and would read a few months without cases
    /// as a low R₀.
    /// </summary>
    public const int FewestCases = 10;

    public double ReportedShare => Known.ReportedShare.Value;

    /// <summary>The day after the run month, at whose start the scenarios begin.</summary>
    public DateOnly End => (Cases.Last + 1).FirstDay;

    /// <summary>
    /// With every parameter fixed the draws differ only in prevalence, and the median one stands for them all.
    /// </summary>
    public CalibrationDraw[] OneIfFixed(CalibrationDraw[] draws) =>
        Parameters is { R0: not null, ImportsPerYear: not null } && !Known.AreUncertain
            ? [draws.OrderBy(draw => draw.E).ElementAt(draws.Length / 2)]
            : draws;

    /// <summary>
    /// The share of a month's onsets that its count should hold by now. Late reports must not be read as a fall in
    /// rabies.
    /// </summary>
    public double SeenShare(Month month) => ReportedShare * (Completeness?.ShareOf(month) ?? 1);

    /// <summary>
    /// The share of dogs immune at the start of a day, as a function of how many standard deviations μ is from its
    /// estimate.
    /// </summary>
    public Func<double, double> ImmuneShareOn(DateOnly day)
    {
        double Share(double deviations) =>
            Immunity.At(Pulses, [day], Known.ImmunityLossRate.Value, Known.BackgroundDeathRate.At(deviations), Dogs)[0];

        var central = Share(0);
        var higher = Share(1);
        return deviations =>
            higher > 0 ? Math.Min(central * Math.Pow(higher / central, deviations), Math.Max(central, 0.999)) : 0;
    }

    /// <summary>
    /// The state in which dogs turn rabid at a constant rate. At most half of those not immune are infected.
    /// </summary>
    public SeivState SteadyState(SeivRates rates, double rabidPerMonth, double immuneShare, Month month)
    {
        var dogs = Dogs.In(month);
        var days = (1 / rates.OnsetRate) + (1 / rates.RabiesDeathRate);
        var onsetsPerDay = Math.Min(rabidPerMonth / Month.MeanDays, 0.5 * (1 - immuneShare) * dogs / days) / dogs;
        return SeivModel.InDogs(
            onsetsPerDay / rates.OnsetRate,
            onsetsPerDay / rates.RabiesDeathRate,
            immuneShare,
            dogs
        );
    }
}

/// <summary>What the cases say about transmission, by whichever method the site's data allow.</summary>
internal sealed record TransmissionEstimate(
    Parameter R0,
    Parameter? ImportsPerYear,
    CaseFit? Fit,
    IReadOnlyList<CalibrationDraw> Draws,
    IReadOnlyList<Notice> Warnings
);

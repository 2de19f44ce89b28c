using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration.Fitting;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Calibration;

/// <summary>
/// Estimates the SEIV model's parameters for a site. What the data cannot support takes a default, and the result says
/// so.
/// </summary>
public static class Calibrator
{
    /// <param name="introduced">
    /// The day on which one exposed dog arrived in a rabies-free population, where that is known.
    /// </param>
    /// <param name="completeness">
    /// How much of the newest months has been reported. Without it they count as whole.
    /// </param>
    public static CalibrationResult Run(
        SiteData data,
        SiteParameters parameters,
        DateOnly? introduced,
        Seed seed,
        int threads,
        Completeness? completeness = null
    ) => Run(new SiteFacts(data, parameters, completeness), introduced, seed, threads);

    internal static CalibrationResult Run(SiteFacts facts, DateOnly? introduced, Seed seed, int threads)
    {
        var data = facts.Data;
        var parameters = facts.Parameters;
        var known = facts.Rates;
        var history = facts.Vaccination;

        // More imports than dogs is a mistake in the settings, and would make the equations too stiff to solve.
        Notice[] settingWarnings =
            parameters.ImportsPerYear > facts.Dogs
                ? [new Notice("calibrate.tooManyImports").WithNumber("imports", parameters.ImportsPerYear!.Value)]
                : [];
        parameters = settingWarnings.Length > 0 ? parameters with { ImportsPerYear = null } : parameters;
        var transmission = facts.DogsByMonth is not { } dogs
            ? WithoutDogs(known, parameters)
            : Fit(
                new(data.Cases, facts.Completeness, history.Pulses, dogs, known, parameters, seed, threads),
                introduced
            );

        double[] Immune(Month first, Month last) => facts.ImmuneShares(first, last) ?? [];

        var immunity = data
            .Cases.Months.Zip(Immune(data.Cases.First, data.Month), (month, share) => new ImmunityMonth(month, share))
            .ToArray();
        var result = new CalibrationResult
        {
            BackgroundDeathRate = known.BackgroundDeathRate,
            RabiesDeathRate = known.RabiesDeathRate,
            OnsetRate = known.OnsetRate,
            ImmunityLossRate = known.ImmunityLossRate,
            ReportedShare = known.ReportedShare,
            R0 = transmission.R0,
            R0FirstGuess = known.R0FirstGuess,
            TransmissionRate = TransmissionRate(transmission, known, seed.For("transmission").Stream()),
            ImportsPerYear = transmission.ImportsPerYear,
            Dogs = facts.Dogs,
            DogEstimate = facts.DogEstimate,
            CoverageIsRough =
                facts.DogEstimate is not null && data.Campaigns.Any(row => row is { Coverage: null, Dogs: > 0 }),
            Pulses = history.Pulses,
            AreaPulses = history.Areas,
            VaccinationYears = Years(data, history, facts.Population),
            Immunity = immunity,
            SurveyImmunity = SurveyedVaccination.StandingImmunity(data.Survey, Immune),
            EffectiveReproduction = [.. immunity.Select(month => Effective(transmission.R0, month))],
            Fit = transmission.Fit,
            Draws = transmission.Draws,
        };
        return result with
        {
            Warnings =
            [
                .. settingWarnings,
                .. transmission.Warnings,
                .. CalibrationWarnings.Of(result, data),
                .. history.Warnings,
                .. known.Warnings,
            ],
        };
    }

    private static Parameter Prior(SiteParameters parameters) =>
        Parameter.Lognormal(R0Prior.Of(parameters).Median, R0Prior.Of(parameters).LogSd, ParameterSource.Default);

    private static TransmissionEstimate Fit(FitProblem problem, DateOnly? introduced)
    {
        var endemic = new EndemicFit(problem, Prior(problem.Parameters));
        if (
            !(
                introduced < problem.End
                && new IntroductionFit(problem, introduced.Value) is { IsPossible: true } leastSquares
            )
        )
        {
            return endemic.Run();
        }

        var estimate = leastSquares.Run();
        var isInDoubt = problem.Parameters.R0 is null && estimate.Fit is { IsPoor: true } or { MissesInRuns: true };
        return isInDoubt && endemic.Run() is { Fit: not null } second
            ? estimate with
            {
                Fit = estimate.Fit! with { R0WithChance = second.R0 },
            }
            : estimate;
    }

    private static TransmissionEstimate WithoutDogs(DirectEstimates known, SiteParameters parameters)
    {
        var imports = parameters.ImportsPerYear is { } set ? Parameter.Given(set, set) : null;
        return parameters.R0 is { } r0
            ? new(Parameter.Given(r0, r0), imports, null, [], [])
            : new(
                known.PreciseFirstGuess ?? Prior(parameters),
                imports,
                null,
                [],
                [new Notice("calibrate.noDogs").WithPhrase("source", EndemicFit.R0Source(known))]
            );
    }

    private static Parameter TransmissionRate(
        TransmissionEstimate transmission,
        DirectEstimates known,
        RandomStream random
    )
    {
        var r0 = transmission.R0;
        var value = known.Rates(r0.Value, 0).TransmissionRate;
        var draws =
            transmission.Draws.Count > 0
                ? transmission.Draws.Select(draw =>
                    draw.ToMember(known.OnsetRate.Value, known.ImmunityLossRate.Value).Rates
                )
                : Enumerable
                    .Range(0, FitProblem.DrawCount)
                    .Select(_ => known.Rates(r0.At(random.Normal()), 0, random.Normal(), random.Normal()));
        var spread = Interval.OfDraws(draws.Select(rates => rates.TransmissionRate), 0.95);
        var isEstimated = new[] { r0, known.BackgroundDeathRate, known.RabiesDeathRate }.Any(part =>
            part.Source == ParameterSource.Estimated
        );
        var source = isEstimated && r0.Source != ParameterSource.Default ? ParameterSource.Estimated : r0.Source;
        return new(value, Math.Min(spread.Low, value), Math.Max(spread.High, value), source, r0.Records);
    }

    private static MonthEstimate Effective(Parameter r0, ImmunityMonth month)
    {
        var susceptible = 1 - month.ImmuneShare;
        return new(month.Month, new(r0.Value * susceptible, r0.Low * susceptible, r0.High * susceptible));
    }

    private static VaccinationYear[] Years(SiteData data, VaccinationHistory history, DogPopulation population)
    {
        var pulses = history.Pulses.ToLookup(pulse => pulse.Start.Year);
        var doses = data
            .Campaigns.Where(campaign => campaign.Dogs is not null)
            .ToLookup(campaign => campaign.Start.Year, campaign => (long)campaign.Dogs!);
        var first = pulses
            .Select(year => year.Key)
            .Concat(doses.Select(year => year.Key))
            .Append(data.Month.Year + 1)
            .Min();
        return
        [
            .. Enumerable
                .Range(first, data.Month.Year - first + 1)
                .Select(year => new VaccinationYear(
                    year,
                    doses.Contains(year) ? doses[year].Sum() : null,
                    population.OfSite(year),
                    pulses.Contains(year)
                        ? pulses[year].Aggregate(0.0, (reached, pulse) => reached + ((1 - reached) * pulse.Coverage))
                        : null,
                    history.SurveyYears.Contains(year)
                )),
        ];
    }
}

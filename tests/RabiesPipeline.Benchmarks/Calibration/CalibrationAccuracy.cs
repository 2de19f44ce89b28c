using MathNet.Numerics.Statistics;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Tests.Calibration.Simulated;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Benchmarks.Calibration;

internal sealed class CalibrationAccuracy : IMeasurement
{
    private const int Sites = 100;

    public string Name => "calibration";

    public string Description =>
        "Recovery of known parameters from synthetic sites, and how often the 95% intervals hold them";

    public void Run()
    {
        var introduced = new SimulatedSite { R0 = 1.33 };
        var endemic = new SimulatedSite { Exposed = 30, ImportsPerYear = 20 };
        var island = new SimulatedSite
        {
            Exposed = 5,
            ImportsPerYear = 6,
            Dogs = 5000,
            ReportedShare = 0.6,
            Coverage = 0.6,
            IsStochastic = true,
        };
        SimulatedSite FromPrior(SimulatedSite site, RandomStream random) =>
            site with
            {
                R0 = 1.2 * Math.Exp(0.1 * random.Normal()),
            };

        Console.WriteLine(
            $"{Sites} sites a row. Errors are relative. "
                + "Target: about 95% of intervals hold the truth (chance gives ±4%)."
        );
        Console.WriteLine(
            "| Truth | Median cases | R₀ bias | R₀ error (RMS) | R₀ held | β held | μ held | α held "
                + "| Imports held | Warned of the fit | Missed R₀ unwarned |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|---|");
        var results = Row("Introduced, R₀ 1.33, Poisson counts", _ => introduced);
        Row("Introduced, R₀ 1.45, counts of size 5", _ => introduced with { R0 = 1.45, Size = 5 });
        Row("Introduced, R₀ 1.33, spread by chance", _ => introduced with { IsStochastic = true });
        Row("Endemic, R₀ from the prior, counts of size 5", random => FromPrior(endemic, random) with { Size = 5 });
        Row("Endemic, R₀ 1.6, Poisson counts", _ => endemic with { R0 = 1.6 });
        Row("Endemic, R₀ from the prior, spread by chance", random =>
            FromPrior(endemic, random) with
            {
                IsStochastic = true,
            }
        );
        Row("Island, R₀ from the prior, spread by chance", random => FromPrior(island, random));

        Console.WriteLine(
            $"1/μ, true {introduced.LifeDays}: "
                + $"mean {results.Average(result => 1 / result.BackgroundDeathRate.Value):0.0} days"
        );
        Console.WriteLine(
            $"1/α, true {introduced.SurvivalDays}: "
                + $"mean {results.Average(result => 1 / result.RabiesDeathRate.Value):0.000} days"
        );
        var missed = results
            .SelectMany(result => result.Pulses)
            .Max(pulse => Math.Abs(pulse.Coverage - introduced.Coverage));
        Console.WriteLine($"Coverage from doses, true {introduced.Coverage}: largest error {missed:0.0e0}");
    }

    // Where chance ends the outbreak before there is anything to fit, another site is drawn.
    private static CalibrationResult[] Row(string name, Func<RandomStream, SimulatedSite> draw)
    {
        var trials = Replicates.Run(Sites, Environment.ProcessorCount, trial =>
        {
            var (site, seed, cases) = Enumerable
                .Range(0, int.MaxValue)
                .Select(attempt => new Seed(2).For(name).For(trial).For(attempt))
                .Select(seed => (Site: draw(seed.For("truth").Stream()), Seed: seed))
                .Select(drawn => (drawn.Site, drawn.Seed, Cases: drawn.Site.Data(drawn.Seed).Cases.Total))
                .First(drawn => drawn.Cases >= 10);
            return (Site: site, Cases: (double)cases, Result: site.Calibrate(seed) with { Draws = [] });
        });
        string Held(Func<CalibrationResult, Parameter> estimate, Func<SimulatedSite, double> truth) =>
            Share(trials.Count(trial => Holds(estimate(trial.Result), truth(trial.Site))));

        var errors = trials.Select(trial => 100 * ((trial.Result.R0.Value / trial.Site.R0) - 1)).ToArray();
        string[] cells =
        [
            name,
            $"{trials.Select(trial => trial.Cases).Median():N0}",
            $"{errors.Mean():+0.0;−0.0;0.0}%",
            $"{errors.RootMeanSquare():0.0}%",
            Held(result => result.R0, site => site.R0),
            Held(result => result.TransmissionRate, site => site.TransmissionRate),
            Held(result => result.BackgroundDeathRate, site => 1 / site.LifeDays),
            Held(result => result.RabiesDeathRate, site => 1 / site.SurvivalDays),
            trials[0].Site.ImportsPerYear > 0
                ? Held(result => result.ImportsPerYear!, site => site.ImportsPerYear)
                : "",
            Share(trials.Count(trial => IsWarned(trial.Result))),
            Share(trials.Count(trial => !IsWarned(trial.Result) && !Holds(trial.Result.R0, trial.Site.R0))),
        ];
        Console.WriteLine($"| {string.Join(" | ", cells)} |");
        return [.. trials.Select(trial => trial.Result)];
    }

    private static bool Holds(Parameter estimate, double truth) => estimate.Low <= truth && truth <= estimate.High;

    private static bool IsWarned(CalibrationResult result) => result.Fit is { IsPoor: true } or { MissesInRuns: true };

    private static string Share(int sites) => $"{100.0 * sites / Sites:0}%";
}

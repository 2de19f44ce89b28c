using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Tests.Calibration.Simulated;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Calibration;

/// <summary>
/// A quick form of the <c>calibration</c> measurement. A sound 95% interval fails each bound about one time in a
/// hundred.
/// </summary>
public class RecoveryTests
{
    [Fact]
    public void After_a_known_introduction_the_intervals_hold_the_truth_at_about_their_rate()
    {
        var site = new SimulatedSite { R0 = 1.45, Size = 10 };
        var results = Enumerable.Range(0, 60).Select(trial => site.Calibrate(new Seed(6).For(trial))).ToArray();

        Recovers(site.R0, results.Select(result => result.R0), 0.005, 53);
        Recovers(site.TransmissionRate, results.Select(result => result.TransmissionRate), 0.05, 53);
        Recovers(1 / site.LifeDays, results.Select(result => result.BackgroundDeathRate), 0.02, 53);
        Recovers(1 / site.SurvivalDays, results.Select(result => result.RabiesDeathRate), 0.05, 53);
        Assert.All(results, result => Assert.InRange(result.R0.High - result.R0.Low, 0.002, 0.1));
        Assert.All(results[0].Pulses, pulse => Close.To(site.Coverage, pulse.Coverage, 1e-12));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Where_rabies_was_already_present_R0_and_imports_are_recovered(bool spreadsByChance)
    {
        var site = new SimulatedSite
        {
            R0 = 1.25,
            Exposed = 30,
            ImportsPerYear = 40,
            IsStochastic = spreadsByChance,
        };
        var results = Enumerable.Range(0, 8).Select(trial => site.Calibrate(new Seed(7).For(trial))).ToArray();

        Recovers(site.R0, results.Select(result => result.R0), 0.015, 6);
        Recovers(site.ImportsPerYear, results.Select(result => result.ImportsPerYear!), 0.25, 6);

        // The prior's interval is 0.47 wide.
        Assert.All(results, result =>
            Assert.InRange(result.R0.High - result.R0.Low, 0.005, spreadsByChance ? 0.25 : 0.15)
        );
    }

    [Fact]
    public void A_least_squares_curve_that_misses_random_spread_gets_a_warning_and_a_second_fit()
    {
        var site = new SimulatedSite { R0 = 1.35, IsStochastic = true };
        var result = site.Calibrate(
            Enumerable
                .Range(0, 99)
                .Select(trial => new Seed(9).For(trial))
                .First(seed => site.Data(seed).Cases.Total > 500)
        );

        Assert.Contains(result.Warnings[0].Key, (string[])["calibrate.poorFit", "calibrate.missesInRuns"]);
        Assert.Equal("calibrate.withChance", result.Warnings[1].Key);
        Assert.InRange(site.R0, result.Fit!.R0WithChance!.Low, result.Fit.R0WithChance.High);
    }

    [Fact]
    public void Plentiful_cases_overrule_the_prior() =>
        Close.To(
            1.8,
            new SimulatedSite
            {
                R0 = 1.8,
                Exposed = 30,
                ImportsPerYear = 20,
            }
                .Calibrate(new(8))
                .R0.Value,
            0.015
        );

    private static void Recovers(double truth, IEnumerable<Parameter> estimates, double bias, int leastHeld)
    {
        Close.To(truth, estimates.Average(estimate => estimate.Value), bias);
        Assert.InRange(
            estimates.Count(estimate => estimate.Low <= truth && truth <= estimate.High),
            leastHeld,
            int.MaxValue
        );
    }
}

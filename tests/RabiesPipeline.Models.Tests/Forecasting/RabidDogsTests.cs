using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Tests.Forecasting.Simulated;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Forecasting;

public class RabidDogsTests
{
    private const int Sites = 40;

    // Each rabid dog infects 0.7 others in the next month, and is reported by chance. The tolerance is about three
    // standard errors of the sites' sum.
    [Theory]
    [InlineData(0.5, 0.85, 0.04)]
    [InlineData(1, 0.3, 0.12)]
    [InlineData(10, 0.1, 0.08)]
    public void The_years_rabid_dogs_are_unbiased_on_simulated_sites(double imports, double share, double tolerance)
    {
        var sites = Enumerable
            .Range(0, Sites)
            .Select(site =>
            {
                var random = new Seed(7).For(site).Stream();
                var last = (int)(imports / 0.3);
                int[] rabid =
                [
                    .. Enumerable
                        .Range(0, 20)
                        .Select(_ =>
                            last =
                                random.Poisson(imports)
                                + (last == 0 ? 0 : random.NegativeBinomial(0.7 * last, 0.5 * last))
                        ),
                ];
                var inputs = Counts.Inputs([.. rabid.Select(dogs => random.Binomial(dogs, share))]) with
                {
                    Parameters = new() { ReportedShare = share },
                    Particles = 1024,
                };
                return (
                    Real: rabid[^12..].Sum(),
                    Estimate: Forecaster.Run(inputs, null, null, 1).Result!.RabidDogsInYear
                );
            })
            .ToArray();

        Close.To(1, sites.Sum(site => site.Estimate.Value) / sites.Sum(site => site.Real), tolerance);
        Assert.InRange(sites.Count(site => site.Estimate.Contains(site.Real)), 0.75 * Sites, Sites);
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{sites.Sum(site => site.Estimate.Value)} estimated of {sites.Sum(site => site.Real)}"
        );
    }
}

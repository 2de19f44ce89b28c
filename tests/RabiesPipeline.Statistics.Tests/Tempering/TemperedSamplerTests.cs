using MathNet.Numerics.Statistics;
using RabiesPipeline.Statistics.Tempering;

namespace RabiesPipeline.Statistics.Tests.Tempering;

public class TemperedSamplerTests
{
    [Fact]
    public void A_narrow_ridge_gets_its_exact_normal_posterior()
    {
        var draws = new TemperedSampler(3, 200, SumSeenAs(3, 0.001), new(1)).Draw(4000);

        HasMoments(draws.Select(point => point[0] + point[1]), 3, 0.001);
        HasMoments(draws.Select(point => point[0]), 1.5, Math.Sqrt(0.5));
        HasMoments(draws.Select(point => point[2]), 0, 1);
    }

    [Fact]
    public void Two_peaks_keep_their_weights()
    {
        static double Peak(double x, double at) => Math.Exp(((x * x) - ((x - at) * (x - at) / 0.01)) / 2);
        var sampler = new TemperedSampler(
            1,
            1000,
            points => [.. points.Select(x => Math.Log((3 * Peak(x[0], 1)) + Peak(x[0], -1)))],
            new(3)
        );
        Close.To(0.75, sampler.Draw(1000).Count(point => point[0] > 0) / 1000.0, 0, 0.05);
    }

    [Fact]
    public void A_point_without_a_weight_is_never_drawn()
    {
        var sampler = new TemperedSampler(
            1,
            200,
            points => [.. points.Select(point => point[0] > 0 ? 0 : double.NaN)],
            new(4)
        );
        HasMoments(sampler.Draw(2000).Select(point => point[0]), Math.Sqrt(2 / Math.PI), Math.Sqrt(1 - (2 / Math.PI)));
    }

    private static LogWeights SumSeenAs(double seen, double noise) =>
        points => [.. points.Select(point => -Math.Pow((point[0] + point[1] - seen) / noise, 2) / 2)];

    private static void HasMoments(IEnumerable<double> draws, double mean, double deviation)
    {
        var found = draws.MeanStandardDeviation();
        Close.To(mean, found.Mean, 0, 0.15 * deviation, "mean");
        Close.To(deviation, found.StandardDeviation, 0.12, what: "standard deviation");
    }
}

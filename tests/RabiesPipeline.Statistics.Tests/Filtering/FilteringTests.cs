using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;
using RabiesPipeline.Statistics.Filtering;
using RabiesPipeline.Statistics.Scoring;

namespace RabiesPipeline.Statistics.Tests.Filtering;

public class FilteringTests
{
    [Theory]
    [InlineData(0.01)]
    [InlineData(0.99)]
    public void Resampling_gives_each_particle_its_share_to_within_one_and_keeps_its_fields_together(double uniform)
    {
        const int Count = 64;
        var filter = new ParticleFilter<Pair>(Count);
        for (var block = 0; block < filter.Blocks.Length; block++)
        {
            var number = Vector<float>.Indices + new Vector<float>(block * Vector<float>.Count);
            filter.Blocks[block] = new(number, -number);
        }

        double[] weights = [.. Enumerable.Range(0, Count).Select(i => i % 3 == 0 ? 1e-30 : i * i)];
        Array
            .ConvertAll(weights, weight => (float)Math.Log(weight) - 500)
            .CopyTo(MemoryMarshal.Cast<Vector<float>, float>(filter.LogWeights));

        Close.To(Math.Log(weights.Average()) - 500, filter.Resample(uniform), 1e-6);

        var particles = filter
            .Sample(Count)
            .SelectMany(block =>
                Enumerable.Range(0, Vector<float>.Count).Select(lane => (block.First[lane], block.Second[lane]))
            )
            .ToArray();
        Assert.All(particles, particle => Assert.Equal(particle.Item1, -particle.Item2));
        Assert.All(Enumerable.Range(0, Count), i =>
            Close.To(weights[i] / weights.Average(), particles.Count(particle => particle.Item1 == i), 0, 0.999)
        );
    }

    [Theory]
    [InlineData(0, 3f, 2f)]
    [InlineData(1, 0.0001f, 50f)]
    [InlineData(4, 2.5f, 1f)]
    [InlineData(150, 120f, 40f)]
    [InlineData(20_000, 21_000f, 300f)]
    public void The_lane_likelihood_matches_the_exact_negative_binomial(int count, float mean, float size) =>
        Close.To(
            NegativeBinomial.PMFLn(size, size / ((double)size + mean), count),
            LaneLikelihood.NegativeBinomial(count, new(mean), new(size))[0],
            0,
            0.003
        );

    [Theory]
    [InlineData(0, 30, -2, 1)]
    [InlineData(3, 5, 1, 0.2)]
    [InlineData(10, 30, -4, 1)]
    [InlineData(400, 100, 3, 0.05)]
    public void A_counts_update_matches_the_posterior_on_a_fine_grid(
        int count,
        double size,
        double centre,
        double variance
    )
    {
        var grid = Enumerable
            .Range(-12_000, 24_000)
            .Select(i => i / 1000.0)
            .Select(x =>
                (
                    X: x,
                    Mass: Normal.PDF(centre, Math.Sqrt(variance), x)
                        * NegativeBinomial.PMF(size, size / (size + Math.Exp(x)), count)
                        / 1000
                )
            )
            .ToArray();
        var likelihood = grid.Sum(point => point.Mass);
        var mean = grid.Sum(point => point.X * point.Mass) / likelihood;

        var update = CountUpdate.Of(count, size, centre, variance);

        Close.To(Math.Log(likelihood), update.LogLikelihood, 0, 0.005);
        Close.To(mean, centre + (variance * update.Pull), 0, 0.005);
        Close.To(
            grid.Sum(point => (point.X - mean) * (point.X - mean) * point.Mass) / likelihood,
            variance - (variance * variance * update.Tightening),
            0.02
        );
    }

    // By the definition with intervals: (½ |y − median| + α/2 × (width + 2/α × distance outside)) / 1.5, with α = 0.2.
    [Theory]
    [InlineData(5, 0.7 / 1.5)]
    [InlineData(12, (3.5 + 3.7) / 1.5)]
    [InlineData(0, (2.5 + 2.7) / 1.5)]
    public void The_weighted_interval_score_matches_its_definition_by_intervals(int outcome, double expected) =>
        Close.To(expected, IntervalScore.Weighted([0.1, 0.5, 0.9], [2, 5, 9], outcome), 1e-12);

    private readonly record struct Pair(Vector<float> First, Vector<float> Second);
}

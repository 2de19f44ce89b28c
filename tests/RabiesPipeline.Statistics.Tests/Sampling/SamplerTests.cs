using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Sampling.Lanes;

namespace RabiesPipeline.Statistics.Tests.Sampling;

/// <summary>Kolmogorov-Smirnov tests at the 0.1% level against MathNet's distribution functions.</summary>
public class SamplerTests
{
    private const int Draws = 64_000;

    private delegate Vector<float> LaneDraw(ref LaneStream random);

    [Fact]
    public void Uniform_draws_are_uniform()
    {
        Continuous(Scalar(random => random.Uniform()), x => x);
        Continuous(Lanes((ref random) => random.Uniform()), x => x);
        Counts(Scalar(random => random.Below(7)), k => (k + 1) / 7.0);
        Counts(Scalar(random => random.Chance(0.3) ? 1 : 0), k => k == 0 ? 0.7 : 1);
    }

    [Fact]
    public void Normal_and_exponential_draws_follow_their_distributions()
    {
        Continuous(Scalar(random => random.Normal()), x => Normal.CDF(0, 1, x));
        Continuous(Lanes((ref random) => random.Normal()), x => Normal.CDF(0, 1, x));
        Continuous(Scalar(random => random.Exponential()), x => Exponential.CDF(1, x));
    }

    [Fact]
    public void The_ziggurat_has_the_normal_tail_beyond_its_last_strip()
    {
        var random = new Seed(3).Stream();
        var beyond = Enumerable.Range(0, 2_000_000).Count(_ => Math.Abs(random.Normal()) > 3.7);
        var expected = 2_000_000 * 2 * Normal.CDF(0, 1, -3.7);
        Close.To(expected, beyond, 0, 3.3 * Math.Sqrt(expected));
    }

    [Theory]
    [InlineData(0.2f)]
    [InlineData(0.5f)]
    [InlineData(1f)]
    [InlineData(7.5f)]
    [InlineData(2000f)]
    public void Gamma_draws_follow_their_distribution(float shape)
    {
        Continuous(Scalar(random => random.Gamma(shape, 2)), x => Gamma.CDF(shape, 2, x));
        Continuous(Lanes((ref random) => random.Gamma(new(shape))), x => Gamma.CDF(shape, 1, x));
    }

    [Theory]
    [InlineData(0.5, 0.5)]
    [InlineData(3, 40)]
    public void Beta_draws_follow_their_distribution(double a, double b) =>
        Continuous(Scalar(random => random.Beta(a, b)), x => Beta.CDF(a, b, x));

    [Theory]
    [InlineData(0.05f)]
    [InlineData(5.9f)]
    [InlineData(6f)]
    [InlineData(10f)]
    [InlineData(3000f)]
    public void Poisson_draws_follow_their_distribution(float mean)
    {
        Counts(Scalar(random => random.Poisson(mean)), k => Poisson.CDF(mean, k));
        Counts(Lanes((ref random) => random.Poisson(new(mean))), k => Poisson.CDF(mean, k));
    }

    [Theory]
    [InlineData(1, 0.61f)]
    [InlineData(12, 0.5f)]
    [InlineData(16, 0.61f)]
    [InlineData(25, 0.4f)]
    [InlineData(5000, 0.001f)]
    [InlineData(5000, 0.9f)]
    public void Binomial_draws_follow_their_distribution(int trials, float probability)
    {
        Counts(Scalar(random => random.Binomial(trials, probability)), k => Binomial.CDF(probability, trials, k));
        Counts(Lanes((ref random) => random.Binomial(new(trials), probability)), k =>
            Binomial.CDF(probability, trials, k)
        );
    }

    [Theory]
    [InlineData(0.5, 2)]
    [InlineData(1.2, 0.335)]
    [InlineData(80, 30)]
    public void Negative_binomial_draws_follow_their_distribution(double mean, double size) =>
        Counts(Scalar(random => random.NegativeBinomial(mean, size)), k =>
            NegativeBinomial.CDF(size, size / (size + mean), k)
        );

    [Fact]
    public void Nothing_is_drawn_from_nothing()
    {
        Assert.All(
            Scalar(random =>
                    random.Poisson(0) + random.Binomial(0, 0.5) + random.NegativeBinomial(0, 1) + random.Gamma(0)
                )
                .Distinct(),
            draw => Assert.Equal(0, draw)
        );
        Assert.All(Lanes((ref random) => random.Poisson(default) + random.Binomial(default, 0.6f)).Distinct(), draw =>
            Assert.Equal(0, draw)
        );
    }

    [Fact]
    public void A_replicates_draws_do_not_depend_on_its_lane_or_its_neighbours()
    {
        static Vector<float> Mixed(int first)
        {
            var random = new LaneStream(new(5), first);
            var scale = LaneMath.Exp(random.Normal() * 2);
            return random.Binomial(random.Poisson(random.Gamma(scale) * 5), 0.6f) + random.Uniform();
        }

        Assert.All(Enumerable.Range(0, 2000), replicate => Assert.Equal(Mixed(replicate)[3], Mixed(replicate + 3)[0]));
    }

    [Fact]
    public void Neighbouring_replicates_and_successive_draws_are_uncorrelated()
    {
        var first = Lanes((ref random) => random.Uniform());
        var second = Lanes((ref random) => (random.Uniform() * 0) + random.Uniform());
        double[] streams =
        [
            .. Enumerable.Range(0, Draws).Select(replicate => new Seed(1).For(replicate).Stream().Uniform()),
        ];
        Assert.All(
            new[]
            {
                Correlation.Pearson(first, second),
                Correlation.Pearson(first[1..], first[..^1]),
                Correlation.Pearson(streams[1..], streams[..^1]),
            },
            correlation => Close.To(0, correlation, 0, 3.3 / Math.Sqrt(Draws))
        );
    }

    [Fact]
    public void The_lane_functions_match_the_runtimes()
    {
        for (var x = -70f; x < 70; x += 0.37f)
        {
            Close.To(Math.Exp(x), LaneMath.Exp(new(x))[0], 1e-6);
            Close.To(Math.Log(MathF.Exp(x)), LaneMath.Log(new(MathF.Exp(x)))[0], 1e-6, 1e-7);
        }
    }

    private static double[] Scalar(Func<RandomStream, double> draw)
    {
        var random = new Seed(1).Stream();
        return [.. Enumerable.Range(0, Draws).Select(_ => draw(random))];
    }

    private static double[] Lanes(LaneDraw draw)
    {
        var draws = new float[Draws];
        for (var first = 0; first < Draws; first += Vector<float>.Count)
        {
            var random = new LaneStream(new Seed(1).For("lanes"), first);
            draw(ref random).CopyTo(draws, first);
        }

        return Array.ConvertAll(draws, value => (double)value);
    }

    private static void Continuous(double[] draws, Func<double, double> distribution)
    {
        Array.Sort(draws);
        Within(
            Enumerable
                .Range(0, Draws / 32)
                .Select(i => 32 * i)
                .Max(rank => Math.Abs(distribution(draws[rank]) - ((rank + 0.5) / Draws)))
        );
    }

    private static void Counts(double[] draws, Func<double, double> distribution)
    {
        var seen = 0.0;
        Within(
            draws
                .CountBy(draw => draw)
                .OrderBy(count => count.Key)
                .Max(count => Math.Abs(distribution(count.Key) - ((seen += count.Value) / Draws)))
        );
    }

    private static void Within(double distance) =>
        Close.To(0, distance, 0, 1.95 / Math.Sqrt(Draws), "Kolmogorov-Smirnov distance");
}

using System.Numerics;
using RabiesPipeline.Models.Forecasting.Model;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Sampling.Lanes;

namespace RabiesPipeline.Models.Tests.Forecasting;

/// <summary>
/// The fast model and the scalar one get the same state and the same random numbers, and must give the same dogs. One
/// computes in single precision and the other in double, so a rare draw rounds to the next whole dog.
/// </summary>
public class ScalarSeivTests
{
    private const int Particles = 512;
    private const int Months = 12;
    private const double MostRoundedApart = 0.002;
    private const float Complete = 0.7f;

    // Breaks and outliers are frequent here, so that many particles have them.
    private static readonly StochasticSeivPriors Priors = new()
    {
        BreakChance = 0.2f,
        OutlierChance = 0.2f,
        ProposedShare = 0,
    };

    private static readonly Season Season = new(0.4, -0.3, 0.1, 0.2);
    private static readonly Conditions Usual = new(
        new(2020, 1),
        Immune: 0.4,
        Dogs: 2000,
        IncubationDays: 22.3,
        SurvivalDays: 2.5,
        ReportedShare: 0.3
    );

    private static readonly Dictionary<string, Site> Sites = new()
    {
        ["vaccinated"] = new(Priors, Usual, 12),
        ["almost free of rabies"] = new(Priors, Usual with { Immune = 0.8 }, 0),
        ["more infected than unprotected dogs"] = new(Priors, Usual with { Dogs = 50 }, 12),
        ["no campaigns or number of dogs"] = new(Priors, Usual with { Immune = 0, Dogs = null }, 5),
        ["closed, with slow removal"] = new(Priors, Usual with { IsClosed = true, SurvivalFactor = 3 }, 5),
        ["short incubation"] = new(Priors, Usual with { IncubationDays = 6 }, 12),
        ["long incubation"] = new(Priors, Usual with { IncubationDays = 60 }, 5),
        ["R0 and imports set"] = new(Priors.For(new() { R0 = 1.8, ImportsPerYear = 40 }), Usual, 5),
    };

    public static TheoryData<string> SiteNames => [.. Sites.Keys];

    [Theory]
    [MemberData(nameof(SiteNames))]
    public void Both_forms_start_alike(string name)
    {
        var site = Sites[name];
        var scalar = site.Scalar(0);

        var apart = States(site.Start())
            .Index()
            .Count(fast => !Agree(scalar.Start(site.FirstCount, new LaneDraws(Site.StartSeed, fast.Index)), fast.Item));

        Assert.InRange(apart, 0, MostRoundedApart * Particles);
    }

    [Theory]
    [MemberData(nameof(SiteNames))]
    public void Both_forms_give_the_same_dogs_and_cases_in_each_month(string name)
    {
        var site = Sites[name];
        var blocks = site.Start();
        var apart = 0;
        for (var month = 0; month < Months; month++)
        {
            var seed = new Seed(2).For(month);
            var reportSeed = new Seed(3).For(month);
            var scalar = site.Scalar(month);
            var before = States(blocks);

            site.Fast(month).Advance(blocks, seed);
            var cases = site.Fast(month).Report(blocks, reportSeed, Complete);

            apart += States(blocks)
                .Index()
                .Count(fast =>
                    !Agree(scalar.Update(before[fast.Index], new LaneDraws(seed, fast.Index)), fast.Item)
                    || scalar.Report(fast.Item, Complete, new LaneDraws(reportSeed, fast.Index)) != cases[fast.Index]
                );
        }

        TestContext.Current.TestOutputHelper!.WriteLine($"{name}: {apart} of {Particles * Months} differ");
        Assert.InRange(apart, 0, MostRoundedApart * Particles * Months);
    }

    [Theory]
    [MemberData(nameof(SiteNames))]
    public void Both_forms_give_the_same_likelihood_and_reproduction_numbers(string name)
    {
        var site = Sites[name];
        var blocks = site.Start();
        var logWeights = new Vector<float>[blocks.Length];
        foreach (var (month, cases) in new[] { 3, 0, 1, 25 }.Index())
        {
            var fast = site.Fast(month);
            var scalar = site.Scalar(month);

            fast.AdvanceAndWeigh(blocks, logWeights, cases, Complete, new Seed(4).For(month));
            var effective = blocks.Read(block => fast.EffectiveReproduction(block));
            var invasion = blocks.Read(block => fast.InvasionReproduction(block));

            foreach (var (i, state) in States(blocks).Index())
            {
                var logWeight = logWeights[i / Vector<float>.Count][i % Vector<float>.Count];
                Close.To(scalar.LogLikelihood(state, cases, Complete), logWeight, 1e-4, 2e-3, "log likelihood");
                Close.To(scalar.EffectiveReproduction(state), effective[i], 1e-4, 1e-6, "effective number");
                Close.To(scalar.InvasionReproduction(state), invasion[i], 1e-4, 1e-6, "invasion number");
            }
        }
    }

    private static bool Agree(ScalarSeivState scalar, ScalarSeivState fast) =>
        scalar.Infected == fast.Infected
        && scalar.Rabid == fast.Rabid
        && typeof(ScalarSeivState)
            .GetProperties()
            .All(property =>
                (double)property.GetValue(scalar)! is var expected
                && Math.Abs(expected - (double)property.GetValue(fast)!) <= 1e-5 * (1 + Math.Abs(expected))
            );

    // By name, so that a field added to the fast form alone fails here.
    private static ScalarSeivState[] States(ParticleBlock[] blocks)
    {
        var states = Enumerable.Range(0, Particles).Select(object (_) => default(ScalarSeivState)).ToArray();
        foreach (var field in typeof(ParticleBlock).GetFields())
        {
            var property = typeof(ScalarSeivState).GetProperty(field.Name)!;
            foreach (var (state, value) in states.Zip(blocks.Read(block => (Vector<float>)field.GetValue(block)!)))
            {
                property.SetValue(state, value);
            }
        }

        return [.. states.Cast<ScalarSeivState>()];
    }

    private sealed record Site(StochasticSeivPriors Priors, Conditions First, int FirstCount)
    {
        public static Seed StartSeed => new(1);

        public StochasticSeiv Fast(int month) => new(Priors, First with { Month = First.Month + month }, Season);

        public ScalarSeiv Scalar(int month) => new(Priors, First with { Month = First.Month + month }, Season);

        public ParticleBlock[] Start()
        {
            var blocks = new ParticleBlock[Particles / Vector<float>.Count];
            Fast(0).Start(blocks, FirstCount, StartSeed);
            return blocks;
        }
    }

    /// <summary>The random numbers that the fast form gives to one particle.</summary>
    private sealed class LaneDraws(Seed seed, int particle) : IScalarDraws
    {
        private LaneStream stream = new(seed, particle);

        public bool Chance(double probability) => Uniform(0, 1) < probability;

        public double Uniform(double low, double high) => double.Lerp(low, high, stream.Uniform()[0]);

        public double Normal(double mean, double sd) => mean + (sd * stream.Normal()[0]);

        public double Laplace(double scale) => scale * Math.Log(Uniform(0, 1) / Uniform(0, 1));

        public double Binomial(double trials, double probability) =>
            stream.Binomial(new((float)trials), (float)probability)[0];

        public double Poisson(double mean) => stream.Poisson(new((float)mean))[0];

        public double NegativeBinomial(double mean, double size)
        {
            var shape = size > 0 ? size : 1;
            return Poisson(mean * stream.Gamma(new((float)shape))[0] / shape);
        }
    }
}

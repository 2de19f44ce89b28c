using MathNet.Numerics.Statistics;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Models.Tests.Agents.Simulated;
using RabiesPipeline.Statistics.Sampling;
using static RabiesPipeline.Models.Tests.Agents.Simulated.Towns;

namespace RabiesPipeline.Models.Tests.Agents;

public class EngineAgreementTests
{
    private static readonly RoamingPattern ManyStrays = new(0.2, 0.4, 150, 400);

    // Everything is sped up, so that each mechanism has a large effect within four months.
    private static readonly Biology FastBiology = Field with
    {
        Incubation = new(12, 1.085),
        DeathRate = 1 / 100.0,
        ImmunityDays = 60,
        BitesPerDay = 1.4,
        Sight = 120,
    };

    public static TheoryData<string> Cases =>
        ["campaigns", "castration and impounding", "adoption and confinement", "seasons and local response", "lattice"];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_engine_agrees_in_distribution_with_a_plain_simulation_in_which_every_dog_moves_every_day(
        string name
    )
    {
        var plan = PlanOf(name);
        var plain = Replicates.Run(300, 1, i => PlainSimulation.Run(plan, new Seed(11).For(i)));
        var fast = Replicates.Run(900, 1, i => Finish(plan, new Seed(12).For(i)));

        Assert.True(plain.Average(run => run.Counts.Cases.Sum()) > 10, "The comparison needs transmission to compare.");
        Agree("cases", run => run.Counts.Cases.Sum());
        Agree("cases of the last month", run => run.Counts.Cases[^1]);
        Agree("reported", run => run.Counts.Reported.Sum());
        Agree("cases of the first zone", run => run.Counts.CasesByZone[0]);
        Agree("cases from imports", run => run.Counts.FromImports);
        Agree("rabid days", run => run.Counts.RabidDays.Sum());
        Agree("rabies deaths", run => run.Counts.RabiesDeaths);
        Agree("dogs", run => run.Dogs);

        // Four standard errors, and the Kolmogorov-Smirnov distance at the 0.1% level.
        void Agree(string what, Func<(RunCounts Counts, int Dogs), double> measure)
        {
            var a = plain.Select(measure).ToArray();
            var b = fast.Select(measure).ToArray();
            Close.To(a.Mean(), b.Mean(), 0, 4 * Math.Sqrt((a.Variance() / a.Length) + (b.Variance() / b.Length)), what);
            var distance = a.Concat(b)
                .Distinct()
                .Max(x =>
                    Math.Abs((a.Count(v => v <= x) / (double)a.Length) - (b.Count(v => v <= x) / (double)b.Length))
                );
            Assert.True(
                distance < 1.95 * Math.Sqrt((1.0 / a.Length) + (1.0 / b.Length)),
                $"{what}: the distributions are {distance:0.000} apart"
            );
        }
    }

    [Fact]
    public void With_dogs_mixing_freely_the_mean_of_many_runs_follows_the_SEIV_equations()
    {
        const int Dogs = 10_000,
            Exposed = 400,
            Runs = 60,
            Changed = 4;
        var rates = new SeivRates
        {
            R0 = 2,
            OnsetRate = 1 / 22.3,
            RabiesDeathRate = 1 / 2.5,
            BackgroundDeathRate = 1 / 400.0,
            ImmunityLossRate = 1 / 200.0,
        };
        var pulses = new[] { Campaign(100, 1, 0.6), Campaign(200, 40, 0.3) };
        var course = new SeivCourse(
            DateOnly.FromDayNumber(0),
            [.. Enumerable.Range(1, 12).Select(month => DateOnly.FromDayNumber(30 * month))],
            DogNumbers.Constant(Dogs)
        )
        {
            Pulses = pulses,
            SurvivalFactor = 0.7,
            UsualSurvivalFrom = DateOnly.FromDayNumber(30 * Changed),
        };
        var expected = SeivModel.Solve(rates, new(Dogs - Exposed, Exposed, 0, 0), course);

        // A run far longer than the town is wide ends anywhere in it, and exponential times are what the equations
        // assume.
        var beta =
            rates.R0
            * (rates.OnsetRate + rates.BackgroundDeathRate)
            * (rates.BackgroundDeathRate + rates.RabiesDeathRate)
            / rates.OnsetRate;
        var landscape = Square(Dogs, new(0, 0, 200, 0));
        var biology = Field with
        {
            Incubation = new(1 / rates.OnsetRate, 1),
            Illness = new(1 / rates.RabiesDeathRate, 1),
            BitesPerDay = beta,
            Risk = new(1, 1e9),
            BiteRateShape = null,
            Run = new(1e7, 1),
            DeathRate = rates.BackgroundDeathRate,
            ImmunityDays = 1 / rates.ImmunityLossRate,
        };
        var months = Months(12).Select((month, i) => month with { SurvivalFactor = i < Changed ? 0.7 : 1 }).ToArray();
        var plan = new RunPlan(landscape, biology, Vaccinating(landscape, pulses), months) { ExposedAtStart = Exposed };
        var runs = Replicates.Run(Runs, 1, i => new Simulation(plan, new Seed(3).For(i)).Finish().Counts);

        foreach (var (month, point) in expected.Index())
        {
            Close.To(
                point.Onsets,
                runs.Average(run => run.Cases.Take(month + 1).Sum()),
                0.03,
                what: $"onsets up to month {month + 1}"
            );
        }
    }

    [Fact]
    public void Following_a_weighted_sample_of_a_large_outbreak_gives_nearly_the_same_cases_for_less_work()
    {
        var landscape = Square(100_000, Mixed);
        var plan = new RunPlan(
            landscape,
            Field with
            {
                BitesPerDay = 1.5,
                HalvingIncidence = 0.05,
            },
            Vaccinating(landscape),
            Months(12)
        )
        {
            ExposedAtStart = 300,
            ImportsPerDay = 1,
        };

        var whole = Replicates.Run(6, 1, i => new Simulation(plan, new Seed(6).For(i)).Finish());
        var sampled = Replicates.Run(18, 1, i =>
            new Simulation(plan with { MostFollowed = 150 }, new Seed(7).For(i)).Finish()
        );

        Close.To(
            whole.Average(run => run.Counts.Cases.Sum()),
            sampled.Average(run => run.Counts.Cases.Sum()),
            0.08,
            what: "cases"
        );
        Close.To(
            whole.Average(run => run.Counts.FromImports),
            sampled.Average(run => run.Counts.FromImports),
            0.2,
            what: "cases from imports"
        );
        Assert.InRange(sampled.Average(run => run.Work) / whole.Average(run => run.Work), 0, 0.7);
    }

    private static (RunCounts Counts, int Dogs) Finish(RunPlan plan, Seed seed)
    {
        var run = new Simulation(plan, seed).Finish();
        return (
            run.Counts,
            Enumerable
                .Range(0, plan.Landscape.Homes.Length)
                .Count(home => run.Dogs.At(home, run.Day - (run.Population is null ? 1 : 0)) is not null)
        );
    }

    private static RunPlan PlanOf(string name)
    {
        var landscape = Square(300, ManyStrays, zones: 2);
        var plan = new RunPlan(landscape, FastBiology, Vaccinating(landscape), Months(4))
        {
            ExposedAtStart = 12,
            RabidAtStart = 3,
            ImportsPerDay = 0.05,
        };
        return name switch
        {
            "campaigns" => plan with
            {
                FirstDay = 350,
                StartWeights = [3, 1],
                ImportWeights = [1, 4],
                Programme = new([new([Campaign(320, 5, 0.8), Campaign(400, 1, 0.5)]), new([Campaign(355, 90, 0.6)])]),
            },
            "castration and impounding" => plan with
            {
                Programme = plan.Programme with { BirthsPrevented = 0.6, ImpoundingRate = 0.03 },
            },
            "adoption and confinement" => plan with
            {
                Biology = FastBiology with { Reach = 30, ImmunityIsFixed = true },
                Programme = plan.Programme with { ImpoundingRate = 0.03, Adoption = true, NewlyConfined = 0.4 },
            },
            "seasons and local response" => plan with
            {
                Biology = FastBiology with { HalvingIncidence = 1.5 },
                Periods =
                [
                    new(30) { RiskFactor = 1.5 },
                    new(30) { SurvivalFactor = 1.5, ReportedShare = 0.2 },
                    new(30) { BiteFactor = 0.5 },
                    new(30),
                ],
            },
            _ => plan with
            {
                Biology = FastBiology with { DeathRate = 0, BiteRateShape = null, Sight = 200 },
                Programme = plan.Programme with { Adoption = true },
                Turnover = new(150, 2, 1.5, 0.5),
            },
        };
    }
}

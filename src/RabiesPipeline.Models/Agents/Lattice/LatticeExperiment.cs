using MathNet.Numerics.Distributions;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Agents.Projecting;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Estimates;
using RabiesPipeline.Statistics.RankTests;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Lattice;

/// <summary>The published experiment: every scenario on a square lattice, with and without seasons.</summary>
public static class LatticeExperiment
{
    private const int Year = 365;
    private const int PeriodDays = 5;

    private static readonly LatticeScenario[] Scenarios =
    [
        new("none", "lattice.none"),
        new("vaccination", "lattice.vaccination", Vaccination: true),
        new("castration", "lattice.castration", Castration: true),
        new("impounding", "lattice.impounding", Impounding: true),
        new("vaccination+castration", "lattice.vaccinationCastration", Vaccination: true, Castration: true),
        new("vaccination+impounding", "lattice.vaccinationImpounding", Vaccination: true, Impounding: true),
        new("castration+impounding", "lattice.castrationImpounding", Castration: true, Impounding: true),
        new(
            "vaccination+castration+impounding",
            "lattice.allThree",
            Vaccination: true,
            Castration: true,
            Impounding: true
        ),
        new("impounding+adoption", "lattice.adoption", Impounding: true, Adoption: true),
        new("all-owned", "lattice.allOwned", AllOwned: true),
    ];

    public static LatticeResult Run(LatticeSettings settings, Seed seed, int threads)
    {
        var steady = Simulate(settings, 0, seed, threads);
        var seasonal = Simulate(settings, settings.RainfallSwing, seed, threads);
        var seasons = KruskalWallis.Test([steady[0].RabidDogs, seasonal[0].RabidDogs]);
        return new(
            Compare(steady),
            Compare(seasonal),
            Comparisons.Effect(steady[0].RabidDogs, seasonal[0].RabidDogs, seasons.Pairs[0])
        );
    }

    private static LatticeComparison Compare(ScenarioRuns[] runs)
    {
        var test = KruskalWallis.Test([.. runs.Select(each => each.RabidDogs)]);
        return new(
            [
                .. runs.Select(
                    (each, i) =>
                        new LatticeOutcome(
                            Scenarios[i].Name,
                            new Notice(Scenarios[i].Phrase),
                            ConfidenceIntervals.OfMean(each.RabidDogs),
                            ConfidenceIntervals.OfMean(each.NewCases),
                            ConfidenceIntervals.OfMean(each.Dogs),
                            ConfidenceIntervals.OfMean(each.DogsAtEnd),
                            i == 0 ? null : Comparisons.Effect(runs[0].RabidDogs, each.RabidDogs, test.Pairs[i - 1]),
                            each.Course
                        )
                ),
            ],
            test
        );
    }

    private static ScenarioRuns[] Simulate(LatticeSettings settings, double rainfallSwing, Seed seed, int threads)
    {
        var periods = Periods(settings.Days, rainfallSwing);
        return Array.ConvertAll(Scenarios, scenario =>
        {
            var programme = new Programme([new(scenario.Vaccination ? Pulses(settings) : [])])
            {
                Adoption = scenario.Adoption,
            };
            var runs = Replicates.Run(settings.Replicates, threads, i =>
                Follow(Plan(settings, scenario, programme, periods, seed.For(i).For(0)), seed.For(i).For(1))
            );
            return new ScenarioRuns(
                [.. runs.Select(run => run.Counts.RabidDays.Sum() / settings.Days)],
                [.. runs.Select(run => (double)run.Counts.Cases.Sum())],
                [.. runs.Select(run => run.DogDays / settings.Days)],
                [.. runs.Select(run => (double)run.Dogs[^1])],
                [
                    .. periods.Select(
                        (period, i) =>
                            new LatticePoint(
                                (i * PeriodDays) + period.Days,
                                runs.Average(run => run.Counts.RabidDays[i]) / period.Days,
                                runs.Average(run => run.Dogs[i])
                            )
                    ),
                ]
            );
        });
    }

    private static (RunCounts Counts, int[] Dogs, double DogDays) Follow(RunPlan plan, Seed seed)
    {
        var run = new Simulation(plan, seed);
        var dogs = new int[plan.Periods.Count];
        var dogDays = 0.0;
        while (!run.IsOver)
        {
            run.Step();
            dogDays += dogs[(run.Day - 1) / PeriodDays] = run.Population!.Alive;
        }

        return (run.Counts, dogs, dogDays);
    }

    private static RunPlan Plan(
        LatticeSettings settings,
        LatticeScenario scenario,
        Programme programme,
        Period[] periods,
        Seed seed
    )
    {
        var edges = new GridRectangle(0, 0, settings.Size, settings.Size);
        var homes = (int)Math.Ceiling(settings.Homes);
        var roamingPattern = new RoamingPattern(
            scenario.AllOwned ? settings.ConfinedShareIfAllOwned : settings.ConfinedShare,
            scenario.AllOwned ? 0 : settings.StrayShare,
            settings.RoamingRange,
            settings.StrayRange
        );
        var biology = new Biology
        {
            Incubation = AgentParameters.Incubation,
            Illness = AgentParameters.Illness,
            BitesPerDay = settings.BitesPerDay,
            Run = new(settings.RunLength, 1),
            Sight = settings.Sight,
            Reach = 1,
            Risk = AgentParameters.DavaoRisk,
            ImmunityDays = settings.ImmunityDays,
            ImmunityIsFixed = true,
        };
        var landscape = new Landscape(
            [new(homes, edges, settings.Size / Math.Sqrt(homes), random => edges.Pick(random.Bits()))],
            roamingPattern,
            seed
        );
        return new(landscape, biology, programme, periods)
        {
            RabidAtStart = settings.Rabid,
            ImportsPerDay = settings.ImportsPerYear / Year,
            Turnover = new(
                settings.Dogs,
                scenario.Castration ? settings.BirthsWithCastration : settings.Births,
                settings.Deaths,
                scenario.Impounding ? settings.Impounded : 0
            ),
        };
    }

    // A run starts on the driest day of the year, when the probit puts the risk highest.
    private static Period[] Periods(int days, double rainfallSwing)
    {
        var probit = Normal.InvCDF(0, 1, AgentParameters.DavaoRisk.Mean);
        return
        [
            .. Enumerable
                .Range(0, days)
                .Chunk(PeriodDays)
                .Select(period => new Period(period.Length)
                {
                    RiskFactor =
                        Normal.CDF(
                            0,
                            1,
                            probit
                                - (
                                    AgentParameters.ProbitPerRainfall
                                    * rainfallSwing
                                    * Math.Cos(Math.Tau * period.Average() / Year)
                                )
                        ) / Normal.CDF(0, 1, probit),
                }),
        ];
    }

    private static IEnumerable<Pulse> Pulses(LatticeSettings settings) =>
        Enumerable
            .Range(0, (settings.Days / Year) + 1)
            .SelectMany(year =>
                Enumerable
                    .Range(0, settings.CampaignsPerYear)
                    .Select(i => DateOnly.FromDayNumber((year * Year) + (i * Year / settings.CampaignsPerYear)))
                    .Select(day => new Pulse(day, day, settings.CampaignCoverage))
                    .Append(
                        new(
                            DateOnly.FromDayNumber(year * Year),
                            DateOnly.FromDayNumber((year * Year) + Year - 1),
                            settings.RoutineCoverage
                        )
                    )
            );

    private sealed record LatticeScenario(
        string Name,
        string Phrase,
        bool Vaccination = false,
        bool Castration = false,
        bool Impounding = false,
        bool Adoption = false,
        bool AllOwned = false
    );

    private sealed record ScenarioRuns(
        double[] RabidDogs,
        double[] NewCases,
        double[] Dogs,
        double[] DogsAtEnd,
        LatticePoint[] Course
    );
}

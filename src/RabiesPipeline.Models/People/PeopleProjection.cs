using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.People;

/// <summary>
/// The human compartments in whole people, driven by draws of each year's rabid dogs. E₁ and I₁ empty within weeks, so
/// each exposure is followed straight to its end, and a death is counted in the year of its bite.
/// </summary>
internal sealed class PeopleProjection(HumanRates rates, double dispersion, PeopleSettings settings)
{
    private const int LeastRuns = 2000;

    // Keeps a count within an int, even in a scenario with extreme growth.
    private const double MostExposures = 1e9;

    public double BetterTreatedShare { get; } =
        Math.Max(
            rates.TreatedShare.Value,
            settings.BetterTreatedShare
                ?? Math.Max(PeopleAssumptions.BetterTreatedShare, (1 + rates.TreatedShare.Value) / 2)
        );

    /// <summary>
    /// The mean of S₁/(S₁ + R₁) over a year (0 is the first) of a programme that starts with no one protected. The
    /// protected share p follows p' = a(1 − p) − wp, where 1/w is how long protection lasts.
    /// </summary>
    public double UnprotectedShare(int year)
    {
        var speed = settings.PreExposureRate + (1 / settings.ProtectionYears);
        return 1
            - (
                settings.PreExposureRate
                / speed
                * (1 - ((Math.Exp(-speed * year) - Math.Exp(-speed * (year + 1))) / speed))
            );
    }

    /// <param name="rabidDogs">For each draw, one number for each year.</param>
    /// <param name="seed">Give every scenario the same, so that run i has the same rates in each.</param>
    public ScenarioPeople Run(string scenario, IReadOnlyList<IReadOnlyList<int>> rabidDogs, Seed seed)
    {
        var count = rabidDogs.Count * (int)Math.Ceiling((double)LeastRuns / rabidDogs.Count);
        var runs = Enumerable
            .Range(0, count)
            .Select(run => Simulate(rabidDogs[run % rabidDogs.Count], seed.For(run)))
            .ToArray();
        Outcomes[] Totals(Func<Year, Outcomes> pick) =>
            Array.ConvertAll(runs, years => years.Select(pick).Aggregate((sum, next) => sum + next));
        var asNow = Totals(year => year.AsNow);
        return new()
        {
            Scenario = scenario,
            Years =
            [
                .. Enumerable
                    .Range(0, runs[0].Length)
                    .Select(year => Summarise(Array.ConvertAll(runs, years => years[year].AsNow))),
            ],
            Total = Summarise(asNow),
            PreExposure = Effect(asNow, Totals(year => year.PreExposure)),
            BetterAccess = Effect(asNow, Totals(year => year.BetterAccess)),
        };
    }

    /// <summary>In whole people, though a quantile can fall between two runs.</summary>
    private static Interval Range(IEnumerable<double> draws)
    {
        var (median, low, high) = Interval.OfDraws(draws, HumanRates.Level);
        return new(Math.Round(median), Math.Round(low), Math.Round(high));
    }

    private static Toll Summarise(Outcomes[] runs) =>
        new(
            Range(runs.Select(run => run.Exposed)),
            Range(runs.Select(run => run.Treated)),
            Range(runs.Select(run => run.Dead)),
            runs.Average(run => run.Dead)
        );

    private static MeasureEffect Effect(Outcomes[] without, Outcomes[] with)
    {
        var averted = without.Zip(with, (before, after) => before.Dead - after.Dead).ToArray();
        return new(Summarise(with), Range(averted), averted.Average());
    }

    private Year[] Simulate(IReadOnlyList<int> rabidDogs, Seed seed)
    {
        var draw = rates.Draw(seed.Stream());
        return
        [
            .. rabidDogs.Select((dogs, year) => Simulate(dogs, draw, UnprotectedShare(year), seed.For(year).Stream())),
        ];
    }

    /// <summary>Each measure is applied to the same simulated people, so it can never add a death by chance.</summary>
    private Year Simulate(int rabidDogs, HumanDraw draw, double unprotected, RandomStream random)
    {
        var mean = rabidDogs * draw.ExposuresPerRabidDog;
        var overdispersed = dispersion > 1 ? random.Gamma(mean / (dispersion - 1), 1 / (dispersion - 1)) : mean;
        var exposed = random.Poisson(Math.Min(overdispersed, MostExposures));
        var treated = random.Binomial(exposed, draw.TreatedShare);
        var dead = random.Binomial(exposed - treated, draw.UntreatedDeathRisk);
        var survivors = exposed - treated - dead;

        var stillTreated = random.Binomial(treated, unprotected);
        var stillDead = random.Binomial(dead, unprotected);
        var reached =
            draw.TreatedShare < BetterTreatedShare
                ? (BetterTreatedShare - draw.TreatedShare) / (1 - draw.TreatedShare)
                : 0;
        var saved = random.Binomial(dead, reached);
        return new(
            new(exposed, treated, dead),
            new(stillTreated + stillDead + random.Binomial(survivors, unprotected), stillTreated, stillDead),
            new(exposed, treated + saved + random.Binomial(survivors, reached), dead - saved)
        );
    }

    private readonly record struct Outcomes(double Exposed, double Treated, double Dead)
    {
        public static Outcomes operator +(Outcomes a, Outcomes b) =>
            new(a.Exposed + b.Exposed, a.Treated + b.Treated, a.Dead + b.Dead);
    }

    private readonly record struct Year(Outcomes AsNow, Outcomes PreExposure, Outcomes BetterAccess);
}

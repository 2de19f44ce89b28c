using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Agents.Simulated;

/// <summary>
/// The agent model written the obvious way: every dog is an object that ages, is vaccinated and moves every day, all on
/// one random stream, and a rabid dog looks at every other dog. It shares only the plan and the landscape with the
/// engine.
/// </summary>
internal sealed class PlainSimulation
{
    private readonly RunPlan plan;
    private readonly Biology biology;
    private readonly RandomStream random;
    private readonly PlainHome[] homes;
    private readonly double[] recentCases;
    private readonly RunCounts counts;
    private int day;
    private int period;

    private PlainSimulation(RunPlan plan, Seed seed)
    {
        this.plan = plan;
        biology = plan.Biology;
        random = seed.Stream();
        homes = [.. plan.Landscape.Homes.Select(home => new PlainHome(home, plan, random))];
        recentCases = new double[plan.Landscape.Neighbourhoods.Homes.Length];
        counts = new(plan.Periods.Count, plan.Landscape.Zones.Length);
    }

    /// <summary>What was counted, and the dogs alive on the last day.</summary>
    public static (RunCounts Counts, int Dogs) Run(RunPlan plan, Seed seed)
    {
        var plain = new PlainSimulation(plan, seed);
        plain.Start();
        for (; plain.period < plan.Periods.Count; plain.period++)
        {
            for (var left = plan.Periods[plain.period].Days; left > 0; left--, plain.day++)
            {
                plain.PassDay();
            }
        }

        return (plain.counts, plain.homes.Count(home => home.Dog is not null));
    }

    private void Start()
    {
        for (var empty = homes.Length - (plan.Turnover?.Dogs ?? homes.Length); empty > 0; empty--)
        {
            Any(home => home.Dog is not null)!.Dog = null;
        }

        // Campaigns before the first day give the starting immunity.
        for (day = -plan.FirstDay; day < 0; day++)
        {
            Vaccinate();
        }

        for (var i = 0; i < plan.ExposedAtStart + plan.RabidAtStart; i++)
        {
            var home = InZone(plan.StartWeights, home => home.Dog is { Infection: Infection.None })!;
            var dog = home.Replace(-1);
            if (i >= plan.ExposedAtStart)
            {
                home.Move(0);
                FallIll(home, dog);
            }
            else
            {
                dog.Infection = Infection.Exposed;
                dog.Onset = biology.Incubation.Draw(random);
                recentCases[plan.Landscape.Neighbourhoods.Of(home.Place.Patch)] +=
                    AgentParameters.ResponseDays / biology.Incubation.Mean;
            }
        }
    }

    private void PassDay()
    {
        var dying = 1 - Math.Exp(-biology.DeathRate);
        var caught = 1 - Math.Exp(-plan.Programme.ImpoundingRate);
        foreach (var home in homes)
        {
            home.Age(day, dying, caught);
        }

        if (plan.Turnover is { } turnover)
        {
            TurnOver(turnover);
        }

        Vaccinate();
        for (var imports = random.Poisson(plan.ImportsPerDay); imports > 0; imports--)
        {
            if (
                InZone(plan.ImportWeights, home => home.Dog is not { Infection: not Infection.None })?.Replace(day) is
                { } dog
            )
            {
                dog.Infection = Infection.Exposed;
                dog.Imported = true;
                dog.Onset = day + random.Uniform() + biology.Incubation.Draw(random);
            }
        }

        var rabid = new List<PlainHome>();
        foreach (var home in homes)
        {
            home.Move(day);
            if (home.Dog is { Infection: Infection.Exposed } dog && dog.Onset < day + 1)
            {
                Count(home, dog);
                FallIll(home, dog);
            }

            if (home.Dog?.Infection == Infection.Rabid)
            {
                rabid.Add(home);
            }
        }

        foreach (var home in rabid.OrderBy(_ => random.Bits()))
        {
            PassRabidDay(home, home.Dog!);
        }

        for (var i = 0; i < recentCases.Length; i++)
        {
            recentCases[i] *= Math.Exp(-1 / AgentParameters.ResponseDays);
        }
    }

    private void TurnOver(Turnover turnover)
    {
        for (var deaths = random.Poisson(turnover.Deaths); deaths > 0; deaths--)
        {
            Any(home => home.Dog is not null)?.Dog = null;
        }

        for (var catches = random.Poisson(turnover.Impounded); catches > 0; catches--)
        {
            Any(home => home.Dog is not null && !home.IsConfined)?.Catch(day);
        }

        for (var births = random.Poisson(turnover.Births); births > 0; births--)
        {
            Any(home => home.Dog is null)?.Replace(day);
        }
    }

    private void Vaccinate()
    {
        var today = plan.FirstDay + day;
        var chances = plan
            .Programme.Vaccination.Select(schedule =>
                1 - Math.Exp(schedule.HazardBefore(today) - schedule.HazardBefore(today + 1))
            )
            .ToArray();
        foreach (var home in chances.Any(chance => chance > 0) ? homes : [])
        {
            if (home.Dog is { } dog && dog.Born <= day && random.Chance(chances[home.Place.Zone]))
            {
                home.Vaccinate(day);
            }
        }
    }

    private void Count(PlainHome home, PlainDog dog)
    {
        counts.Cases[period]++;
        counts.CasesByZone[home.Place.Zone]++;
        counts.Reported[period] += random.Chance(plan.Periods[period].ReportedShare) ? 1 : 0;
        counts.FromImports += dog.Imported ? 1 : 0;
    }

    private void FallIll(PlainHome home, PlainDog dog)
    {
        var neighbourhood = plan.Landscape.Neighbourhoods.Of(home.Place.Patch);
        var incidence =
            recentCases[neighbourhood]++
            / plan.Landscape.Neighbourhoods.Homes[neighbourhood]
            * 365.25
            / AgentParameters.ResponseDays;
        var ownFactor = biology.BiteRateShape is { } shape ? random.Gamma(shape) / shape : 1;
        dog.BitesPerDay =
            biology.BitesPerDay
            * plan.Periods[period].BiteFactor
            * ownFactor
            / (1 + ((incidence / biology.HalvingIncidence) ?? 0));
        dog.Infection = Infection.Rabid;
        dog.Death = dog.Onset + (biology.Illness.Draw(random) * plan.Periods[period].SurvivalFactor);
        dog.BiteProgress = random.Uniform();
    }

    private void PassRabidDay(PlainHome home, PlainDog dog)
    {
        var from = Math.Max(dog.Onset, day);
        var to = Math.Min(dog.Death, day + 1);
        counts.RabidDays[period] += to - from;
        dog.BiteProgress += dog.BitesPerDay * (to - from);
        var attempts = biology.BiteRateShape is null
            ? (int)dog.BiteProgress
            : random.Poisson(dog.BitesPerDay * (to - from));
        for (dog.BiteProgress %= 1; attempts > 0; attempts--)
        {
            TryToBite(home, dog, double.Lerp(from, to, random.Uniform()));
        }

        if (dog.Death <= day + 1)
        {
            counts.RabiesDeaths++;
            home.DieOfRabies(day);
        }
    }

    private void TryToBite(PlainHome home, PlainDog biter, double time)
    {
        var zone = plan.Landscape.Zones[home.Place.Zone];
        if (!home.IsConfined)
        {
            home.At = zone.Edges.Run(
                home.At,
                Displacement.Of(zone.DistanceFactor * biology.Run.Draw(random), Math.Tau * random.Uniform())
            );
        }

        long sight = home.IsConfined ? biology.Reach : (int)(zone.DistanceFactor * biology.Sight);
        var nearest = (PlainHome?)null;
        var least = (sight * sight) + 1;
        foreach (var other in homes)
        {
            if (
                home.At.SquaredDistanceTo(other.At) is var distance
                && distance < least
                && other.Dog is { Infection: not Infection.Rabid } met
                && met.Born <= day
                && !biter.Bitten.Contains(other)
                && plan.Landscape.Zones[other.Place.Zone].Edges == zone.Edges
            )
            {
                nearest = other;
                least = distance;
            }
        }

        if (nearest?.Dog is not { } dog)
        {
            return;
        }

        home.At = home.IsConfined ? home.At : nearest.At;
        biter.Bitten.Add(nearest);
        if (
            dog.Infection == Infection.None
            && day >= dog.ImmuneUntil
            && random.Chance(dog.Risk * plan.Periods[period].RiskFactor)
        )
        {
            dog.Infection = Infection.Exposed;
            dog.Imported = biter.Imported;
            dog.Onset = Math.Max(day + 1, time + biology.Incubation.Draw(random));
        }
    }

    private PlainHome? InZone(IReadOnlyList<double>? weights, Func<PlainHome, bool> fits)
    {
        weights ??= [.. plan.Landscape.Zones.Select(zone => (double)zone.Homes)];
        var zone = 0;
        var rest = random.Uniform() * weights.Sum();
        while ((rest -= weights[zone]) > 0)
        {
            zone++;
        }

        return Any(home => home.Place.Zone == zone && fits(home));
    }

    private PlainHome? Any(Func<PlainHome, bool> fits)
    {
        for (var tries = 0; tries < 100; tries++)
        {
            if (homes[random.Below(homes.Length)] is var home && fits(home))
            {
                return home;
            }
        }

        return homes.Where(fits).ToArray() is { Length: > 0 } all ? all[random.Below(all.Length)] : null;
    }
}

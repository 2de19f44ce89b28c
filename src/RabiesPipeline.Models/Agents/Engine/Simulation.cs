using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// One run, a day at a time. A day has births, deaths, catches and vaccinations, then arrivals, then onsets, then
/// bites. Only infected dogs are followed; the others are looked up in <see cref="Engine.Dogs"/> when a rabid dog comes
/// near.
/// </summary>
internal sealed class Simulation
{
    // Following a case, or making an attempt, takes about as long as working out this many positions.
    private const int PositionsPerEvent = 60;

    private readonly RunPlan plan;
    private readonly Biology biology;
    private readonly Seed walkSeed;
    private readonly NearestDog nearest;
    private readonly Introductions introductions;
    private readonly LocalResponse? response;
    private readonly int days;

    // The incubating cases, by the day when each falls ill.
    private readonly Stack<InfectedDog>?[] onsets;
    private readonly List<InfectedDog> rabid = [];
    private int period;
    private int periodEnd;
    private long infections;
    private long attempts;
    private double exposedDogs;

    public Simulation(RunPlan plan, Seed seed)
    {
        this.plan = plan;
        biology = plan.Biology;
        walkSeed = seed.For(0);
        Dogs = new(plan, seed.For(1));
        Population = plan.Turnover is { } turnover ? new(plan, turnover, Dogs, seed.For(2)) : null;
        Counts = new(plan.Periods.Count, plan.Landscape.Zones.Length);
        nearest = new(plan, Dogs);
        introductions = new(plan, Dogs, Population, seed.For(3));
        response = biology.HalvingIncidence is { } incidence
            ? new(plan.Landscape.Neighbourhoods, incidence, plan.DogsPerHome)
            : null;
        days = plan.Periods.Sum(each => each.Days);
        onsets = new Stack<InfectedDog>?[days];
        periodEnd = plan.Periods[0].Days;
        Start();
    }

    /// <summary>The day that the next step simulates.</summary>
    public int Day { get; private set; }

    public bool IsOver => Day == days;

    public Dogs Dogs { get; }

    /// <summary>Null unless the plan has a <see cref="Turnover"/>.</summary>
    public CountedPopulation? Population { get; }

    public RunCounts Counts { get; }

    /// <summary>
    /// A count of the work done, in positions worked out, which unlike a clock is the same on every machine. It decides
    /// how many runs are made, so a change in how it is counted changes results.
    /// </summary>
    public long Work => nearest.PositionsComputed + (PositionsPerEvent * (infections + attempts));

    /// <summary>The most infections that any of its cases stood for.</summary>
    public double LargestWeight { get; private set; } = 1;

    // What each new infection counts for.
    private double Weight => Math.Max(1, exposedDogs / plan.MostFollowed);

    public Simulation Finish()
    {
        while (!IsOver)
        {
            Step();
        }

        return this;
    }

    public void Step()
    {
        if (Day == periodEnd)
        {
            periodEnd += plan.Periods[++period].Days;
        }

        Population?.Step(Day);
        while (introductions.NextImport < Day + 1)
        {
            var time = introductions.NextImport;
            if (introductions.Import(Day, Weight) is { } import)
            {
                Incubate(import, time, Day);
            }
        }

        if (onsets[Day] is not null || rabid.Count > 0)
        {
            Spread(new(walkSeed, Day));
        }

        Day++;
    }

    /// <summary>Where a dog is on the given day, which must be the latest one simulated.</summary>
    public Patch PatchOf(Dog dog, int day) =>
        dog.Infection == Infection.Rabid && rabid.Find(each => each.Home == dog.Home) is { } ill
            ? ill.Patch
            : WalkOf(dog, plan.Landscape.Homes[dog.Home], new(walkSeed, day));

    private Patch WalkOf(Dog dog, DogHome place, in DailyPositions positions) =>
        Dogs.IsConfined(dog) ? place.Patch : positions.Of(dog.Home, place, plan.Landscape);

    private void Start()
    {
        var infected = plan.RabidAtStart + plan.ExposedAtStart;
        var followed = (int)Math.Min(infected, plan.MostFollowed);
        var weight = (double)infected / Math.Max(1, followed);
        var first = introductions.AtStart(followed, weight);
        var ill = (int)Math.Round(plan.RabidAtStart / Math.Max(1, weight));
        foreach (var each in first.Skip(ill))
        {
            Incubate(each, 0, 0);

            // One exposed dog now implies one case in each incubation period before.
            response?.AddEarlierCases(
                each.Place.Patch,
                weight * AgentParameters.ResponseDays / biology.Incubation.Mean
            );
        }

        foreach (var each in first.Take(ill))
        {
            FallIll(each, new(each.Home, each.Born), new(walkSeed, 0));
        }
    }

    private void Spread(in DailyPositions positions)
    {
        while (onsets[Day] is { } today && today.TryPop(out var due))
        {
            exposedDogs -= due.Weight;
            if (Dogs.At(due.Home, Day) is { } dog && dog.Born == due.Born)
            {
                Count(due);
                FallIll(due, dog, positions);
            }
        }

        onsets[Day] = null;
        var kept = 0;
        for (var i = 0; i < rabid.Count; i++)
        {
            if (LivesThroughDay(rabid[i], positions))
            {
                rabid[kept++] = rabid[i];
            }
        }

        rabid.RemoveRange(kept, rabid.Count - kept);
    }

    private void Incubate(InfectedDog exposed, double time, int earliestDay)
    {
        infections++;
        exposedDogs += exposed.Weight;
        LargestWeight = Math.Max(LargestWeight, exposed.Weight);
        exposed.Onset = Math.Max(earliestDay, time + biology.Incubation.Draw(exposed.Random));
        if (exposed.Onset < days)
        {
            (onsets[(int)exposed.Onset] ??= []).Push(exposed);
        }
    }

    private void Count(InfectedDog ill)
    {
        Counts.Cases[period] += ill.Weight;
        Counts.Reported[period] += Math.Floor((ill.Weight * plan.Periods[period].ReportedShare) + ill.Random.Uniform());
        Counts.CasesByZone[ill.Place.Zone] += ill.Weight;
        Counts.FromImports += ill.Imported ? ill.Weight : 0;
    }

    private void FallIll(InfectedDog ill, Dog dog, in DailyPositions positions)
    {
        var now = plan.Periods[period];
        var ownFactor = biology.BiteRateShape is { } shape ? ill.Random.Gamma(shape, shape) : 1;
        var responseFactor = response?.AddCase(ill.Place.Patch, Day, ill.Weight) ?? 1;
        ill.Death = ill.Onset + (now.SurvivalFactor * biology.Illness.Draw(ill.Random));
        ill.OffspringWeight = Weight;
        ill.BiteGap =
            ill.OffspringWeight / (ill.Weight * biology.BitesPerDay * now.BiteFactor * ownFactor * responseFactor);
        ill.NextBite =
            ill.Onset
            + (ill.BiteGap * (biology.BiteRateShape is null ? ill.Random.Uniform() : ill.Random.Exponential()));
        ill.Patch = WalkOf(dog, ill.Place, positions);
        Dogs.Put(dog with { Infection = Infection.Rabid });
        rabid.Add(ill);
    }

    private bool LivesThroughDay(InfectedDog ill, in DailyPositions positions)
    {
        if (Dogs.At(ill.Home, Day) is not { } dog || dog.Born != ill.Born)
        {
            return false;
        }

        var confined = Dogs.IsConfined(dog);
        var end = Math.Min(ill.Death, Day + 1);
        ill.Patch = confined ? ill.Place.Patch : ill.Patch;
        Counts.RabidDays[period] += ill.Weight * (end - Math.Max(ill.Onset, Day));
        while (ill.NextBite < end)
        {
            TryToBite(ill, confined, positions);
            ill.Attempts++;
            ill.NextBite += ill.BiteGap * (biology.BiteRateShape is null ? 1 : ill.Random.Exponential());
        }

        if (ill.Death > Day + 1)
        {
            return true;
        }

        Dogs.Remove(dog, Day + 1, replace: Population is null);
        Population?.Leave(ill.Home);
        Counts.RabiesDeaths += ill.Weight;
        return false;
    }

    private void TryToBite(InfectedDog biter, bool confined, in DailyPositions positions)
    {
        // Every attempt takes the same draws, whatever its outcome, so that later draws are the same in every scenario.
        var distance = biology.Run.Draw(biter.Random);
        var angle = Math.Tau * biter.Random.Uniform();
        var infectionDraw = biter.Random.Uniform();
        attempts++;

        var zone = plan.Landscape.Zones[biter.Place.Zone];
        var sight = confined ? biology.Reach : (int)(zone.DistanceFactor * biology.Sight);
        if (!confined)
        {
            biter.Patch = zone.Edges.Run(biter.Patch, Displacement.Of(zone.DistanceFactor * distance, angle));
        }

        if (nearest.Find(biter, sight, Day, positions) is not var (dog, patch))
        {
            return;
        }

        biter.Patch = confined ? biter.Patch : patch;
        biter.BittenHomes.Add(dog.Home);
        if (
            dog.Infection == Infection.None
            && infectionDraw < Dogs.RiskOf(dog) * plan.Periods[period].RiskFactor
            && !Dogs.IsImmune(dog, Day)
        )
        {
            Infect(dog, biter);
        }
    }

    private void Infect(Dog dog, InfectedDog biter)
    {
        Dogs.Put(dog with { Infection = Infection.Exposed });

        // The stream's first seeds are numbered from 0, so the offspring's are numbered downward.
        var seed = biter.Seed.For(-1L - biter.Attempts);
        var exposed = new InfectedDog(dog, plan.Landscape.Homes[dog.Home], seed, biter.Imported, biter.OffspringWeight);
        Incubate(exposed, biter.NextBite, Day + 1);
    }
}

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
    private const int LooksPerEvent = 60;

    private readonly RunPlan plan;
    private readonly Biology biology;
    private readonly Seed walkSeed;
    private readonly NearestDog nearest;
    private readonly Introductions introductions;
    private readonly Wariness? wariness;
    private readonly int days;

    // The incubating cases, by the day when each falls ill.
    private readonly Stack<Case>?[] onsets;
    private readonly List<Case> rabid = [];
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
        Headcount = plan.Turnover is { } turnover ? new(plan, turnover, Dogs, seed.For(2)) : null;
        Tally = new(plan.Periods.Count, plan.Ground.Plots.Length);
        nearest = new(plan, Dogs);
        introductions = new(plan, Dogs, Headcount, seed.For(3));
        wariness = biology.WaryIncidence is { } incidence
            ? new(plan.Ground.Neighbourhoods, incidence, plan.DogsPerHome)
            : null;
        days = plan.Periods.Sum(each => each.Days);
        onsets = new Stack<Case>?[days];
        periodEnd = plan.Periods[0].Days;
        Start();
    }

    /// <summary>The day that the next step plays out.</summary>
    public int Day { get; private set; }

    public bool IsOver => Day == days;

    public Dogs Dogs { get; }

    /// <summary>Null unless the plan has a <see cref="Turnover"/>.</summary>
    public Headcount? Headcount { get; }

    public Tally Tally { get; }

    /// <summary>
    /// A count of the work done, in positions worked out, which unlike a clock is the same on every machine.
    /// </summary>
    public long Work => nearest.Looks + (LooksPerEvent * (infections + attempts));

    /// <summary>The most infections that any of its cases stood for.</summary>
    public double HeaviestWeight { get; private set; } = 1;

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

        Headcount?.Pass(Day);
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

    /// <summary>Where a dog is on the given day, which must be the latest one played out.</summary>
    public Patch PatchOf(Dog dog, int day) =>
        dog.Infection == Infection.Rabid && rabid.Find(each => each.Home == dog.Home) is { } ill
            ? ill.Patch
            : WalkOf(dog, plan.Ground.Homes[dog.Home], new(walkSeed, day));

    private Patch WalkOf(Dog dog, Home place, in Walks walks) =>
        Dogs.IsConfined(dog) ? place.Patch : walks.Of(dog.Home, place, plan.Ground);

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
            wariness?.Recall(each.Place.Patch, weight * Wariness.MemoryDays / biology.Incubation.Mean);
        }

        foreach (var each in first.Take(ill))
        {
            FallIll(each, new(each.Home, each.Born), new(walkSeed, 0));
        }
    }

    private void Spread(in Walks walks)
    {
        while (onsets[Day] is { } today && today.TryPop(out var due))
        {
            exposedDogs -= due.Weight;
            if (Dogs.At(due.Home, Day) is { } dog && dog.Born == due.Born)
            {
                Count(due);
                FallIll(due, dog, walks);
            }
        }

        onsets[Day] = null;
        var kept = 0;
        for (var i = 0; i < rabid.Count; i++)
        {
            if (LivesThroughDay(rabid[i], walks))
            {
                rabid[kept++] = rabid[i];
            }
        }

        rabid.RemoveRange(kept, rabid.Count - kept);
    }

    private void Incubate(Case exposed, double time, int earliestDay)
    {
        infections++;
        exposedDogs += exposed.Weight;
        HeaviestWeight = Math.Max(HeaviestWeight, exposed.Weight);
        exposed.Onset = Math.Max(earliestDay, time + biology.Incubation.Draw(exposed.Random));
        if (exposed.Onset < days)
        {
            (onsets[(int)exposed.Onset] ??= []).Push(exposed);
        }
    }

    private void Count(Case ill)
    {
        Tally.Cases[period] += ill.Weight;
        Tally.Reported[period] += Math.Floor((ill.Weight * plan.Periods[period].ReportedShare) + ill.Random.Uniform());
        Tally.CasesByPlot[ill.Place.Plot] += ill.Weight;
        Tally.FromImports += ill.Imported ? ill.Weight : 0;
    }

    private void FallIll(Case ill, Dog dog, in Walks walks)
    {
        var now = plan.Periods[period];
        var fury = biology.FuryShape is { } shape ? ill.Random.Gamma(shape, shape) : 1;
        var unhindered = wariness?.Notice(ill.Place.Patch, Day, ill.Weight) ?? 1;
        ill.Death = ill.Onset + (now.SurvivalFactor * biology.Illness.Draw(ill.Random));
        ill.OffspringWeight = Weight;
        ill.BiteGap = ill.OffspringWeight / (ill.Weight * biology.BitesPerDay * now.BiteFactor * fury * unhindered);
        ill.NextBite =
            ill.Onset + (ill.BiteGap * (biology.FuryShape is null ? ill.Random.Uniform() : ill.Random.Exponential()));
        ill.Patch = WalkOf(dog, ill.Place, walks);
        Dogs.Put(dog with { Infection = Infection.Rabid });
        rabid.Add(ill);
    }

    private bool LivesThroughDay(Case ill, in Walks walks)
    {
        if (Dogs.At(ill.Home, Day) is not { } dog || dog.Born != ill.Born)
        {
            return false;
        }

        var confined = Dogs.IsConfined(dog);
        var end = Math.Min(ill.Death, Day + 1);
        ill.Patch = confined ? ill.Place.Patch : ill.Patch;
        Tally.RabidDays[period] += ill.Weight * (end - Math.Max(ill.Onset, Day));
        while (ill.NextBite < end)
        {
            TryToBite(ill, confined, walks);
            ill.Attempts++;
            ill.NextBite += ill.BiteGap * (biology.FuryShape is null ? 1 : ill.Random.Exponential());
        }

        if (ill.Death > Day + 1)
        {
            return true;
        }

        Dogs.Remove(dog, Day + 1, replace: Headcount is null);
        Headcount?.Leave(ill.Home);
        Tally.RabiesDeaths += ill.Weight;
        return false;
    }

    private void TryToBite(Case biter, bool confined, in Walks walks)
    {
        // Every attempt takes the same draws, whatever its outcome, so that later draws are the same in every scenario.
        var distance = biology.Run.Draw(biter.Random);
        var angle = Math.Tau * biter.Random.Uniform();
        var infectionDraw = biter.Random.Uniform();
        attempts++;

        var plot = plan.Ground.Plots[biter.Place.Plot];
        var sight = confined ? biology.Reach : (int)(plot.Stretch * biology.Sight);
        if (!confined)
        {
            biter.Patch = plot.Edges.Run(biter.Patch, Stride.Of(plot.Stretch * distance, angle));
        }

        if (nearest.Find(biter, sight, Day, walks) is not var (dog, patch))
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

    private void Infect(Dog dog, Case biter)
    {
        Dogs.Put(dog with { Infection = Infection.Exposed });

        // The stream's first seeds are numbered from 0, so the offspring's are numbered downward.
        var seed = biter.Seed.For(-1L - biter.Attempts);
        var exposed = new Case(dog, plan.Ground.Homes[dog.Home], seed, biter.Imported, biter.OffspringWeight);
        Incubate(exposed, biter.NextBite, Day + 1);
    }
}

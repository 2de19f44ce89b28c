using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Agents.Simulated;

internal sealed class PlainDog(int born, double risk)
{
    public int Born { get; } = born;

    public double Risk { get; } = risk;

    public Infection Infection { get; set; }

    public bool Adopted { get; set; }

    public bool Imported { get; set; }

    public double ImmuneUntil { get; set; } = double.NegativeInfinity;

    public double Onset { get; set; }

    public double Death { get; set; }

    public double BitesPerDay { get; set; }

    /// <summary>For a dog that bites at even intervals: how far it is on its way to the next bite.</summary>
    public double BiteProgress { get; set; }

    public List<PlainHome> Bitten => field ??= [];
}

/// <summary>A home of the plain simulation, with the daily life of its dog.</summary>
internal sealed class PlainHome
{
    private readonly RunPlan plan;
    private readonly RandomStream random;
    private readonly GridRectangle range;
    private readonly bool hasNoBirths;
    private readonly bool confines;
    private Patch walkStart;
    private Patch walkEnd;

    public PlainHome(DogHome place, RunPlan plan, RandomStream random)
    {
        Place = place;
        range = plan
            .Landscape.Zones[place.Zone]
            .Edges.Around(place.Patch, plan.Landscape.RoamingPattern.RangeOf(place.Roaming));
        this.plan = plan;
        this.random = random;
        hasNoBirths = random.Chance(plan.Programme.BirthsPrevented);
        confines =
            place.Roaming == Roaming.Confined
            || (place.Roaming == Roaming.FreeRoaming && random.Chance(plan.Programme.NewlyConfined));
        walkStart = AnyPatch();
        walkEnd = AnyPatch();
        Replace(-1 - (int)Math.Min(1e6, random.Exponential() / plan.Biology.DeathRate));
    }

    public DogHome Place { get; }

    public PlainDog? Dog { get; set; }

    /// <summary>Where its dog is.</summary>
    public Patch At { get; set; }

    public bool IsConfined => confines || Dog is { Adopted: true };

    public PlainDog Replace(int day) => Dog = new(day, plan.Biology.Risk.Draw(random));

    public void Age(int day, double dying, double caught)
    {
        if (random.Chance(dying))
        {
            Dog = hasNoBirths ? null : Replace(day);
        }

        if (Place.Roaming == Roaming.Stray && Dog is { Adopted: false } && random.Chance(caught))
        {
            Catch(day);
        }
    }

    public void Catch(int day)
    {
        Dog!.Adopted = true;
        Vaccinate(day);
        Dog = plan.Programme.Adoption ? Dog : null;
    }

    public void Vaccinate(int day) =>
        Dog!.ImmuneUntil =
            day + (plan.Biology.ImmunityDays * (plan.Biology.ImmunityIsFixed ? 1 : random.Exponential()));

    public void DieOfRabies(int day) => Dog = hasNoBirths || plan.Turnover is not null ? null : Replace(day + 1);

    public void Move(int day)
    {
        var walked = day % AgentParameters.StrayWalkDays;
        if (Place.Roaming == Roaming.Stray && walked == 0)
        {
            walkStart = walkEnd;
            walkEnd = AnyPatch();
        }

        At =
            IsConfined ? Place.Patch
            : Dog is { Infection: Infection.Rabid } ? At
            : Place.Roaming == Roaming.FreeRoaming ? AnyPatch()
            : new(
                walkStart.X + ((walkEnd.X - walkStart.X) * walked / AgentParameters.StrayWalkDays),
                walkStart.Y + ((walkEnd.Y - walkStart.Y) * walked / AgentParameters.StrayWalkDays)
            );
    }

    private Patch AnyPatch() => new(range.Left + random.Below(range.Width), range.Bottom + random.Below(range.Height));
}

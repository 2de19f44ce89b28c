using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// The dogs of one run. Births, deaths, vaccinations, catches and risks are functions of the seed, the home and the
/// day, worked out only for a dog that is asked about. Only a change to that, such as an infection, is stored.
/// So a dog far from rabies costs nothing, and it has the same life in every scenario. Days must be asked about in
/// order.
/// </summary>
internal sealed class Dogs(RunPlan plan, Seed seed)
{
    private const int LongAgo = -1_000_000;

    private readonly DogHome[] homes = plan.Landscape.Homes;
    private readonly Biology biology = plan.Biology;
    private readonly Programme programme = plan.Programme;
    private readonly Dictionary<int, ChangedDog> changed = [];
    private readonly RandomStream riskDraws = seed.Stream();

    private enum DrawKind
    {
        Births,
        Castrated,
        Confined,
        Caught,
        Visits,
        Immunity,
        Risk,
    }

    /// <summary>Null where the home is empty.</summary>
    public Dog? At(int home, int day)
    {
        var born = LatestBirth(home, day);
        var dog =
            changed.TryGetValue(home, out var entry) && entry.Dog.Born >= born ? entry.On(day)
            : born >= 0 && HasNoBirths(home) ? null
            : new Dog(home, born);
        return dog is { } living && programme.ImpoundingRate > 0 && homes[home].Roaming == Roaming.Stray
            ? AfterCatching(living, day)
            : dog;
    }

    public bool IsConfined(Dog dog) =>
        dog.Adopted is not null
        || homes[dog.Home].Roaming switch
        {
            Roaming.FreeRoaming => programme.NewlyConfined > 0
                && Key(dog.Home, DrawKind.Confined).Uniform() < programme.NewlyConfined,
            var roaming => roaming == Roaming.Confined,
        };

    /// <summary>A vaccine comes too late for a dog that is already infected.</summary>
    public bool IsImmune(Dog dog, int day)
    {
        if (dog.Infection != Infection.None)
        {
            return false;
        }

        var schedule = programme.Vaccination[homes[dog.Home].Zone];
        var visit =
            schedule.LatestVisit(Key(dog.Home, DrawKind.Visits), plan.FirstDay + dog.Born, plan.FirstDay + day)
            - plan.FirstDay;
        return (visit is null || dog.Adopted > visit ? dog.Adopted : visit) is { } shot
            && day - shot
                < biology.ImmunityDays
                    * (biology.ImmunityIsFixed ? 1 : Key(dog.Home, DrawKind.Immunity).For(shot).Exponential());
    }

    /// <summary>The chance that a bite infects this dog if it is not immune.</summary>
    public double RiskOf(Dog dog)
    {
        riskDraws.Restart(Key(dog.Home, DrawKind.Risk).For(dog.Born));
        return biology.Risk.Draw(riskDraws);
    }

    /// <summary>Stores a dog that has changed, or one that takes over a home.</summary>
    public void Put(Dog dog) => changed[dog.Home] = new(dog, int.MaxValue, IsReplaced: false);

    /// <summary>The dog is gone from that day on. A puppy can take its place at once, as in the SEIV model.</summary>
    public void Remove(Dog dog, int day, bool replace) =>
        changed[dog.Home] = new(dog, day, replace && !HasNoBirths(dog.Home));

    private Seed Key(int home, DrawKind kind) => seed.For(((long)home << 3) + (int)kind);

    private bool HasNoBirths(int home) =>
        programme.BirthsPrevented > 0 && Key(home, DrawKind.Castrated).Uniform() < programme.BirthsPrevented;

    // A home's births are a Poisson process of rate μ, and each is also the death of the dog before.
    private int LatestBirth(int home, int day)
    {
        if (biology.DeathRate == 0)
        {
            return LongAgo;
        }

        var key = Key(home, DrawKind.Births);
        var life = 1 / biology.DeathRate;
        var latest = -1;
        for (var (time, i) = (0.0, 1); (time += life * key.For(i).Exponential()) < day + 1; i++)
        {
            latest = (int)time;
        }

        return latest >= 0 ? latest : -1 - (int)Math.Min(life * key.For(0).Exponential(), -LongAgo);
    }

    private Dog? AfterCatching(Dog stray, int day)
    {
        var caught =
            Math.Max(0, stray.Born)
            + (Key(stray.Home, DrawKind.Caught).For(stray.Born).Exponential() / programme.ImpoundingRate);
        return caught >= day + 1 ? stray
            : programme.Adoption ? stray with { Adopted = (int)caught }
            : null;
    }

    /// <summary>The latest dog of a home whose state does not follow from the seed alone.</summary>
    /// <param name="GoneFrom">The first day without it.</param>
    /// <param name="IsReplaced">A puppy takes its place on that day.</param>
    private readonly record struct ChangedDog(Dog Dog, int GoneFrom, bool IsReplaced)
    {
        public Dog? On(int day) =>
            day < GoneFrom ? Dog
            : IsReplaced ? new Dog(Dog.Home, GoneFrom)
            : null;
    }
}

using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// Simulates a <see cref="Turnover"/>. Its numbers do not depend on how many dogs there are, so it must know who is
/// alive.
/// </summary>
internal sealed class CountedPopulation
{
    private readonly RunPlan plan;
    private readonly Turnover turnover;
    private readonly Dogs dogs;
    private readonly RandomStream random;

    // Homes with a dog come first in the order, and each home knows its place in it.
    private readonly int[] order;
    private readonly int[] place;

    public CountedPopulation(RunPlan plan, Turnover turnover, Dogs dogs, Seed seed)
    {
        this.plan = plan;
        this.turnover = turnover;
        this.dogs = dogs;
        random = seed.Stream();
        order = [.. Enumerable.Range(0, plan.Landscape.Homes.Length)];
        place = [.. order];
        while (Alive < turnover.Dogs)
        {
            Enter(EmptyHome());
        }

        foreach (var home in order.AsSpan(Alive))
        {
            dogs.Remove(new(home, -1), -1, replace: false);
        }
    }

    public int Alive { get; private set; }

    public int Births { get; private set; }

    /// <summary>Dogs that died of other causes than rabies, or were impounded and not adopted.</summary>
    public int Losses { get; private set; }

    public void Step(int day)
    {
        for (var deaths = random.Poisson(turnover.Deaths); deaths > 0 && Alive > 0; deaths--)
        {
            Lose(order[random.Below(Alive)], day);
        }

        for (var catches = turnover.Impounded > 0 ? random.Poisson(turnover.Impounded) : 0; catches > 0; catches--)
        {
            Catch(day);
        }

        for (var births = random.Poisson(turnover.Births); births > 0 && Alive < order.Length; births--, Births++)
        {
            var home = EmptyHome();
            dogs.Put(new(home, day));
            Enter(home);
        }
    }

    public void Enter(int home)
    {
        if (place[home] >= Alive)
        {
            MoveTo(home, Alive++);
        }
    }

    public void Leave(int home) => MoveTo(home, --Alive);

    private int EmptyHome() => order[Alive + random.Below(order.Length - Alive)];

    private void Lose(int home, int day)
    {
        dogs.Remove(new(home, day), day, replace: false);
        Leave(home);
        Losses++;
    }

    // The catchers take any dog that is at large, and give up if they meet none in so many tries.
    private void Catch(int day)
    {
        for (var tries = Math.Min(3 * Alive, 50); tries > 0; tries--)
        {
            var home = order[random.Below(Alive)];
            if (
                plan.Landscape.Homes[home].Roaming == Roaming.Confined
                || dogs.At(home, day) is not { } dog
                || dogs.IsConfined(dog)
            )
            {
                continue;
            }

            if (plan.Programme.Adoption)
            {
                dogs.Put(dog with { Adopted = day });
            }
            else
            {
                Lose(home, day);
            }

            return;
        }
    }

    private void MoveTo(int home, int target)
    {
        var other = order[target];
        order[place[home]] = other;
        place[other] = place[home];
        order[target] = home;
        place[home] = target;
    }
}

using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>One time that a rabid dog sets out to bite, with all its draws.</summary>
/// <param name="Number">How often the dog has set out before.</param>
/// <param name="Time">In days, with their fractions.</param>
/// <param name="Luck">The bite infects a dog whose risk is above this.</param>
/// <param name="Sight">How far it looks for a dog after its run, in patches.</param>
internal readonly record struct Attack(
    Case Biter,
    int Number,
    double Time,
    Stride Run,
    double Luck,
    bool Confined,
    int Sight
);

/// <summary>
/// A day's attacks. Each takes the same draws whatever comes of it, which keeps scenarios in step. So all can be drawn
/// before any is played out, and the homes around the next can be on their way from memory while a bite is dealt with.
/// </summary>
internal sealed class Attacks(Biology biology, Ground ground, NearestDog nearest)
{
    private readonly Queue<Attack> waiting = [];

    // Its dog has made its run, and has not yet looked around.
    private Attack current;
    private bool isUnderWay;

    /// <summary>How many have been drawn in the whole run.</summary>
    public long Count { get; private set; }

    /// <summary>Adds those that a dog makes before the given time.</summary>
    public void Draw(Case biter, bool confined, double end)
    {
        var stretch = ground.Plots[biter.Place.Plot].Stretch;
        var random = biter.Random;
        var sight = confined ? biology.Reach : (int)(stretch * biology.Sight);
        for (
            ;
            biter.NextBite < end;
            biter.NextBite += biter.BiteGap * (biology.FuryShape is null ? 1 : random.Exponential())
        )
        {
            var distance = biology.Run.Draw(random);
            var angle = Math.Tau * random.Uniform();
            var luck = random.Uniform();
            waiting.Enqueue(
                new(
                    biter,
                    biter.Attempts++,
                    biter.NextBite,
                    confined ? default : Stride.Of(stretch * distance, angle),
                    luck,
                    confined,
                    sight
                )
            );
            Count++;
        }
    }

    /// <summary>Plays them out, in the order drawn, up to the next that finds a dog. False when none is left.</summary>
    public bool TryBite(int day, in Walks walks, out Attack attack, out Dog bitten)
    {
        while (isUnderWay || StartNext())
        {
            attack = current;
            if (nearest.Find(day, walks) is var (dog, patch))
            {
                attack.Biter.Patch = attack.Confined ? attack.Biter.Patch : patch;
                attack.Biter.Bite(dog.Home);
                bitten = dog;
                StartNext();
                return true;
            }

            StartNext();
        }

        attack = default;
        bitten = default;
        return false;
    }

    private bool StartNext()
    {
        isUnderWay = waiting.TryDequeue(out current);
        if (isUnderWay)
        {
            current.Biter.Patch = EndOf(current);
            nearest.Aim(current.Biter, current.Sight);

            // If the same dog makes the next one, this leaves out its step to the dog that it bites, which is near
            // enough.
            if (waiting.TryPeek(out var next))
            {
                nearest.Expect(next.Biter, EndOf(next), next.Sight);
            }
        }

        return isUnderWay;
    }

    private Patch EndOf(in Attack attack) =>
        ground.Plots[attack.Biter.Place.Plot].Edges.Run(attack.Biter.Patch, attack.Run);
}

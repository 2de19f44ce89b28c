namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// The cases that are incubating, by the day when each falls ill. Those of one day form a chain, the latest infected
/// first.
/// </summary>
internal sealed class Onsets(int days, Dogs dogs)
{
    private readonly Case?[] firstOfDay = new Case?[days];

    /// <summary>One that falls ill after the last day is dropped.</summary>
    public void Add(Case exposed)
    {
        if (exposed.Onset < firstOfDay.Length)
        {
            exposed.Next = firstOfDay[(int)exposed.Onset];
            firstOfDay[(int)exposed.Onset] = exposed;
        }
    }

    public bool AnyOn(int day) => firstOfDay[day] is not null;

    /// <summary>Null when the day has none left.</summary>
    public Case? Take(int day)
    {
        var due = firstOfDay[day];
        firstOfDay[day] = due?.Next;

        // A case leaves the cache as it incubates. Fetching it again takes three steps, each of which needs the one
        // before.
        if (due?.Next is { } second)
        {
            dogs.ExpectInfected(second.Home);
            if (second.Next is { } third)
            {
                dogs.Expect(third.Home);
                Prefetch.Object(third.Next);
            }
        }

        return due;
    }
}

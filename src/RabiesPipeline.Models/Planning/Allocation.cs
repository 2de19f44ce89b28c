namespace RabiesPipeline.Models.Planning;

/// <summary>How badly an area needs more doses, once a share of its dogs has been planned for.</summary>
internal delegate double Urgency(PlanArea area, double coverage);

/// <summary>
/// Hands out doses a team-day at a time, in an order that does not depend on the limit, and stops at the limit. So a
/// higher limit never gives any area less.
/// </summary>
/// <param name="target">No area is given more than this share of its dogs until all have it.</param>
/// <param name="reach">No area is ever given more than this share.</param>
internal sealed class Allocation(IReadOnlyList<PlanArea> areas, Fieldwork work, double target, double reach)
{
    // A very large site is handed several team-days at a time, which bounds the work.
    private const double MostSteps = 20_000;

    /// <summary>
    /// The share not immune × √(expected cases per dog). docs/accuracy/plan.md compares it with its rivals.
    /// </summary>
    public static double Rule(PlanArea area, double coverage) =>
        Math.Sqrt(area.Risk) * (1 - area.ImmuneAfter(coverage));

    /// <summary>The doses of each area.</summary>
    /// <param name="leading">The areas up to this rank get their target before any other gets a dose.</param>
    public long[] Divide(long? mostDoses, decimal? budget, Urgency urgency, int leading)
    {
        var doses = new long[areas.Count];
        var dosesLeft = mostDoses ?? long.MaxValue;
        var moneyLeft = budget ?? decimal.MaxValue;
        foreach (var (area, wanted) in Steps(urgency, leading))
        {
            var spent = work.Cost(doses[area]);
            var given = MostAffordable(doses[area], doses[area] + Math.Min(wanted - doses[area], dosesLeft), more =>
                work.Cost(more) - spent <= moneyLeft
            );
            dosesLeft -= given - doses[area];
            moneyLeft -= work.Cost(given) - spent;
            doses[area] = given;
            if (given < wanted)
            {
                break;
            }
        }

        return doses;
    }

    private static long MostAffordable(long low, long high, Func<long, bool> isAffordable)
    {
        if (isAffordable(high))
        {
            return high;
        }

        while (high - low > 1)
        {
            var middle = low + ((high - low) / 2);
            (low, high) = isAffordable(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }

    // Each step raises one area's doses to a new total.
    private IEnumerable<(int Area, long Doses)> Steps(Urgency urgency, int leading)
    {
        var doses = new long[areas.Count];
        var aim = Math.Min(target, reach);
        foreach (var (i, area) in areas.Index().Where(one => one.Item.Rank <= leading).OrderBy(one => one.Item.Rank))
        {
            yield return (i, doses[i] = work.DosesFor(aim, area.Dogs));
        }

        var stride = work.DogsPerTeamDay * (1 + (long)(areas.Sum(area => area.Dogs) / work.DogsPerTeamDay / MostSteps));
        (double, int) Turn(int i) => (-urgency(areas[i], work.Vaccinated(doses[i]) / areas[i].Dogs), i);
        foreach (var share in (double[])[aim, reach])
        {
            long[] caps = [.. areas.Select(area => work.DosesFor(share, area.Dogs))];
            var waiting = new PriorityQueue<int, (double, int)>(
                Enumerable.Range(0, areas.Count).Where(i => doses[i] < caps[i]).Select(i => (i, Turn(i)))
            );
            while (waiting.TryDequeue(out var i, out _))
            {
                var dogs = ((work.Vaccinated(doses[i]) / stride) + 1) * stride;
                yield return (i, doses[i] = Math.Min(caps[i], work.DosesFor(dogs)));
                if (doses[i] < caps[i])
                {
                    waiting.Enqueue(i, Turn(i));
                }
            }
        }
    }
}

using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// When vaccinators come to the homes of a zone. Visits to a home are a Poisson process with the rate ν₁ of the pulses,
/// held as its cumulative hazard, which is a straight line between the pulses' edges. Days are
/// <see cref="DateOnly.DayNumber"/>s.
/// </summary>
internal sealed class VaccinationSchedule
{
    private const int BlockDays = 365;

    // Full coverage would be an infinite rate.
    private const double LeastMissed = 1e-6;

    private readonly int[] edges;
    private readonly double[] hazards;

    public VaccinationSchedule(IEnumerable<Pulse> pulses)
    {
        var active = pulses.Where(pulse => pulse.Coverage > 0).ToArray();
        edges =
        [
            .. active.SelectMany(pulse => new[] { pulse.Start.DayNumber, pulse.End.DayNumber + 1 }).Distinct().Order(),
        ];
        hazards = new double[edges.Length];
        foreach (var pulse in active)
        {
            var start = pulse.Start.DayNumber;
            var end = pulse.End.DayNumber + 1;
            var rate = -Math.Log(Math.Max(1 - pulse.Coverage, LeastMissed)) / (end - start);
            for (var i = Array.BinarySearch(edges, start); edges[i] < end; i++)
            {
                hazards[i + 1] += rate * (edges[i + 1] - edges[i]);
            }
        }

        for (var i = 1; i < hazards.Length; i++)
        {
            hazards[i] += hazards[i - 1];
        }
    }

    /// <summary>The hazard summed over all days before this one.</summary>
    public double HazardBefore(int day)
    {
        var next = FirstAbove(edges, day);
        return next == 0 ? 0
            : next == edges.Length ? hazards[^1]
            : hazards[next - 1]
                + ((hazards[next] - hazards[next - 1]) * (day - edges[next - 1]) / (edges[next] - edges[next - 1]));
    }

    /// <summary>
    /// The latest visit to a home between two days, both included. Each year has its own draws, so scenarios that
    /// differ in one year still vaccinate the same homes in the others.
    /// </summary>
    public int? LatestVisit(Seed home, int from, int to)
    {
        var end = to + 1;
        var upper = HazardBefore(to + 1);
        for (var block = to / BlockDays; end > from && upper > 0; block--)
        {
            var lower = HazardBefore(block * BlockDays);
            var key = home.For(block);
            var latest = 0.0;
            for (var (point, i) = (lower, 0); lower < upper && (point += key.For(i).Exponential()) < upper; i++)
            {
                latest = point;
            }

            if (latest > 0)
            {
                var day = Math.Min(DayOf(latest), to);
                return day >= from ? day : null;
            }

            end = block * BlockDays;
            upper = lower;
        }

        return null;
    }

    private static int FirstAbove<T>(T[] sorted, T value)
        where T : System.Numerics.IComparisonOperators<T, T, bool>
    {
        var low = 0;
        var high = sorted.Length;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = sorted[middle] > value ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private int DayOf(double hazard)
    {
        var next = Math.Min(FirstAbove(hazards, hazard), hazards.Length - 1);
        return edges[next - 1]
            + (int)(
                (hazard - hazards[next - 1]) / (hazards[next] - hazards[next - 1]) * (edges[next] - edges[next - 1])
            );
    }
}

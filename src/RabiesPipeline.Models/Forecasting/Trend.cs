using RabiesPipeline.Models.Forecasting.Model;

namespace RabiesPipeline.Models.Forecasting;

/// <summary>Which way transmission is going.</summary>
internal static class Trend
{
    /// <summary>
    /// A provisional count can only grow, so it is evidence of a rise and never of a fall: the chance is the higher of
    /// those with and without it.
    /// </summary>
    public static double ChanceRising(CaseFilter filter, FilteredMonth before, FilteredMonth now, bool provisional)
    {
        var withCount = ChanceRising(now.States);
        if (!provisional)
        {
            return withCount;
        }

        var unseen = before.States.ToArray();
        now.Model.Advance(unseen, filter.SeedFor("unseen", now.Month));
        return Math.Max(withCount, ChanceRising(unseen));
    }

    /// <summary>
    /// A fall needs more evidence than a rise, since calling one wrongly takes vaccine away. Where the delay is unknown
    /// the months before the newest may be incomplete too, so a fall is stated one level more cautiously.
    /// </summary>
    public static TransmissionTrend Of(double chanceRising, bool provisional) =>
        chanceRising switch
        {
            >= 0.9 => TransmissionTrend.Rising,
            >= 0.75 => TransmissionTrend.LikelyRising,
            <= 0.05 => provisional ? TransmissionTrend.LikelyFalling : TransmissionTrend.Falling,
            <= 0.15 when !provisional => TransmissionTrend.LikelyFalling,
            _ => TransmissionTrend.SteadyOrUnclear,
        };

    // The share of states with more infected dogs than in recent months. One that has had almost none counts as half.
    private static double ChanceRising(ParticleBlock[] states) =>
        states
            .Read(state => state.Infected)
            .Zip(states.Read(state => state.RecentLogInfected), (now, recent) => now == 0 && recent < Math.Log(2) ? 0.5
                : Math.Log(1 + now) > recent ? 1
                : 0)
            .Average();
}

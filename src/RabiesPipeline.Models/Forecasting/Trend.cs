using RabiesPipeline.Models.Forecasting.Model;

namespace RabiesPipeline.Models.Forecasting;

/// <summary>Which way transmission is going.</summary>
internal static class Trend
{
    private const double Sure = 0.9;
    private const double Likely = 0.75;

    /// <summary>
    /// A provisional count can only grow, so it may speak for a rise and never for a fall: the chance is the higher of those
    /// with and without it.
    /// </summary>
    public static double ChanceRising(CaseFilter filter, FilteredMonth before, FilteredMonth now, bool provisional)
    {
        var model = now.Model;
        var withCount = ChanceRising(model, now.States);
        if (!provisional)
        {
            return withCount;
        }

        var unseen = before.States.ToArray();
        model.Advance(unseen, filter.SeedFor("unseen", now.Month));
        return Math.Max(withCount, ChanceRising(model, unseen));
    }

    public static TransmissionTrend Of(double chanceRising) => chanceRising switch
    {
        >= Sure => TransmissionTrend.Rising,
        >= Likely => TransmissionTrend.LikelyRising,
        <= 1 - Sure => TransmissionTrend.Falling,
        <= 1 - Likely => TransmissionTrend.LikelyFalling,
        _ => TransmissionTrend.SteadyOrUnclear,
    };

    // Where no dog is infected there is nothing to rise or fall, and the state counts for neither side.
    private static double ChanceRising(StochasticSeiv model, Epidemic[] states) =>
        states.Read(state => state.Infected).Zip(states.Read(state => model.Growth(state)), (infected, growth) => infected == 0 ? 0.5 : growth > 0 ? 1 : 0).Average();
}

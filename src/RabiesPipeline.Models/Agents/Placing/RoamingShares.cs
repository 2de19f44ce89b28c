using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Agents.Placing;

/// <summary>The shares of dogs that are confined and stray. The rest are free-roaming.</summary>
/// <param name="Surveyed">How many surveyed dogs they rest on: 0 where they are set or assumed.</param>
/// <param name="StraysAssumed">Neither the survey nor the settings give the strays.</param>
internal sealed record RoamingShares(double Confined, double Stray, int Surveyed = 0, bool StraysAssumed = false)
{
    private const int FewestSurveyed = 30;

    // With every dog confined nothing could explain the site's cases.
    private const double MostConfined = 0.95;

    public static RoamingShares Of(IReadOnlyList<SurveyRecord> survey, AgentSettings settings)
    {
        var confined = Count(Roaming.Confined);
        var free = Count(Roaming.FreeRoaming);
        var strays = Count(Roaming.Stray);
        var all = confined + free + strays;
        var usable = all >= FewestSurveyed;

        // A survey of households lists no stray, however many there are.
        var knownStray = settings.StrayShare ?? (usable && strays > 0 ? (double)strays / all : null);
        var stray = Math.Min(knownStray ?? AgentParameters.DefaultStray, 1 - (settings.ConfinedShare ?? 0));
        var kept = settings.ConfinedShare
            ?? (usable ? (1 - stray) * confined / Math.Max(1, confined + free) : AgentParameters.DefaultConfined);
        return new(
            Math.Min(kept, Math.Min(MostConfined, 1 - stray)),
            stray,
            usable && settings.ConfinedShare is null ? all : 0,
            knownStray is null
        );

        int Count(Roaming roaming) => survey.Where(row => row.Roaming == roaming).Sum(row => row.Dogs);
    }
}

using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Drivers;

/// <summary>A regression of each area's monthly cases, given the recent cases in and around it.</summary>
/// <param name="Effects">Their marginal effects are in cases a month, over all the areas used.</param>
internal sealed record AreaDrivers(
    int AreasUsed,
    int MonthsUsed,
    int CasesUsed,
    IReadOnlyList<Effect> Effects,
    IReadOnlyList<LeftOutTerm> LeftOut,
    IReadOnlyList<Notice> Warnings
);

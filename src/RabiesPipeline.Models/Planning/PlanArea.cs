using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Models.Planning;

/// <summary>A place that can be given doses.</summary>
/// <param name="Name">Null for the dogs that live in no area of known size, which may be all of them.</param>
/// <param name="Immune">The share of its dogs at the end of the run month. Null where it is unknown.</param>
/// <param name="Rank">In the list of areas to vaccinate first.</param>
internal sealed record PlanArea(string? Name, double Dogs, double? Immune, int? Rank)
{
    /// <summary>No record gives its dogs or people, so they follow from the other areas.</summary>
    public bool IsAssumed { get; init; }

    /// <summary>Its expected cases per dog, over the site's. 1 without a forecast for it.</summary>
    public double Risk { get; init; } = 1;

    /// <summary>Teams cannot tell which dogs are still immune. Unknown immunity counts as none.</summary>
    public double ImmuneAfter(double coverage) => 1 - ((1 - (Immune ?? 0)) * (1 - Math.Min(1, coverage)));

    public static List<PlanArea> Of(
        SiteFacts facts,
        double siteDogs,
        IReadOnlyList<Priority> first,
        AreaForecasts? forecast
    )
    {
        var data = facts.Data;
        var ranks = first.ToDictionary(priority => priority.Area, priority => (int?)priority.Rank);
        var expected = (forecast?.Areas ?? []).ToDictionary(area => area.Area, area => area.ExpectedCases);
        var perDog = expected.Values.Sum() / siteDogs;
        double? Immune(string? area) => facts.ImmuneShares(data.Month, data.Month, area)?[0];

        // Names that only the cases give leave out every area that has had none, so they cannot share the site's dogs.
        var areKnown =
            facts.DogsByArea.Any(area => area.Counted is not null)
            || data.Areas.Any(area => area.IsOnMap)
            || data.Campaigns.Any(campaign => campaign.Area is not null);
        List<PlanArea> areas =
        [
            .. from area in facts.DogsByArea
            let dogs = area.Counted ?? area.Share * siteDogs
            where areKnown && dogs >= 1
            select new PlanArea(area.Area, dogs, Immune(area.Area), ranks.GetValueOrDefault(area.Area))
            {
                IsAssumed = area.Counted is null,
                Risk = perDog > 0 && expected.TryGetValue(area.Area, out var cases) ? cases / dogs / perDog : 1,
            },
        ];
        var placed = areas.Sum(area => area.Dogs);
        return placed < AreaSizes.NearlyAll * siteDogs
            ? [.. areas, new(null, siteDogs - placed, Immune(null), null)]
            : areas;
    }
}

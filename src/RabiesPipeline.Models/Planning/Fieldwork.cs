using RabiesPipeline.Models.Costs;

namespace RabiesPipeline.Models.Planning;

/// <summary>Converts between the dogs, doses, team-days and cost of one visit to one area.</summary>
internal sealed record Fieldwork(double Wastage, int DogsPerTeamDay, Prices Prices)
{
    public long Vaccinated(long doses) => (long)Math.Round(doses * Used, MidpointRounding.AwayFromZero);

    /// <summary>The doses that vaccinate so many dogs, to the nearest whole one.</summary>
    public long DosesFor(long dogs) => (long)Math.Round(dogs / Used);

    /// <summary>The doses that vaccinate at least a share of an area's dogs.</summary>
    public long DosesFor(double share, double dogs) =>
        DosesFor((long)Math.Min(Math.Floor(dogs), Math.Ceiling((share * dogs) - 1e-9)));

    public long TeamDays(long doses) =>
        doses == 0 ? 0 : Math.Max(1, (Vaccinated(doses) + DogsPerTeamDay - 1) / DogsPerTeamDay);

    /// <summary>To the hundredth, so that the costs of the areas add up exactly.</summary>
    public decimal Cost(long doses) =>
        doses == 0
            ? 0
            : Math.Round(
                (decimal)Prices.PerVisit
                    + (doses * (decimal)Prices.PerDose)
                    + (TeamDays(doses) * (decimal)Prices.PerTeamDay),
                2
            );

    private decimal Used => 1 - (decimal)Wastage;
}

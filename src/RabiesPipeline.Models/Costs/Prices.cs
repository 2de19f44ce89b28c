namespace RabiesPipeline.Models.Costs;

internal enum PricedItem
{
    Dose,
    TeamDay,
    Visit,
    Course,
}

/// <summary>The prices in force.</summary>
/// <param name="Assumed">Those that are not the site's own.</param>
internal sealed record Prices(
    string Currency,
    double PerDose,
    double PerTeamDay,
    double PerVisit,
    double PerCourse,
    IReadOnlyList<PricedItem> Assumed
)
{
    public const string Dollars = "USD";

    /// <summary>
    /// The defaults are Pemba's in 2023 (Lushasi and others 2023, eLife 85262). A visit costs a campaign's fixed
    /// 1,430.75 over its 120 team-days, and a course is an intradermal one.
    /// </summary>
    public static Prices Of(CostSettings site)
    {
        List<PricedItem> assumed = [];

        // A default that was copied into the settings is still not the site's own price.
        double Price(PricedItem item, double? given, double pemba)
        {
            if (given is null || (given == pemba && site.Currency == Dollars))
            {
                assumed.Add(item);
            }

            return given ?? pemba;
        }

        return new(
            site.Currency,
            Price(PricedItem.Dose, site.PerDose, 0.81),
            Price(PricedItem.TeamDay, site.PerTeamDay, 76.72),
            Price(PricedItem.Visit, site.PerVisit, 11.92),
            Price(PricedItem.Course, site.PerCourse, 25.11),
            assumed
        );
    }
}

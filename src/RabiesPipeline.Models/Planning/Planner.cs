using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Costs;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Models.Planning;

/// <summary>Divides the next 12 months' doses among the areas, and says when each is visited.</summary>
/// <param name="target">The share of dogs to vaccinate each year.</param>
/// <param name="campaignDay">The site's <c>campaignPlan.on</c>.</param>
internal sealed class Planner(SiteFacts facts, PlanSettings settings, Prices prices, double target, string? campaignDay)
{
    public const int Months = 12;

    private readonly Fieldwork work = new(settings.Wastage, settings.DogsPerTeamDay, prices);

    private Month First => facts.Data.Month + 1;

    /// <param name="first">The areas to vaccinate first, whose order the visits keep.</param>
    /// <param name="forecast">Without it every area has the same risk.</param>
    public Outcome<PlanResult> Run(IReadOnlyList<Priority> first, AreaForecasts? forecast)
    {
        if (facts.Dogs is not (>= 1 and var dogs))
        {
            return new Notice("plan.needsDogs");
        }

        var areas = PlanArea.Of(facts, dogs, first, forecast);
        var given = DosesGiven.Since(First - Months, facts.Data, [.. areas.Select(area => (area.Name, area.Dogs))]);
        var lastYear = given.Exists(area => area.Dogs > 0)
            ? Totals(SpreadKind.LastYear, areas, [.. given.Select(area => work.DosesFor(area.Dogs))])
            : null;
        var atTarget = Totals(SpreadKind.Target, areas, [.. areas.Select(area => work.DosesFor(target, area.Dogs))]);
        var (limit, mostDoses) = (settings.Doses, settings.Budget, lastYear) switch
        {
            (not null, not null, _) => (PlanLimit.DosesAndBudget, (long?)settings.Doses),
            (not null, _, _) => (PlanLimit.Doses, settings.Doses),
            (_, not null, _) => (PlanLimit.Budget, null),
            (_, _, not null) => (PlanLimit.LastYear, lastYear.Doses),
            _ => (PlanLimit.Target, atTarget.Doses),
        };

        // Teams can reach at least the dogs that they reached last year.
        var reached = facts.CoverageInYearTo(facts.Data.Month) ?? 0;
        var reach = settings.ReachableShare ?? Math.Max(Math.Max(PlanSettings.UsualReach, target), reached);
        var doses = new Allocation(areas, work, target, reach).Divide(
            mostDoses,
            (decimal?)settings.Budget,
            Allocation.Rule,
            Priorities.NamedAreas
        );
        var unsized = facts
            .DogsByArea.Where(area => area.Counted is null && facts.Population.OfArea(area.Area, First.Year) is null)
            .Select(area => area.Area)
            .Except(areas.Select(area => area.Name));
        return new PlanResult
        {
            First = First,
            Limit = limit,
            MostDoses = mostDoses,
            Budget = settings.Budget,
            Work = work,
            ReachableShare = reach,
            UsesForecast = forecast is not null,
            Visits = [.. Schedule(areas, doses), .. unsized.Select(area => new PlannedVisit(area, null))],
            Total = Totals(SpreadKind.Plan, areas, doses),
            LastYear = lastYear,
            Target = atTarget,
        };
    }

    /// <summary>In the order of urgency, at the pace at which the site usually vaccinates through the year.</summary>
    public IEnumerable<PlannedVisit> Schedule(IReadOnlyList<PlanArea> areas, long[] doses)
    {
        var calendar = campaignDay is null
            ? CampaignCalendar.Like(facts.Vaccination.Pulses, facts.Data.Month)
            : CampaignCalendar.On(campaignDay);
        double all = doses.Sum();
        var before = 0L;
        var month = First;
        var due = calendar.Shares[month.Number - 1];
        foreach (
            var (area, own) in areas
                .Zip(doses)
                .OrderBy(one => one.Second == 0)
                .ThenBy(one => one.First.Rank ?? int.MaxValue)
                .ThenBy(one => one.First.Immune ?? 0)
        )
        {
            while (before >= due * all && month < First + (Months - 1))
            {
                month += 1;
                due += calendar.Shares[month.Number - 1];
            }

            before += own;
            yield return new(area.Name, area.Dogs)
            {
                DogsAreAssumed = area.IsAssumed,
                Month = own > 0 ? month : null,
                Doses = own,
                Vaccinated = work.Vaccinated(own),
                TeamDays = work.TeamDays(own),
                Cost = (double)work.Cost(own),
                ImmuneNow = area.Immune,
                ImmuneAfter = ImmuneAfter(area, own),
            };
        }
    }

    private double? ImmuneAfter(PlanArea area, long doses) =>
        area.Immune is null ? null : area.ImmuneAfter(work.Vaccinated(doses) / area.Dogs);

    private Spread Totals(SpreadKind kind, List<PlanArea> areas, long[] doses) =>
        new(
            kind,
            doses.Sum(work.Vaccinated),
            doses.Sum(),
            doses.Count(own => own > 0),
            doses.Sum(work.TeamDays),
            (double)doses.Sum(work.Cost),
            areas.Exists(area => area.Immune is null) ? null : areas.Zip(doses, ImmuneAfter).Min()
        );
}

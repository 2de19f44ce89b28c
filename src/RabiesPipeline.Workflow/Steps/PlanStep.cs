using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Costs;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Planning;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class PlanStep : Step<PlanResult>
{
    public override string Name => "plan";

    public override Outcome<PlanResult> Run(StepContext context)
    {
        var settings = context.Settings;
        var plan = new Planner(
            context.Facts,
            settings.Plan,
            Prices.Of(settings.Costs),
            settings.Signals.CoverageTarget,
            settings.CampaignPlan?.On
        ).Run(
            context.Earlier<SignalsResult>()?.VaccinateFirst ?? [],
            context.Earlier<AreasResult>() is { Withheld: null } areas ? areas.Forecast : null
        );

        // Each month has a new plan, and teams may be working from the newest or from one that is nearly a year old.
        var running = context
            .History.Where(month => context.Month - month.Month <= Planner.Months)
            .Select(month => month.Result<PlanResult>())
            .OfType<PlanResult>()
            .Where(earlier => earlier.Total.Vaccinated > 0);
        return plan.HasResult
            ? plan.Result with
            {
                Progress =
                [
                    .. running
                        .Reverse()
                        .Take(1)
                        .Concat(running.Take(1))
                        .DistinctBy(earlier => earlier.First)
                        .Select(earlier => DosesGiven.Against(earlier, context.Data)),
                ],
            }
            : plan;
    }
}

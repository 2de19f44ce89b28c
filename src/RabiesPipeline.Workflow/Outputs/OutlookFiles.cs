using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Outlook;
using RabiesPipeline.Models.People;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Workflow.Outputs;

/// <summary>The outlook's figures for scripts, which hold more than the bulletin prints.</summary>
internal static class OutlookFiles
{
    /// <summary>The <c>longView</c> block of <c>summary.json</c>.</summary>
    public static object? Block(LongView? view) =>
        view is null
            ? null
            : new
            {
                view.Standing,
                view.Coverage,
                view.AdvisedCoverage,
                view.R0,
                view.R0AsAdvised,
                ThresholdVaccinationRate = view.ThresholdRate,
                view.ThresholdCoverage,
                view.Forms[0].Values.Births,
                view.Forms[0].BirthsFall,
                Sensitivity = view.Forms[0].Sensitivity.Select(pull => new { pull.Parameter, pull.OnR0 }),
            };

    /// <summary>
    /// <c>people-by-year.csv</c>: each scenario's years and their total, then the total under each measure.
    /// </summary>
    public static CsvTable People(PeopleOutlook people)
    {
        var csv = new CsvTable("scenario", "policy", "year", "measure", "median", "low", "high");
        foreach (var scenario in people.Scenarios)
        {
            void Add(string policy, CsvCell year, string measure, Interval count) =>
                csv.Add(scenario.Scenario, policy, year, measure, count.Value, count.Low, count.High);
            void AddToll(string policy, CsvCell year, Toll toll)
            {
                Add(policy, year, "exposures", toll.Exposures);
                Add(policy, year, "coursesGiven", toll.Courses);
                Add(policy, year, "deaths", toll.Deaths);
            }

            foreach (var (year, toll) in scenario.Years.Index())
            {
                AddToll("asNow", year + 1, toll);
            }

            AddToll("asNow", "all", scenario.Total);
            foreach (
                var (policy, effect) in new[]
                {
                    ("betterAccess", scenario.BetterAccess),
                    ("preExposure", scenario.PreExposure),
                }
            )
            {
                AddToll(policy, "all", effect.Toll);
                Add(policy, "all", "deathsAverted", effect.DeathsAverted);
            }
        }

        return csv;
    }
}

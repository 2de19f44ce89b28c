using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Scenarios.Backtesting;
using RabiesPipeline.Statistics.Summaries;
using RabiesPipeline.Testing;
using RabiesPipeline.Workflow.Backtests;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Benchmarks.Scenarios;

internal sealed class ScenarioAccuracy : IMeasurement
{
    public string Name => "scenarios-backtest";

    public string Description =>
        "The three models' totals over one, two and five years at the real sites (target: 80% inside)";

    public static IEnumerable<BacktestSubject> RealSites =>
        ((string[])["serengeti", "pemba", "arequipa"]).Select(name =>
            BacktestSubject.OfSite(
                new Home(Folders.Repository).Load(Folders.Shared($"sites/{name}")),
                DateTimeOffset.UtcNow
            )
        );

    public static string Write(Interval cases) => $"{cases.Value:#,0} ({cases.Low:#,0}–{cases.High:#,0})";

    public void Run()
    {
        List<TotalForecast> all = [];
        foreach (var site in RealSites)
        {
            var forecasts = ScenarioBacktest
                .Run(site.Inputs, site.Settings.Introduced, site.Settings.Agents, Environment.ProcessorCount)
                .Result!.Forecasts;
            Print(site.Name, forecasts);
            all.AddRange(forecasts);
        }

        Print("All", all);
        var stochastic = all.FindAll(each => each.Model == ScenarioModel.Stochastic);
        Print("The rule itself", stochastic.Select(each => each with { Quantiles = each.RuleQuantiles }));
        Print("Mean quantiles of all three", Pool(3));
        Print("Mean quantiles of stochastic and agents", Pool(2));

        var measured = ScenarioScores
            .Of(all)
            .Select(each => each with { Score = Math.Round(each.Score, 1), RuleScore = Math.Round(each.RuleScore, 1) })
            .ToArray();
        Console.WriteLine(
            measured.SequenceEqual(ReferenceRecord.Scores)
                ? "ReferenceRecord, which the bulletin quotes, is up to date."
                : "ReferenceRecord, which the bulletin quotes, is out of date. Its rows should be:\n"
                    + string.Concat(
                        measured.Select(each =>
                            $"new(ScenarioModel.{each.Model}, {each.Years}, {each.Forecasts}, {each.Inside}, {each.Score}, {each.RuleScore}),\n"
                        )
                    )
        );

        IEnumerable<TotalForecast> Pool(int models) =>
            stochastic.Select(
                (first, i) =>
                    first with
                    {
                        Quantiles =
                        [
                            .. first.Quantiles.Select(
                                (_, level) =>
                                    (int)
                                        Math.Round(
                                            all.GroupBy(each => each.Model)
                                                .Take(models)
                                                .Average(model => model.ElementAt(i).Quantiles[level])
                                        )
                            ),
                        ],
                    }
            );
    }

    private static void Print(string name, IEnumerable<TotalForecast> forecasts)
    {
        foreach (var model in forecasts.GroupBy(each => each.Model))
        {
            var cells = ScenarioScores
                .Of(model)
                .Select(each => $"{each.Inside} of {each.Forecasts} | {each.Score:0.0} | {each.RelativeScore():0.00}");

            // The geometric mean of the ratio of the larger to the smaller, with 1 added to both.
            var factor = Math.Exp(
                model.Average(each => Math.Abs(Math.Log((1.0 + each.Quantiles[11]) / (1 + each.Outcome))))
            );
            Console.WriteLine($"| {name} | {model.Key} | {string.Join(" | ", cells)} | {factor:0.0} |");
        }
    }
}

internal sealed class RealLapses : IMeasurement
{
    // A year is a lapse if it had less than this share of the normal coverage.
    private const double Lapse = 2.0 / 3;

    public string Name => "scenarios-lapses";

    public string Description =>
        "The two years from each real lapse in vaccination, as the stochastic model gives them with and without it";

    public void Run()
    {
        List<TotalForecast> withReal = [],
            withNormal = [];
        Console.WriteLine(
            "| Site and year | Normal coverage | Real | Cases with the normal campaigns | With the real ones | Reported |"
        );
        foreach (var site in ScenarioAccuracy.RealSites)
        {
            var filter = CaseFilter.Of(site.Inputs).Result!;
            foreach (var year in PastYear.Of(filter))
            {
                TotalForecast[] Totals(Scenario scenario) =>
                    year.Totals(ScenarioModel.Stochastic, StochasticScenarios.Reported(filter, year.State, scenario));

                var then = new SiteFacts(filter.Facts.Data.UpTo(year.Origin), site.Settings.Parameters);
                var normal = new NormalYear(then.Vaccination.Pulses, year.Origin);
                var real = Totals(year.AsItWas);
                var usual = Totals(year.AsItWas with { Pulses = normal.Pulses(Scenario.Horizon) });
                withReal.AddRange(real);
                withNormal.AddRange(usual);
                if (
                    filter.Facts.CoverageInYearTo(year.Origin + 12) is { } reached
                    && reached < Lapse * normal.YearlyCoverage
                    && real.Length > 1
                )
                {
                    Console.WriteLine(
                        $"| {site.Name} {year.Origin.Year + 1} | {normal.YearlyCoverage:0%} | {reached:0%} | {Write(usual[1])} | {Write(real[1])} | {real[1].Outcome} |"
                    );
                }
            }

            if (site.Settings.Scenarios is not null)
            {
                PrintOwnScenarios(site, filter);
            }
        }

        foreach (var (real, usual) in ScenarioScores.Of(withReal).Zip(ScenarioScores.Of(withNormal)))
        {
            Console.WriteLine(
                $"{real.Years} years, from every January: WIS {real.Score:0.0} with the real campaigns, {usual.Score:0.0} with the normal ones"
            );
        }
    }

    private static string Write(TotalForecast total) =>
        ScenarioAccuracy.Write(TotalForecast.Central95(total.Quantiles));

    // Arequipa's records end as its disruption begins. The 34 months to December 2022 have a known total.
    private static void PrintOwnScenarios(BacktestSubject site, CaseFilter filter)
    {
        var calibration = Calibrator.Run(filter.Facts, site.Settings.Introduced, new(1), 1);
        var planner = new ScenarioPlanner(
            site.Settings.Scenarios,
            site.Settings.CampaignPlan,
            calibration,
            site.Read.Data
        );
        var paths = StochasticScenarios
            .From(filter, planner, 1)
            .Result!.Paths.Concat(OdeScenarios.Run(calibration, planner.Scenarios, 1).Result!.Paths);
        foreach (var path in paths.Where(path => path.Measure == ScenarioMeasure.ReportedSoFar))
        {
            Console.WriteLine(
                $"{site.Name}, 34 months, {path.Model}, {path.Scenario}: {ScenarioAccuracy.Write(path.Months[33])}"
            );
        }
    }
}

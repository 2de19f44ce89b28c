using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Areas;

namespace RabiesPipeline.Benchmarks.Areas;

internal sealed class AreaAccuracy : IMeasurement
{
    public string Name => "areas-accuracy";

    public string Description => "the forecast by area on six real panels, against the best of three peers";

    public void Run()
    {
        var panels = RealPanel.Names.Select(name => new RealPanel(name)).ToList();
        var fitted = WeightFit.To(panels.Select(panel => panel.Panel));
        Console.WriteLine($"Fitted to all: {string.Join(", ", fitted.Logs.Select(log => $"{Math.Exp(log):0.000}"))}");
        Console.WriteLine($"Their slopes: {string.Join(", ", fitted.Slopes.Select(slope => $"{slope:0.00}"))}");
        Score("With the product's weights", panels, _ => AreaWeights.Learnt);
        var leftOut = Score("With weights fitted to the other five", panels, panel =>
            WeightFit.To(panels.Where(other => other != panel).Select(other => other.Panel))
        );

        Console.WriteLine("Areas with a case in six months, expected / observed, with each panel left out");
        var years = leftOut.ConvertAll(YearsOf);
        foreach (
            var (label, cases) in new (string, Func<Year, double>)[]
            {
                ("the year before", year => year.CasesBefore),
                ("the year itself", year => year.Cases),
            }
        )
        {
            Console.WriteLine($"  The quieter and the busier half of each panel's years, by the cases of {label}");
            var halves = years.ConvertAll(all =>
                all.OrderBy(cases).Index().ToLookup(year => 2 * year.Index >= all.Length, year => year.Item)
            );
            foreach (var (panel, half) in panels.Zip(halves))
            {
                Console.WriteLine($"    {panel.Name, -20} {Ratio(half[false])}   {Ratio(half[true])}");
            }

            Console.WriteLine(
                $"    {"all", -20} {Ratio(halves.SelectMany(half => half[false]))}   {Ratio(halves.SelectMany(half => half[true]))}"
            );
        }

        Console.WriteLine(
            $"  Serengeti by year: {string.Join("; ", years[0].Select(year => $"{year.Number} {Ratio([year])}"))}"
        );
    }

    private static List<AreaBacktest> Score(string title, List<RealPanel> panels, Func<RealPanel, AreaWeights> weights)
    {
        Console.WriteLine($"{title}: score, its ratio to the best peer's, Brier, top fifth, forecasts (the peers')");
        var backtests = panels.ConvertAll(panel => AreaBacktest.Of(panel.Panel, panel.Site, weights(panel)));
        var all = panels
            .Zip(backtests, (panel, backtest) =>
                (Panel: panel, Scores: AreaScores.Of(panel.Panel, backtest.Forecasts)!)
            )
            .ToList();
        foreach (var (panel, scores) in all)
        {
            Console.WriteLine(
                $"  {panel.Name, -20} {scores.Score:0.00000} {scores.Score / panel.BestPeerScore:0.000} {scores.Brier:0.0000} {scores.Captured:0.0%} {scores.Forecasts} ({panel.PeerForecasts})"
            );
        }

        var ratio = Math.Exp(all.Average(each => Math.Log(each.Scores.Score / each.Panel.BestPeerScore)));
        Console.WriteLine(
            $"  {"mean", -28} {ratio:0.000} {all.Average(each => each.Scores.Brier):0.0000} {all.Average(each => each.Scores.Captured):0.0%}"
        );
        return backtests;
    }

    // A forecast belongs to the year of its first month.
    private static Year[] YearsOf(AreaBacktest backtest) =>
        [
            .. from made in backtest.Forecasts
            from area in AreaScores.Beside(backtest.Panel, made)
            group area by (made.Origin + 1).Year into year
            select new Year(
                year.Key,
                MeanCases(backtest, year.Key - 1),
                MeanCases(backtest, year.Key),
                year.Sum(area => area.Outlook.Chance),
                year.Count(area => area.Cases > 0)
            ),
        ];

    private static double MeanCases(AreaBacktest backtest, int year) =>
        backtest.Panel.Data.Cases.Between(new(year, 1), new(year, 12)).Counts.Average() ?? 0;

    private static string Ratio(IEnumerable<Year> years) =>
        $"{years.Sum(year => year.Expected):0}/{years.Sum(year => year.Observed)} = {years.Sum(year => year.Expected) / years.Sum(year => year.Observed):0.00}";

    private sealed record Year(int Number, double CasesBefore, double Cases, double Expected, int Observed);
}

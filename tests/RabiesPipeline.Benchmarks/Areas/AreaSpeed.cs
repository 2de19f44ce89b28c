using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Tests.Areas.Simulated;

namespace RabiesPipeline.Benchmarks.Areas;

internal sealed class AreaSpeed : IMeasurement
{
    public string Name => "areas-speed";

    public string Description => "the areas step, and Serengeti's backtest by area against hhh4's recorded time";

    // Processor time, as the peers' is.
    public void Run()
    {
        var serengeti = new RealPanel("serengeti");
        var inputs = serengeti.Inputs;
        var large = new SyntheticPanel { Areas = 2000, Months = 120 }.Draw(1);
        Print("The step on Serengeti", () => AreaForecaster.Run(inputs.Data, inputs.Completeness, null));
        Print("The step on 2,000 synthetic areas, 10 years", () =>
            AreaForecaster.Run(large, inputs.Completeness with { Months = [] }, null)
        );
        var whole = Print("Serengeti's backtest, every third month", () =>
            AreaBacktest.Run(inputs, RealPanel.Every, 1)
        );
        var site = serengeti.Site;
        Print("The same, given the site's forecasts", () => AreaBacktest.Of(serengeti.Panel, site, null));
        Console.WriteLine(
            $"hhh4 took {serengeti.Hhh4Seconds:0} s: {serengeti.Hhh4Seconds / whole:0} times as long (target 20)"
        );
    }

    private static double Print(string what, Func<object> work)
    {
        double Seconds()
        {
            var before = Environment.CpuUsage.TotalTime;
            work();
            return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
        }

        double[] runs = [Seconds(), Seconds(), Seconds()];
        var median = runs.Order().ElementAt(1);
        Console.WriteLine($"{what, -46} {median, 6:0.00} s (the first run {runs[0]:0.00} s)");
        return median;
    }
}

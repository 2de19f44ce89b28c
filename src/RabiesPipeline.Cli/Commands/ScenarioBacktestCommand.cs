using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Models.Scenarios.Backtesting;
using RabiesPipeline.Workflow.Backtests;
using RabiesPipeline.Workflow.Outputs;

namespace RabiesPipeline.Cli.Commands;

/// <summary>What <c>backtest --scenarios</c> does once its site is read.</summary>
internal static class ScenarioBacktestCommand
{
    public static ExitCode Run(Invocation call, BacktestSubject tested, string? file, int threads)
    {
        var backtest = ScenarioBacktest.Run(tested.Inputs, tested.Settings.Introduced, tested.Settings.Agents, threads);
        if (!backtest.HasResult)
        {
            call.Remark($"{tested.Name}: {Invocation.English.Say(backtest.Reason)}");
            return ExitCode.Failed;
        }

        var (forecasts, leftOut) = backtest.Result;
        if (file is not null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
            File.WriteAllBytes(file, ForecastFiles.Totals(tested.Name, forecasts).ToBytes());
        }

        foreach (var reason in leftOut)
        {
            call.Remark(Invocation.English.Say(reason));
        }

        call.Print(
            $"{tested.Name}: total cases from each January of {forecasts[0].Origin.Year + 1} to {forecasts[^1].Origin.Year + 1}, with the campaigns that followed"
        );
        call.Print();
        call.Print("Model       Years  Forecasts  Inside 95%       WIS      Rule  Ratio");
        foreach (var scores in ScenarioScores.Of(forecasts))
        {
            call.Print(
                FormattableString.Invariant(
                    $"{CsvCell.Code(scores.Model), -10} {scores.Years, 6} {scores.Forecasts, 10} {scores.Inside, 11} "
                )
                    + FormattableString.Invariant(
                        $"{scores.Score, 9:0.0} {scores.RuleScore, 9:0.0} {scores.RelativeScore(), 6:0.00}"
                    )
            );
        }

        call.Print();
        call.Print(
            "WIS is the weighted interval score, in cases; lower is better. The rule repeats last year, with its own past errors."
        );
        return ExitCode.Done;
    }
}

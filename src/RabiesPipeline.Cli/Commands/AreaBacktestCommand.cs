using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Workflow.Backtests;
using RabiesPipeline.Workflow.Outputs;

namespace RabiesPipeline.Cli.Commands;

/// <summary>What <c>backtest --areas</c> does once its site is read.</summary>
internal static class AreaBacktestCommand
{
    private const int BufferLetters = 1 << 16;

    /// <summary>The target data go beside the forecasts.</summary>
    public static string TargetsBeside(string file) => Path.ChangeExtension(file, null) + "-target-data.csv";

    public static ExitCode Run(Invocation call, BacktestSubject tested, int every, string? file, int threads)
    {
        var backtest = AreaBacktest.Run(tested.Inputs, every, threads);
        if (!backtest.HasResult)
        {
            call.Remark($"{tested.Name}: {Invocation.English.Say(backtest.Reason)}");
            return ExitCode.Failed;
        }

        var (panel, forecasts) = backtest.Result;
        if (file is not null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
            using var forecastFile = new StreamWriter(file, append: false, encoding: null, BufferLetters);
            using var targetFile = new StreamWriter(TargetsBeside(file), append: false, encoding: null, BufferLetters);
            AreaFiles.WriteForecasts(forecastFile, forecasts);
            AreaFiles.WriteTargets(targetFile, panel.Data, panel.Data.Cases.First);
            call.Remark($"The target data are in {TargetsBeside(file)}.");
        }

        if (AreaScores.Of(panel, forecasts) is not { } scores)
        {
            call.Print($"{tested.Name}: no forecast by area can be scored yet, since none has six months after it.");
            return ExitCode.Done;
        }

        FormattableString[] lines =
        [
            $"{tested.Name}: {panel.Data.Areas.Count} areas, {scores.Origins} origins from {forecasts[0].Origin}, {scores.Forecasts} forecasts of a month",
            $"",
            $"Weighted interval score, in cases; lower is better         {scores.Score:0.00000}",
            $"Brier score of any case in six months; lower is better     {scores.Brier:0.0000}",
            $"Later cases in the top fifth of areas; 20% by chance       {scores.Captured:0.0%}",
            $"Areas with a case in six months, expected and observed     {scores.ExpectedWithCase:0} and {scores.WithCase}",
        ];
        foreach (var line in lines)
        {
            call.Print(FormattableString.Invariant(line));
        }

        return ExitCode.Done;
    }
}

using System.CommandLine;
using System.Globalization;
using RabiesPipeline.Cli.Printing;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Workflow;
using RabiesPipeline.Workflow.Backtests;
using RabiesPipeline.Workflow.Outputs;

namespace RabiesPipeline.Cli.Commands;

internal sealed class BacktestCommand : ISubcommand
{
    private readonly Argument<string> subject = new("SERIES_OR_SITE")
    {
        Description = "A file of cases, such as month,cases rows, or a site.",
    };
    private readonly Option<string?> output = new("--out")
    {
        Description = "Write every forecast to this CSV file, in the hubverse layout.",
        HelpName = "FILE",
    };
    private readonly Option<bool> areas = new("--areas")
    {
        Description = "Forecast and score each area. With --out, the target data are written beside the file.",
    };
    private readonly Option<int?> every = new("--every")
    {
        Description = "With --areas: the months from one origin to the next. Default 1.",
        HelpName = "N",
    };
    private readonly Option<int?> threads = Common.Threads();
    private readonly Option<bool> scenarios = new("--scenarios")
    {
        Description =
            "From each past January, run the scenarios' three models for 1, 2 and 5 years, and score their totals.",
    };

    public Command Define() =>
        new("backtest", "Forecast from every month from the 36th on, and score the forecasts on what followed.")
        {
            subject,
            output,
            threads,
            areas,
            every,
            scenarios,
        };

    public ExitCode Run(Invocation call)
    {
        var path = call.Arguments.GetRequiredValue(subject);
        var file = call.Arguments.GetValue(output);
        RequireWritable(file, path);
        var byArea = call.Arguments.GetValue(areas);
        var apart = call.Arguments.GetValue(every);
        if (apart < 1 || (apart is not null && !byArea))
        {
            throw new UsageException(
                $"--every {apart} cannot be used. It goes with --areas, and takes a number of months from 1."
            );
        }

        if (byArea && call.Arguments.GetValue(scenarios))
        {
            throw new UsageException("--areas and --scenarios are separate backtests. Give one of them at a time.");
        }

        RequireWritable(byArea && file is not null ? AreaBacktestCommand.TargetsBeside(file) : null, path);
        var tested = Read(call, path);
        if (ReadingPrinter.RemarkOnRefusals(call, tested.Read))
        {
            return ExitCode.Failed;
        }

        if (tested.Read.Files.Sum(read => read.Reading.Faults.Count) is > 0 and var faults)
        {
            call.Remark(
                $"Rows or values that could not be used: {faults}. To see them: "
                    + $"rabies check {path}{(File.Exists(path) ? " --kind cases" : "")}"
            );
        }

        if (call.Arguments.GetValue(scenarios))
        {
            return ScenarioBacktestCommand.Run(
                call,
                tested,
                file,
                call.Arguments.GetValue(threads) ?? Environment.ProcessorCount
            );
        }

        if (byArea)
        {
            return AreaBacktestCommand.Run(
                call,
                tested,
                apart ?? 1,
                file,
                call.Arguments.GetValue(threads) ?? Environment.ProcessorCount
            );
        }

        var backtest = Backtest.Run(tested.Inputs, call.Arguments.GetValue(threads) ?? Environment.ProcessorCount);
        if (!backtest.HasResult)
        {
            call.Remark($"{path}: {Invocation.English.Say(backtest.Reason)}");
            return ExitCode.Failed;
        }

        if (file is not null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
            File.WriteAllBytes(file, ForecastFiles.Forecasts(tested.Name, backtest.Result.Forecasts).ToBytes());
        }

        Print(call, tested.Name, backtest.Result.TrackRecord);
        Print(call, backtest.Result.TrackRecord?.Trend);
        return ExitCode.Done;
    }

    private static void RequireWritable(string? file, string input)
    {
        if (
            file is not null
            && (
                file.Length == 0
                || Directory.Exists(file)
                || Path.GetFullPath(file) == Path.GetFullPath(input.Length > 0 ? input : ".")
            )
        )
        {
            throw new UsageException(
                $"--out {file} is a folder, or the series itself. Give the name of a new file, such as forecasts.csv."
            );
        }
    }

    private static BacktestSubject Read(Invocation call, string path) =>
        File.Exists(path)
            ? BacktestSubject.OfFile(path, DateOnly.FromDateTime(call.Terminal.Clock.GetLocalNow().DateTime))
        : path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) && !Directory.Exists(path)
            ? throw new UsageException($"There is no file {path}. Check the path.")
        : BacktestSubject.OfSite(call.Home.Load(path), call.Terminal.Clock.GetUtcNow());

    private static void Print(Invocation call, string name, TrackRecord? record)
    {
        if (record is null)
        {
            call.Print(
                $"{name}: no forecast can be scored yet, since no complete month is reported after the first origin."
            );
            return;
        }

        call.Print($"{name}: forecasts made at the end of each month from {record.FirstOrigin} to {record.LastOrigin}");
        call.Print();
        call.Print("Months ahead  Forecasts       WIS  Baseline  Ratio  Inside 50%  Inside 90%");
        foreach (
            var (label, scores) in record
                .ByHorizon.Select(horizon => ($"{horizon.Horizon}", horizon.Scores))
                .Append(("all", record.Overall))
        )
        {
            call.Print(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{label, 12} {scores.Forecasts, 10} {scores.Score, 9:0.0000} "
                        + $"{scores.BaselineScore, 9:0.0000} {scores.RelativeScore, 6:0.000} "
                        + $"{scores.Inside50, 11:0.0%} {scores.Inside90, 11:0.0%}"
                )
            );
        }

        call.Print();
        call.Print(
            "WIS is the weighted interval score, in cases; lower is better. "
                + "The baseline is a negative binomial fitted to the last 12 months."
        );
    }

    private static void Print(Invocation call, TrendRecord? record)
    {
        if (record is null)
        {
            return;
        }

        call.Print();
        call.Print("Chance of rising  Forecasts  Mean chance  Rose");
        foreach (var bin in record.Bins)
        {
            call.Print(
                FormattableString.Invariant(
                    $"{bin.From, 8:0%} to {bin.From + TrendBin.Width, 4:0%} {bin.Forecasts, 10} {bin.MeanChance, 12:0%} {bin.Rises, 5}"
                )
            );
        }

        call.Print();
        call.Print(
            "A rise is more cases in the next six months than in the last six. "
                + FormattableString.Invariant(
                    $"Brier score {record.Brier:0.000}, against {record.ConstantBrier:0.000} for a constant chance."
                )
        );
    }
}

using System.CommandLine;
using RabiesPipeline.Cli.Shell;

namespace RabiesPipeline.Cli.Commands;

internal sealed class BacktestCommand : ISubcommand
{
    public Command Define() => new("backtest") { Hidden = true };

    public ExitCode Run(Invocation call) => ExitCode.WrongUsage;
}

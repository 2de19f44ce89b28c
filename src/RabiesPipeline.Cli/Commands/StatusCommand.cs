using System.CommandLine;
using RabiesPipeline.Cli.Shell;

namespace RabiesPipeline.Cli.Commands;

internal sealed class StatusCommand : ISubcommand
{
    public Command Define() => new("status") { Hidden = true };

    public ExitCode Run(Invocation call) => ExitCode.WrongUsage;
}

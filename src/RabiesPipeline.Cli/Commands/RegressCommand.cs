using System.CommandLine;
using RabiesPipeline.Cli.Shell;

namespace RabiesPipeline.Cli.Commands;

internal sealed class RegressCommand : ISubcommand
{
    public Command Define() => new("regress") { Hidden = true };

    public ExitCode Run(Invocation call) => ExitCode.WrongUsage;
}

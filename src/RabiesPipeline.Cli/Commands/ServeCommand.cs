using System.CommandLine;
using RabiesPipeline.Cli.Shell;

namespace RabiesPipeline.Cli.Commands;

internal sealed class ServeCommand : ISubcommand
{
    public Command Define() => new("serve") { Hidden = true };

    public ExitCode Run(Invocation call) => ExitCode.WrongUsage;
}

using System.CommandLine;
using RabiesPipeline.Cli.Shell;

namespace RabiesPipeline.Cli.Commands;

internal sealed class BackupCommand : ISubcommand
{
    public Command Define() => new("backup") { Hidden = true };

    public ExitCode Run(Invocation call) => ExitCode.WrongUsage;
}

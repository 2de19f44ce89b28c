using System.CommandLine;
using RabiesPipeline.Cli.Shell;

namespace RabiesPipeline.Cli.Commands;

internal sealed class StudyCommand : ISubcommand
{
    public Command Define() => new("study") { Hidden = true };

    public ExitCode Run(Invocation call) => ExitCode.WrongUsage;
}

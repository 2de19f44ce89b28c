using System.CommandLine;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Commands;

internal sealed class BackupCommand : ISubcommand
{
    private readonly Argument<string?> site = Common.OptionalSite();
    private readonly Option<string?> output = new("--out")
    {
        Description = "Where the backup's own folder is made. Default: backups/ in the home.",
        HelpName = "DIR",
    };

    public Command Define() =>
        new("backup", "Copy the stores and the settings to a new folder, and print its path. It is safe during a run.")
        {
            site,
            output,
        };

    public ExitCode Run(Invocation call)
    {
        var parent = call.Arguments.GetValue(output) ?? call.Home.Backups;
        var backup = Backup.Make(
            call.Home,
            call.Home.Select(call.Arguments.GetValue(site)),
            parent,
            call.Terminal.Clock.GetUtcNow()
        );
        call.Remark($"Sites copied and checked: {backup.Sites.Count}.");
        call.Print(backup.Folder);
        return backup.Problems.Count == 0 ? ExitCode.Done : throw new RunException(string.Join('\n', backup.Problems));
    }
}

using System.CommandLine;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Commands;

internal sealed class RestoreCommand : ISubcommand
{
    private readonly Argument<string> backup = new("BACKUP") { Description = "A folder that `rabies backup` made." };
    private readonly Argument<string?> site = new("SITE")
    {
        Description = "One site of the backup. Default: every site.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<bool> yes = new("--yes")
    {
        Description = "Replace the stores and settings that the home has. Copies of them are kept.",
    };
    private readonly Option<bool> keepSettings = new("--keep-settings")
    {
        Description = "Leave the settings files that the home has as they are.",
    };

    public Command Define() =>
        new("restore", "Bring a backup back into the home, and say what is newer than it.")
        {
            backup,
            site,
            yes,
            keepSettings,
        };

    public ExitCode Run(Invocation call)
    {
        var arguments = call.Arguments;

        // With no log, since the settings that describe it may be the very thing that is to be restored.
        var options = new RunOptions(call.Terminal.Clock, Serilog.Core.Logger.None) { Patience = TimeSpan.Zero };
        var folder = arguments.GetRequiredValue(backup);
        new Restore(call.Home, new(folder.Length == 0 ? "." : folder), options, call.Print)
        {
            OnlySite = arguments.GetValue(site),
            MayReplace = arguments.GetValue(yes),
            KeepsSettings = arguments.GetValue(keepSettings),
        }.Apply();
        call.Print(
            call.Settings.Mail is { } mail
                ? $"Mail is on, through {mail.Host}."
                : "Mail is off: appsettings.json names no server."
        );
        call.Print(
            "Passwords and tokens are in no backup: set their environment variables. "
                + "Then start `rabies serve` afresh, if it is used, and check `rabies status`."
        );
        return ExitCode.Done;
    }
}

using System.CommandLine;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Commands;

internal sealed class EraseCommand : ISubcommand
{
    private readonly Argument<string> site = Common.Site();
    private readonly Option<string> column = new("--column")
    {
        Description = "The header of a column that is not read, such as owners' names.",
        HelpName = "HEADER",
        Required = true,
    };
    private readonly Option<bool> yes = new("--yes")
    {
        Description = "Erase, which cannot be undone. Default: only show what would be erased.",
    };
    private readonly Option<string?> reason = Common.Reason();

    public Command Define() =>
        new("erase", "Remove a column's values from every copy in the home, and from files that come later.")
        {
            site,
            column,
            yes,
            reason,
        };

    public ExitCode Run(Invocation call)
    {
        var arguments = call.Arguments;
        var (header, apply) = (arguments.GetRequiredValue(column), arguments.GetValue(yes));
        var scheduled = call.Settings.Serve.Backup is { } backup
            ? Path.GetFullPath(backup.Folder, call.Home.Folder)
            : null;
        var report = Erasure.Run(
            call.Home,
            call.Home.Load(arguments.GetRequiredValue(site)),
            header,
            arguments.GetValue(reason),
            apply,
            call.RunOptions()
        );
        call.Print(
            report.Erased.Count == 0
                ? $"No value of \"{header}\" that can be erased is left."
                : $"Values of \"{header}\" were found in:"
        );
        foreach (var line in report.Erased)
        {
            call.Print("  " + line);
        }

        foreach (
            var line in report
                .Warnings.Select(line => "warning: " + line)
                .Concat(report.NotReached.Select(line => "not erased: " + line))
        )
        {
            call.Remark(line);
        }

        call.Print(
            !apply ? "Nothing was changed. Add --yes to erase them, which cannot be undone."
            : report.NotReached.Count > 0
                ? "They are erased, except where said above. Later files are stored without them."
            : "They are erased. Later files are stored without them."
        );
        call.Print(
            $"Out of reach: backups, audit folders and copies of the files outside {call.Home.Folder}. Make a new backup, and delete those."
        );
        if (
            scheduled is not null
            && !(scheduled + Path.DirectorySeparatorChar).StartsWith(
                call.Home.Folder + Path.DirectorySeparatorChar,
                StringComparison.Ordinal
            )
        )
        {
            call.Print($"Among them are the scheduled backups in {scheduled}.");
        }

        return report.NotReached.Count > 0 ? ExitCode.Failed : ExitCode.Done;
    }
}

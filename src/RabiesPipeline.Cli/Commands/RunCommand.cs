using System.CommandLine;
using RabiesPipeline.Cli.Printing;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Workflow;
using RabiesPipeline.Workflow.Delivery;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Commands;

internal sealed class RunCommand : ISubcommand
{
    private readonly Argument<string> site = Common.Site();
    private readonly Option<Month?> month = Common.Month(
        "The month to publish. Default: \"until\", else the last whole month."
    );
    private readonly Option<int?> threads = Common.Threads();
    private readonly Option<bool> noMail = new("--no-mail")
    {
        Description = "Mail neither the bulletin nor the operators.",
    };
    private readonly Option<bool> newHistory = new("--new-history")
    {
        Description = "Begin a history for a site that resembles one whose folder has gone.",
    };

    public Command Define() =>
        new("run", "Publish one month of a site, mail it, and print the bulletin's path.")
        {
            site,
            month,
            threads,
            noMail,
            newHistory,
        };

    public ExitCode Run(Invocation call)
    {
        var report = Execute(call);
        ReadingPrinter.RemarkOnLosses(call, report.Site);
        ReadingPrinter.RemarkOnRefusals(call, report.Site, Home.NameOf(call.Arguments.GetRequiredValue(site)));
        foreach (var line in RunPrinter.Lines(report))
        {
            call.Print(line);
        }

        call.Print(report.Bulletin ?? report.Folder);
        return report.IsSound ? ExitCode.Done : ExitCode.Failed;
    }

    private RunReport Execute(Invocation call)
    {
        var given = call.Arguments.GetRequiredValue(site);
        var asked = call.Arguments.GetValue(month);
        call.Home.RequireFolder(given);
        var options = call.RunOptions(call.Arguments.GetValue(threads)) with
        {
            Mail = call.Arguments.GetValue(noMail) ? null : call.Mail,
            IsNewHistory = call.Arguments.GetValue(newHistory),
        };
        var alerts = new OperatorAlerts(call.Home, Home.NameOf(given), options);
        RunReport report;
        try
        {
            var loaded = call.Home.Load(given);
            alerts.Settings = loaded.Settings.Deliver;
            report = MonthlyRun.Execute(call.Home, loaded, asked, options);
        }
        catch (Exception failure) when (failure is not UsageException || asked is null)
        {
            // Whoever names a month is running the command by hand, and sees their own mistake.
            alerts.Tell(failure);
            throw;
        }

        alerts.Tell(report.Troubles);
        return report;
    }
}

using System.CommandLine;
using RabiesPipeline.Cli.Printing;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Cli.Commands;

internal sealed class RunCommand : ISubcommand
{
    private readonly Argument<string> site = Common.Site();
    private readonly Option<Month?> month = Common.Month("The month to publish. Default: \"until\", else the last whole month.");
    private readonly Option<int?> threads = Common.Threads();

    public Command Define() => new("run", "Publish one month of a site, and print the bulletin's path.") { site, month, threads };

    public ExitCode Run(Invocation call)
    {
        var loaded = call.Home.Load(call.Arguments.GetRequiredValue(site));
        var report = MonthlyRun.Execute(call.Home, loaded, call.Arguments.GetValue(month), call.RunOptions(call.Arguments.GetValue(threads)));
        ReadingPrinter.RemarkOnLosses(call, report.Site);
        ReadingPrinter.RemarkOnRefusals(call, report.Site);

        var (name, revision) = ($"{loaded.Name} {report.Run.Header.Month}", report.Run.Header.Revision);
        call.Print(report.Effect switch
        {
            RunEffect.Published => $"Published {name}, revision {revision}.",
            RunEffect.Restored => $"Nothing changed since revision {revision} of {name}, but its files were missing or altered. They were put back from the store.",
            _ => $"Nothing changed since revision {revision} of {name}, so there is nothing to do.",
        });
        foreach (var change in report.Changes)
        {
            call.Print("  " + Invocation.English.Say(change));
        }

        call.Print(report.Bulletin ?? report.Folder);
        return report.IsSound ? ExitCode.Done : ExitCode.Failed;
    }
}

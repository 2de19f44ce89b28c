using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Cli.Printing;

/// <summary>What became of a run, as <c>run</c> and <c>serve</c> say it.</summary>
internal static class RunPrinter
{
    public static IEnumerable<string> Lines(RunReport report)
    {
        var name = $"{report.Run.Header.Site} {report.Run.Header.Month}";
        var revision = report.Run.Header.Revision;
        yield return report.Effect switch
        {
            RunEffect.Published => $"Published {name}, revision {revision}.",
            RunEffect.Restored =>
                $"Nothing changed since revision {revision} of {name}, but its files were missing or altered. "
                    + "They were put back from the store.",
            _ when report.MailedTo.Count > 0 => $"Nothing changed since revision {revision} of {name}.",
            _ => $"Nothing changed since revision {revision} of {name}, so there is nothing to do.",
        };
        foreach (var change in report.Changes)
        {
            yield return "  " + Invocation.English.Say(change);
        }

        if (report.MailedTo.Count > 0)
        {
            yield return $"Mailed to {string.Join(", ", report.MailedTo)}."
                + (report.MayRepeat ? " It may also have been mailed before the restore." : "");
        }
    }
}

using System.CommandLine;
using System.Globalization;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Workflow.Audits;

namespace RabiesPipeline.Cli.Commands;

internal sealed class AuditCommand : ISubcommand
{
    private readonly Argument<string> site = Common.Site();
    private readonly Option<Month?> month = Common.Month("The month that was published.");
    private readonly Option<int?> revision = Common.Positive(
        "--revision",
        "Which revision of the month. Default: the newest."
    );
    private readonly Option<string?> step = new("--step")
    {
        Description = "Recompute this step alone, from the stored results before it.",
        HelpName = "STEP",
    };
    private readonly Option<string?> output = new("--out")
    {
        Description = "Write the recomputed files and the source files here.",
        HelpName = "DIR",
    };
    private readonly Option<string?> program = new("--with")
    {
        Description =
            "Let this version of rabies do the audit. Default: the one that published the month, if it was kept.",
        HelpName = "PROGRAM",
    };
    private readonly Option<int?> threads = Common.Threads();

    public Command Define()
    {
        month.Required = true;
        return new("audit", "Recompute a published month from the store as it was then, and compare.")
        {
            site,
            month,
            revision,
            step,
            output,
            program,
            threads,
        };
    }

    public ExitCode Run(Invocation call)
    {
        var arguments = call.Arguments;
        var request = new AuditRequest(arguments.GetRequiredValue(site), arguments.GetValue(month)!.Value)
        {
            Revision = arguments.GetValue(revision),
            Step = arguments.GetValue(step),
            OutFolder = arguments.GetValue(output),
        };
        var options = call.RunOptions(arguments.GetValue(threads));
        var handOver = new HandOver(call.Home, request, options, call.Remark);
        if (handOver.Try(arguments.GetValue(program)) is { } handed)
        {
            handed.Lines.ToList().ForEach(call.Print);
            return handed.IsIdentical ? ExitCode.Done : ExitCode.Failed;
        }

        var report = Audit.Run(call.Home, request, options);
        PrintInputs(
            call,
            handOver.Obstacle is { } obstacle ? report with { Notes = [.. report.Notes, obstacle] } : report
        );

        // "identical" is kept for the verdict, so that a script that looks for the word cannot find it in a failed
        // audit.
        foreach (var finding in report.Findings)
        {
            call.Print($"  {finding.Subject, -17} {(finding.Differences.Count == 0 ? "ok" : "DIFFERS")}");
            foreach (var difference in finding.Differences)
            {
                call.Print("    " + difference);
            }
        }

        var differing = report
            .Findings.Where(finding => finding.Differences.Count > 0)
            .Select(finding => finding.Subject);
        call.Print(report.IsIdentical ? "identical" : $"different: {string.Join(", ", differing)}");
        return report.IsIdentical ? ExitCode.Done : ExitCode.Failed;
    }

    private static void PrintInputs(Invocation call, AuditReport report)
    {
        var run = report.Run;
        call.Print(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{run.Site} {run.Month}, revision {run.Revision} of {report.Revisions}, run at {run.StartedAt:u}"
            )
        );
        call.Print(
            string.Create(CultureInfo.InvariantCulture, $"Version {run.Version}, {run.Platform}, seed {run.Seed}")
        );
        call.Print("What went in (SHA-256):");
        foreach (var file in report.Inputs)
        {
            call.Print($"  {file.Sha256}  {file.Name}");
        }

        foreach (var note in report.Notes)
        {
            call.Print(note);
        }

        call.Print("Compared:");
    }
}

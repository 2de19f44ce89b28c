using System.CommandLine;
using System.Globalization;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow.Monitoring;
using RabiesPipeline.Workflow.Outputs;

namespace RabiesPipeline.Cli.Commands;

internal sealed class StatusCommand : ISubcommand
{
    private readonly Argument<string?> site = Common.OptionalSite();
    private readonly Option<bool> json = Common.Json();

    public Command Define() =>
        new(
            "status",
            "Show the last run, the next, what failed and which data are late. Exits with 1 if a site needs attention."
        )
        {
            site,
            json,
        };

    public ExitCode Run(Invocation call)
    {
        // A mistake in appsettings.json stops every run, so it must be reported to monitoring tools.
        _ = call.Settings;
        var now = call.Terminal.Clock.GetUtcNow();
        var sites = call
            .Home.Select(call.Arguments.GetValue(site))
            .Select(each => SiteStatus.Of(call.Home, each, now))
            .ToList();
        var ok = sites.TrueForAll(status => status.Ok);
        if (call.Arguments.GetValue(json))
        {
            call.Terminal.Out.Write(PublishedJson.Write(new { ok, sites }));
        }
        else
        {
            sites.ForEach(status => Print(call, status));
        }

        return ok ? ExitCode.Done : ExitCode.Failed;
    }

    private static void Print(Invocation call, SiteStatus status)
    {
        var last = status.LastRun;
        call.Print($"{status.Site}: {(status.Ok ? "ok" : "NEEDS ATTENTION")}");
        Row(
            "last run",
            last is null ? "never" : $"{last.Month}, revision {last.Revision}, published {Moment(last.PublishedAt)}"
        );
        Row(
            "folder",
            status.IsGone
                ? $"not found, so `serve` does not run it. If it was renamed, run: rabies rename \"{status.Site}\" NAME"
                : ""
        );
        Row("skipped", string.Join(", ", last?.SkippedSteps ?? []));
        Row("mailed to", string.Join(", ", last?.MailedTo ?? []));
        Row(
            "due now",
            status.Due.Count > 3
                ? $"{status.Due.Count} months, {status.Due[0]} to {status.Due[^1]}"
                : string.Join(", ", status.Due)
        );
        Row("next run", status.NextRun is { } next ? Moment(next) : "none scheduled");
        Row(
            "late data",
            string.Join(
                ", ",
                status.Late.Select(late =>
                    $"{late.Kind.ToString().ToLowerInvariant()} ("
                    + $"{(late.LastMonth is { } month ? $"last seen {month}" : "none yet")})"
                )
            )
        );
        foreach (var line in status.Problems.SelectMany(problem => problem.Message.Split('\n')))
        {
            Row("problem", line);
        }

        void Row(string label, string value)
        {
            if (value.Length > 0)
            {
                call.Print($"  {label, -10} {value}");
            }
        }
    }

    private static string Moment(DateTimeOffset moment) =>
        moment.ToString("yyyy-MM-dd HH:mm zzz", CultureInfo.InvariantCulture);
}

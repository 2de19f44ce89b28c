using System.Text.Json;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Audits;

/// <summary>
/// Recomputes a published month from the bytes, settings and seed of its time. It writes to neither the store nor the
/// reports.
/// </summary>
public sealed class Audit
{
    private readonly SiteStore store;
    private readonly AuditRequest request;
    private readonly RunOptions options;
    private readonly IReadOnlyList<StoredRun> runs;
    private readonly StoredEvidence evidence;

    private Audit(SiteStore store, AuditRequest request, RunOptions options)
    {
        this.store = store;
        this.request = request;
        this.options = options;
        runs = store.Runs.All();
        evidence = new(store, Find(runs, request));
    }

    private IEnumerable<StoredRun> RevisionsOfMonth => runs.Where(run => run.Header.Month == request.Month);

    /// <exception cref="UsageException">There is no such site, month, revision or step.</exception>
    public static AuditReport Run(Home home, AuditRequest request, RunOptions options)
    {
        using var store = Open(home, request, options);
        var output = request.OutFolder is null ? null : new AuditFolder(request.OutFolder);
        return StoreFailure.Guard(store.Path, () =>
            new Audit(store, request, options).Report(new(home, Home.NameOf(request.Site), request.Month), output)
        );
    }

    /// <summary>The site's store, once the request is known to be sound.</summary>
    internal static SiteStore Open(Home home, AuditRequest request, RunOptions options)
    {
        List<string> steps = [.. options.Steps.Select(step => step.Name), Pipeline.Deliver];
        if (request.Step is { } step && !steps.Contains(step))
        {
            throw new UsageException(
                $"There is no step \"{step}\".{Spelling.Suggestion(step, steps)} The steps are "
                    + $"{string.Join(", ", steps)}."
            );
        }

        if (request.OutFolder is { } folder)
        {
            AuditFolder.RequireApart(home, folder);
        }

        var site = Home.NameOf(request.Site);
        return SiteStore.OpenExisting(home.StoreOf(site))
            ?? throw new UsageException(
                $"{site} has never been run: there is no store {home.StoreOf(site)}. Check the name and --home."
            );
    }

    private static IEnumerable<string> Differences(StepRecord stored, StepRecord now)
    {
        if (stored.Status != now.Status)
        {
            return [$"status: stored {stored.Status}, recomputed {now.Status} {now.Error}".TrimEnd()];
        }

        try
        {
            return JsonDifference.Between(stored.Json, now.Json).Select(difference => difference.ToString());
        }
        catch (JsonException)
        {
            return ["the stored result can no longer be read"];
        }
    }

    internal static StoredRun Find(IReadOnlyList<StoredRun> runs, AuditRequest request)
    {
        var revisions = runs.Where(run => run.Header.Month == request.Month).ToList();
        if (revisions.FindLast(run => request.Revision is null || run.Header.Revision == request.Revision) is { } found)
        {
            return found;
        }

        var months = runs.Select(run => run.Header.Month)
            .Distinct()
            .OrderBy(month => Math.Abs(month - request.Month))
            .Take(6)
            .Order();
        throw new UsageException(
            revisions.Count > 0
                ? $"{request.Month} has no revision {request.Revision}. Give one from 1 to {revisions.Count}."
                : $"{request.Site} has no run of {request.Month}. "
                    + (
                        runs.Count == 0
                            ? "Run it first."
                            : $"The nearest months that were run are {string.Join(", ", months)}."
                    )
        );
    }

    private AuditReport Report(ReportFolder folder, AuditFolder? output)
    {
        var sources = evidence.AlteredFiles();
        List<AuditFinding> findings = [sources, evidence.AlteredResults()];
        List<string> notes = [.. Changes(), .. evidence.Decisions()];
        output?.WriteSources(store, evidence);

        // The folder holds the newest revision that was published.
        if (evidence.Run == RevisionsOfMonth.LastOrDefault(run => run.PublishedAt is not null))
        {
            findings.Add(evidence.AlteredReport(folder));
            notes.AddRange(
                evidence.Outputs.Count(file => folder.HashOf(file.Name) is null) is > 0 and var gone
                    ?
                    [
                        $"{gone} of the {evidence.Outputs.Count} published files are no longer in "
                            + $"{folder.Path}. Their stored copies were checked.",
                    ]
                    : []
            );
        }

        if (sources.Differences.Count > 0)
        {
            notes.Add("Nothing was recomputed, because what went in is no longer what it was.");
        }
        else if (request.Step == Pipeline.Deliver)
        {
            notes.Add("Delivery computes nothing. It sends the stored bulletin, which was checked.");
        }
        else
        {
            findings.AddRange(Recompute(output));
        }

        return new(evidence.Run.Header, RevisionsOfMonth.Count(), evidence.Files, notes, findings);
    }

    private IEnumerable<string> Changes()
    {
        var header = evidence.Run.Header;
        if (header.Version != Product.Version)
        {
            yield return $"The version has changed: the run used {header.Version}, and this is {Product.Version}.";
        }

        if (header.Platform != Product.Platform)
        {
            yield return $"The platform has changed: the run used {header.Platform}, and this is {Product.Platform}.";
        }
    }

    private List<AuditFinding> Recompute(AuditFolder? output)
    {
        var runner = new StepRunner(options.Progress.While("ingest", Rebuild), options);
        var findings = new List<AuditFinding>();
        var recomputed = new List<StepRecord>();
        foreach (var step in options.Steps)
        {
            // A step that is newer than the run has nothing to be compared with.
            if (evidence.Steps.FirstOrDefault(record => record.Name == step.Name) is not { } stored)
            {
                continue;
            }

            if (request.Step is null || request.Step == step.Name)
            {
                recomputed.Add(runner.Run(step));
                findings.Add(
                    new(
                        step.Name,
                        [.. Differences(stored, recomputed[^1]), .. InputDifference(stored, recomputed[^1], findings)]
                    )
                );
            }
            else if (output is not null && step.ResultType.IsAssignableTo(typeof(IHasFiles)))
            {
                runner.Run(step);
            }
            else if (stored.IsIntact())
            {
                runner.UseStored(step, stored);
            }
        }

        var outputs = runner.Outputs();
        output?.WriteResults(recomputed, outputs);
        if (
            request.Step is null
            || options.Steps.Any(step => step.Name == request.Step && step.ResultType.IsAssignableTo(typeof(IHasFiles)))
        )
        {
            findings.Add(new("recomputed files", [.. FileDifferences(outputs)]));
        }

        return findings;
    }

    // Once a step differs, every later input does too, and saying so each time would hide the cause.
    private static IEnumerable<string> InputDifference(StepRecord stored, StepRecord now, List<AuditFinding> earlier) =>
        stored.InputSha256 != now.InputSha256 && earlier.TrueForAll(finding => finding.Differences.Count == 0)
            ? [$"what went into the step: stored hash {stored.InputSha256}, recomputed {now.InputSha256}"]
            : [];

    private IEnumerable<string> FileDifferences(IReadOnlyList<OutputFile> outputs)
    {
        var stored = evidence.Outputs.ToDictionary(file => file.Name, file => file.Sha256);
        var now = outputs.ToDictionary(file => file.Name, file => Sha256.Of(file.Bytes));
        return stored
            .Keys.Union(now.Keys)
            .Where(name => stored.GetValueOrDefault(name) != now.GetValueOrDefault(name))
            .Select(name =>
                $"{name}: published {stored.GetValueOrDefault(name, "nothing")}, recomputed "
                + $"{now.GetValueOrDefault(name, "nothing")}"
            );
    }

    private RunBasis Rebuild()
    {
        var run = evidence.Run;
        var site = Ingestion.Reread(
            store,
            evidence.Inputs,
            new PublishedMonth(store, run).Settings().Merging(request.Month)
        );
        var logo = run.LogoSha256 is null ? null : store.Contents.Get(run.LogoSha256, "the logo");
        return new(
            store,
            run.Header,
            store.Contents.Get(run.SettingsSha256, Site.SettingsFileName),
            logo,
            evidence.Inputs,
            site,
            runs.Where(earlier => earlier.Id < run.Id)
        );
    }
}

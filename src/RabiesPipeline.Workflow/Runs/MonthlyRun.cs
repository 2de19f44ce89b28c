using System.Data.Common;
using System.Diagnostics;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Audits;
using RabiesPipeline.Workflow.Delivery;
using RabiesPipeline.Workflow.Monitoring;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>
/// One month of one site, from the inbox to the report folder. The results are stored before anything is published,
/// so a run that is cut short at any point is finished by the next one.
/// </summary>
public sealed class MonthlyRun
{
    private readonly Home home;
    private readonly Site site;
    private readonly Month month;
    private readonly SiteStore store;
    private readonly ReportFolder folder;
    private readonly RunOptions options;
    private readonly BulletinMail mail;

    private MonthlyRun(Home home, Site site, Month month, SiteStore store, RunOptions options)
    {
        this.home = home;
        this.site = site;
        this.month = month;
        this.store = store;
        this.options = options with
        {
            Log = options.Log.ForContext("Site", site.Name).ForContext("Month", month.ToString()),
        };
        folder = new(home, site.Name, month);
        mail = new(store, site.Settings, this.options);
    }

    /// <param name="month">Default: <c>until</c>, else the last whole month.</param>
    /// <exception cref="UsageException">The month or the site's folder is wrong.</exception>
    /// <exception cref="RunException">The site is busy, or its report cannot be written.</exception>
    /// <exception cref="StoreException">The store cannot be used.</exception>
    public static RunReport Execute(Home home, Site site, Month? month, RunOptions options)
    {
        var chosen = Choose(home, site, month, options.Clock.GetUtcNow());
        using var held = SiteLock.Take(home, site.Name, options);

        // The site may have been renamed while this run waited for the lock.
        home.RequireFolder(site.Folder);
        if (!options.IsNewHistory && FormerName.Doubt(home, site) is { } doubt)
        {
            throw new RunException(doubt);
        }

        using var store = SiteStore.Open(home.StoreOf(site.Name));
        using var mark = new RunMark(held, chosen, options.Clock.GetUtcNow());
        return StoreFailure.Guard(store.Path, () =>
            new MonthlyRun(home, site, chosen, store, options).Execute(mark.Earlier)
        );
    }

    /// <summary>The month to run, once it is known that the site can be run for it.</summary>
    private static Month Choose(Home home, Site site, Month? asked, DateTimeOffset now)
    {
        var settings = site.Settings;
        var month = asked ?? settings.LatestMonth(now);
        var problem =
            month < settings.From ? $"lies before \"from\" ({settings.From})"
            : month > settings.Until ? $"lies after \"until\" ({settings.Until})"
            : month > Month.Of(settings.DayAt(now)) ? "has not begun"
            : null;
        if (problem is not null)
        {
            throw new UsageException(
                $"{site.Name} cannot be run for {month}, which {problem}. "
                    + $"Give another --month, or correct {Site.SettingsFileName}."
            );
        }

        // Files that were stored still count after their inbox is gone.
        if (!File.Exists(home.StoreOf(site.Name)))
        {
            site.RequireInbox();
        }

        return month;
    }

    private RunReport Execute(RunFailure? death)
    {
        if (death is not null)
        {
            store.Failures.Note(death.Month, death.Since, death.Error);
            store.Overloads.Note(outOfMemory: false, death.Since);
        }

        RunReport report;
        try
        {
            report = StoreFailure.Guard(store.Path, RunWithinMemory);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            Record(failure);
            throw;
        }

        store.Failures.Note(month, options.Clock.GetUtcNow(), null);
        var (ending, mailedTo) = mail.Deliver(report.Run);
        return report with
        {
            Steps = [.. report.Steps, ending],
            MailedTo = mailedTo,
            MayRepeat = store.Origins.MayRepeat(report.Run.Header),
            Troubles =
            [
                .. Trouble.Of(store, report.Run),
                .. Trouble.OfReports(home, site.Name, store.Runs.All()),
                .. Trouble.OfMail(store, site.Settings, options.Clock.GetUtcNow()),
            ],
        };
    }

    private void Record(Exception failure)
    {
        try
        {
            store.Failures.Note(month, options.Clock.GetUtcNow(), Failures.Explain(failure));
        }
        catch (DbException unrecorded)
        {
            // On a full disk this fails too, and the first failure is the one to report.
            options.Log.Information("The failure could not be stored: {Error}", unrecorded.Message);
        }
    }

    private RunReport RunWithinMemory()
    {
        while (true)
        {
            try
            {
                return RunAndPublish();
            }
            catch (OutOfMemoryException)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                if (!store.Overloads.Note(outOfMemory: true, options.Clock.GetUtcNow()))
                {
                    throw new RunException(
                        $"{site.Name} ran out of memory. Nothing stored is lost. Give the run more memory, or take back the largest file with `rabies withdraw`."
                    );
                }

                options.Log.Warning("Memory ran out. Starting again without the largest new file");
            }
        }
    }

    private RunReport RunAndPublish()
    {
        var now = options.Clock.GetUtcNow();
        var started = Stopwatch.GetTimestamp();
        var (inputs, basis) = options.Progress.While("ingest", () => Ingest(now));
        LogFiles(basis.Site);

        var previous = basis.PreviousRevision;
        var changes = Revisions.Changes(basis);
        if (previous is not null && changes.Count == 0 && !previous.FailedSteps().Any())
        {
            return Publish(previous.Run, basis.Site);
        }

        var runner = new StepRunner(basis, options);
        if (runner.Run(options.Steps[0], Stopwatch.GetElapsedTime(started)).Error is { } error)
        {
            throw new RunException($"The data of {site.Name} could not be taken in, so nothing was published: {error}");
        }

        foreach (var step in options.Steps.Skip(1))
        {
            runner.Run(step);
        }

        // A retry that fails in the same steps makes no revision.
        if (
            previous is not null
            && changes.Count == 0
            && runner
                .Records.Where(step => step.Status == StepStatus.Failed)
                .Select(step => step.Name)
                .SequenceEqual(previous.FailedSteps())
        )
        {
            return Publish(previous.Run, basis.Site);
        }

        var run = store.Runs.Add(
            new(basis.Header, site.StoredSettings, site.Logo, inputs, runner.Records, runner.Outputs())
            {
                Origin = new(new KeptPrograms(home, options).Keep(), home.Recorded(site)),
            }
        );
        return Publish(run, basis.Site);
    }

    private (RunInputs Inputs, RunBasis Basis) Ingest(DateTimeOffset now)
    {
        var settings = site.Settings.Ingesting(month, now) with
        {
            Network = new() { Cancellation = options.Cancellation },
        };
        var (inputs, merged) = Ingestion.Ingest(store, site.Inbox, settings);
        var runs = store.Runs.All();
        var header = new RunHeader(
            site.Name,
            month,
            runs.Count(run => run.Header.Month == month) + 1,
            now,
            Product.Version,
            Product.Platform,
            site.Settings.Seed
        );
        return (inputs, new(store, header, site.StoredSettings, site.Logo, inputs, merged, runs));
    }

    private RunReport Publish(StoredRun run, MergedSite data)
    {
        if (run.PublishedAt is not null && NewerReport.In(folder.Path, month, store.Runs.All()) is { } newer)
        {
            throw new RunException(newer.Problem);
        }

        mail.Queue(run);
        var outputs = store.Runs.Outputs(run);
        var inPlace = folder.Holds(outputs);
        if (!inPlace)
        {
            folder.Replace([
                .. outputs.Select(file => new OutputFile(file.Name, store.Contents.Get(file.Sha256, file.Name))),
            ]);
        }

        var effect =
            run.PublishedAt is null ? RunEffect.Published
            : inPlace ? RunEffect.Unchanged
            : RunEffect.Restored;
        if (effect == RunEffect.Published)
        {
            run = run with { PublishedAt = options.Clock.GetUtcNow() };
            store.Runs.MarkPublished(run, run.PublishedAt.Value);
        }

        options.Log.Information("Revision {Revision}: {Effect}, in {Folder}", run.Header.Revision, effect, folder.Path);
        var changes = effect == RunEffect.Published ? new PublishedMonth(store, run).Ingested.Changes : [];
        return new(effect, run, folder.Path, [.. store.Runs.Steps(run).Select(step => step.Ending())], changes, data);
    }

    // Values stay out of the log, which is less private than the store.
    private void LogFiles(MergedSite data)
    {
        foreach (var file in data.Files)
        {
            options.Log.Information(
                "{File}: {Rows} rows of {Kind} read, {SetAside} set aside, refused: {Refused}",
                file.File,
                file.Rows,
                file.Kind,
                file.Reading.Faults.Count(fault => fault.Loss == Loss.Row),
                file.Reading.Refusal is not null
            );
        }
    }
}

using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Delivery;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Scheduling;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>
/// One site's store on its way back from a backup: what it lacks, and what can be made again from it.
/// </summary>
/// <param name="store">A checked copy of the backup's store, in the present format.</param>
internal sealed class RestoredSite(Home home, string site, SiteStore store, DateTimeOffset now)
{
    private readonly IReadOnlyList<StoredRun> runs = store.Runs.All();

    /// <summary>
    /// Says what is or may be newer than the backup. Writes into the copy the withdrawals that can be carried over, and
    /// the months that may be mailed a second time.
    /// </summary>
    public IReadOnlyList<string> Reconcile()
    {
        var reports = NewerReport.Of(home, site, runs);
        List<(Month Month, int Revision)> repeats = [.. reports.Select(report => (report.Month, report.Revision))];
        List<string> notes = [.. reports.Select(report => report.Stored > 0 ? report.Problem : report.Finding)];
        notes.AddRange(FromPresentStore(repeats));
        if (runs.MaxBy(run => (run.Header.Month, run.Id)) is { } last)
        {
            var settings = new PublishedMonth(store, last).Settings();
            var due = new Timetable(settings).Unpublished(runs, now);
            var unsent = BulletinMail.Pending(store, settings, now).Select(mail => mail.Run.Header).Distinct().ToList();
            notes.Insert(0, $"The backup ends with {last.Header.Month}, revision {last.Header.Revision}.");
            if (due.Count > 0)
            {
                notes.Add(
                    $"Due and not in the backup: {string.Join(", ", due)}. Put the files that came since into the inbox. "
                        + "Then `rabies serve`, or `rabies run --month` for each, publishes and mails them. "
                        + "If they went out before, they go a second time, and the mail says so."
                );
            }

            notes.AddRange(
                unsent.Select(run => $"Mail of {run.Month} was still waiting, and will be sent, perhaps a second time.")
            );
            repeats.AddRange([
                .. due.Select(month => (month, 1)),
                .. unsent.Select(run => (run.Month, run.Revision)),
                (last.Header.Month, last.Header.Revision + 1),
            ]);
        }

        foreach (var (month, revision) in repeats.Distinct())
        {
            store.Origins.NoteRestored(month, revision, now);
        }

        return notes;
    }

    /// <summary>Writes the newest revision of each month whose folder is gone, and returns how many.</summary>
    public int WriteReports()
    {
        var lost = runs.Where(run => run.PublishedAt is not null)
            .GroupBy(run => run.Header.Month)
            .Where(month => !Path.Exists(home.ReportOf(site, month.Key)))
            .Select(month => month.Last())
            .ToList();
        foreach (var run in lost)
        {
            var folder = new ReportFolder(home, site, run.Header.Month);
            var files = store.Runs.Outputs(run).ToList();
            files.ForEach(file => Within(folder.Path, file.Name));
            folder.Replace([
                .. files.Select(file => new OutputFile(file.Name, store.Contents.Get(file.Sha256, file.Name))),
            ]);
        }

        return lost.Count;
    }

    /// <summary>Makes a lost inbox again, with the files that the last run found there and their days.</summary>
    public void WriteInbox(string inbox)
    {
        if (Path.Exists(inbox) || runs is not [.., var last])
        {
            return;
        }

        Directory.CreateDirectory(inbox);
        var zone = new PublishedMonth(store, last).Settings().Zone();
        var found = store
            .Runs.Inputs(last)
            .Files.Where(input => input.InInbox)
            .Select(input => input.Version.Id)
            .ToHashSet();

        // An earlier version would be taken for a new one.
        var versions = store
            .Files.All()
            .GroupBy(version => version.File.Name)
            .Where(file => !file.Key.StartsWith(SourceSettings.FetchedFolder, StringComparison.Ordinal))
            .Select(file => file.Last())
            .Where(version => found.Contains(version.Id) && !version.Withdrawn);
        foreach (var version in versions)
        {
            var file = store.Files.Load(version);
            var noon = version.Arrival.SavedOn.ToDateTime(new TimeOnly(12, 0));
            foreach (var part in file.Companions.Append(file))
            {
                var path = Within(inbox, part.Name);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                File.WriteAllBytes(path + ".part", part.Bytes);
                File.SetLastWriteTimeUtc(path + ".part", new DateTimeOffset(noon, zone.GetUtcOffset(noon)).UtcDateTime);
                File.Move(path + ".part", path, overwrite: true);
            }
        }
    }

    // Names come from the store, which may have been brought from elsewhere.
    private static string Within(string folder, string name) =>
        Path.GetFullPath(Path.Combine(folder, name)) is var path
        && path.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            ? path
            : throw new RunException(
                $"The stored name \"{name}\" leads out of {folder}, so the backup was altered. Restore another."
            );

    private List<string> FromPresentStore(List<(Month, int)> repeats)
    {
        try
        {
            using var present = SiteStore.OpenExisting(home.StoreOf(site));
            if (present is not null)
            {
                return StoreFailure.Guard(present.Path, () => Compare(present, repeats));
            }
        }
        catch (StoreException)
        {
            // A damaged store is the usual reason for a restore.
        }

        return
        [
            "No later store can be read, so files, withdrawals, acceptances and erasures that came after the backup "
                + "are not known. Make them again before the next run.",
        ];
    }

    private List<string> Compare(SiteStore present, List<(Month, int)> repeats)
    {
        List<string> notes = [];
        var mailed = present.Outbox.All().Where(mail => mail.SentAt is not null).Select(mail => mail.RunId).ToHashSet();
        foreach (var run in present.Runs.All().Where(run => !runs.Any(kept => kept.Header == run.Header)))
        {
            repeats.Add((run.Header.Month, run.Header.Revision));
            notes.Add(
                $"Newer than the backup: revision {run.Header.Revision} of {run.Header.Month}"
                    + (mailed.Contains(run.Id) ? ", which was mailed." : ".")
            );
        }

        var versions = store.Files.All().ToDictionary(version => (version.Id, version.File));
        var accepted = present
            .Admissions.Accepted()
            .Except(store.Admissions.Accepted())
            .Select(one => one.FileVersionId)
            .ToHashSet();
        foreach (var version in present.Files.All())
        {
            var name = $"{version.File.Name} as saved on {version.Arrival.SavedOn:O}";
            if (!versions.TryGetValue((version.Id, version.File), out var kept))
            {
                notes.Add(
                    $"Newer than the backup: {name}. "
                        + (
                            version.Withdrawn
                                ? "It was withdrawn: take it out of the inbox, or it counts again."
                                : "It counts only if it is in the inbox at the next run."
                        )
                );
            }
            else if (kept.Withdrawn != version.Withdrawn)
            {
                store.Files.SetWithdrawn([kept], version.Withdrawn, "Carried over in a restore", now);
                notes.Add(
                    $"{name} was {(version.Withdrawn ? "withdrawn" : "put back")} after the backup, and stays so."
                );
            }

            if (accepted.Contains(version.Id))
            {
                notes.Add($"{name} was accepted after the backup, and must be accepted again.");
            }
        }

        return notes;
    }
}

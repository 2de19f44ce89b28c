using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>What a person can do about a file that a run has held.</summary>
internal static class HeldFile
{
    /// <summary>What follows the finding of a hold, wherever an operator reads it.</summary>
    public static string Remedy(string site, string file) =>
        "Nothing in it counts. Put a whole and correct file in its place or, if it is right as it is, run: "
        + $"rabies accept \"{site}\" \"{file}\"";

    /// <summary>
    /// Releases the versions of a file that the last run held. One that has come since is judged by the next run.
    /// </summary>
    /// <exception cref="UsageException">No such file is held.</exception>
    public static IReadOnlyList<Acceptance> Accept(
        Home home,
        string site,
        string file,
        string? reason,
        RunOptions options
    )
    {
        var name = Home.NameOf(site);
        using var store = SiteStore.OpenExisting(home.StoreOf(name))
            ?? throw new UsageException($"{name} has never been run, so no file is held. Check the name and --home.");
        using var locked = SiteLock.Take(home, name, options);
        return StoreFailure.Guard(store.Path, () =>
        {
            var versions = StoredFile.Versions(store, name, file);
            var settled = store.Admissions.Admitted();
            settled.UnionWith(store.Admissions.Accepted().Select(earlier => earlier.FileVersionId));

            // A held version that a good one has followed was replaced, and is not what the operator means.
            var waiting = versions
                .Reverse()
                .TakeWhile(version => !settled.Contains(version.Id))
                .Where(version => !version.Withdrawn);
            var decisions = store.Runs.All() is [.., var last] ? store.Runs.Inputs(last).Notes.Decisions : [];
            var accepted = decisions
                .Where(decision =>
                    decision.Hold is not null && waiting.Any(version => version.Id == decision.VersionId)
                )
                .DistinctBy(decision => decision.VersionId)
                .Select(held => new Acceptance(held.VersionId, held.Hold!.Message, reason, options.Clock.GetUtcNow()))
                .ToList();
            if (accepted.Count == 0)
            {
                throw new UsageException(
                    $"{file} is not held, so there is nothing to accept. A refused file must be mended: `rabies check` says how."
                );
            }

            store.Admissions.Accept(accepted);
            options.Log.Information(
                "{Versions} held versions of {File} of {Site} were accepted",
                accepted.Count,
                file,
                name
            );
            return accepted;
        });
    }
}

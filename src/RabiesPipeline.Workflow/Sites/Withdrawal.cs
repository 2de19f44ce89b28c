using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>Takes a wrong file out of later runs, or puts it back. Its bytes stay in the store for audits.</summary>
/// <param name="File">The file's name in the inbox.</param>
/// <param name="All">Every version, and not only the newest.</param>
/// <param name="Undo">Put back what was withdrawn.</param>
public sealed record Withdrawal(string Site, string File, bool All, bool Undo, string? Reason)
{
    /// <returns>The versions that were changed, and the number that count from now on.</returns>
    /// <exception cref="UsageException">The store has no such file, or there is nothing to change.</exception>
    public (IReadOnlyList<FileVersion> Changed, int InForce) Apply(Home home, RunOptions options)
    {
        var site = Home.NameOf(Site);
        using var store = SiteStore.OpenExisting(home.StoreOf(site))
            ?? throw new UsageException(
                $"{site} has never been run, so nothing is stored. Just take the file out of the inbox."
            );
        using var held = SiteLock.Take(home, site, options);
        return StoreFailure.Guard(store.Path, () =>
        {
            var versions = StoredFile.Versions(store, site, File);
            var changed = versions
                .Where(version => version.Withdrawn == Undo)
                .TakeLast(All ? int.MaxValue : 1)
                .ToList();
            if (changed.Count == 0)
            {
                throw new UsageException(
                    Undo ? $"No version of {File} is withdrawn." : $"{File} is already withdrawn. --undo puts it back."
                );
            }

            store.Files.SetWithdrawn(changed, !Undo, Reason, options.Clock.GetUtcNow());
            options.Log.Information(
                "{Versions} versions of {File} of {Site}: withdrawn is now {Withdrawn}",
                changed.Count,
                File,
                site,
                !Undo
            );
            return (changed, versions.Count(version => !version.Withdrawn) + (Undo ? changed.Count : -changed.Count));
        });
    }
}

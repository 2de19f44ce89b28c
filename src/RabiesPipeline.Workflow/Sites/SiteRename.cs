using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>Gives a site's folder, reports and store another name. Its runs keep the name that they had.</summary>
internal static class SiteRename
{
    /// <summary>Also finishes a renaming that was begun by hand, or was cut short.</summary>
    /// <returns>Each path that was moved, with where it is now.</returns>
    /// <exception cref="UsageException">There is no such site, or the new name is unusable or taken.</exception>
    public static IReadOnlyList<(string From, string To)> Apply(Home home, string site, string name, RunOptions options)
    {
        NewSite.RequireUsable(name);
        home.Select(site);
        var old = Home.NameOf(site);
        if (old.Equals(name, StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException(
                $"\"{old}\" and \"{name}\" are one name, on some systems at least. To change capitals, go by a third name."
            );
        }

        var folder = Path.Combine(home.Pipelines, old);
        if (home.FolderOf(site) is { } found && Path.TrimEndingDirectorySeparator(found) != folder)
        {
            throw new UsageException(
                $"{found} is not under {home.Pipelines}. Rename that folder yourself, then run: "
                    + $"rabies rename \"{old}\" \"{name}\""
            );
        }

        using var oldLock = SiteLock.Take(home, old, options);
        using var newLock = SiteLock.Take(home, name, options);
        if (File.Exists(home.StoreOf(name)) || File.Exists(home.StoreOf(name) + "-journal"))
        {
            throw new UsageException(
                $"{name} has a history of its own, so nothing was renamed. Choose another name or, if that history was "
                    + $"begun by mistake, move {home.StoreOf(name)} and {home.ReportsOf(name)} out of the home first."
            );
        }

        // Opening it undoes any transaction that was cut short, whose journal would not follow the new name.
        SiteStore.OpenExisting(home.StoreOf(old))?.Dispose();

        // The store goes last. Until it has, a run under the new name finds it, and refuses to begin a new history.
        List<(string From, string To)> moves =
        [
            (folder, Path.Combine(home.Pipelines, name)),
            (home.ReportsOf(old), home.ReportsOf(name)),
            .. Directory
                .GetFiles(home.Data, $"{old}.sqlite.format-*.backup")
                .Select(copy => (copy, Path.Combine(home.Data, name + Path.GetFileName(copy)[old.Length..]))),
            (home.StoreOf(old), home.StoreOf(name)),
        ];
        moves.RemoveAll(move => !Path.Exists(move.From));
        if (moves.Select(move => move.To).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new UsageException(
                $"{taken} already exists, so nothing was renamed. Move it, or choose another name."
            );
        }

        foreach (var (from, to) in moves)
        {
            Action<string, string> move = Directory.Exists(from) ? Directory.Move : File.Move;
            try
            {
                move(from, to);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                throw new RunException(
                    $"{from} could not be moved: {failure.Message.TrimEnd('.')}. Close any program that holds it. "
                        + "The same command then finishes the renaming.",
                    failure
                );
            }
        }

        options.Log.Information("{Site} was renamed to {Name}", old, name);
        return moves;
    }
}

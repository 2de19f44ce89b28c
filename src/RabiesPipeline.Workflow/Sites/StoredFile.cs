using RabiesPipeline.Data.Store;
using RabiesPipeline.Data.Text;

namespace RabiesPipeline.Workflow.Sites;

internal static class StoredFile
{
    /// <summary>The stored versions of a file that a person named, oldest first.</summary>
    /// <param name="file">Its name in the inbox, or its path as a shell completes it.</param>
    /// <exception cref="UsageException">The store has no such file.</exception>
    public static IReadOnlyList<FileVersion> Versions(SiteStore store, string site, string file)
    {
        var all = store.Files.All();
        var given = file.Replace('\\', '/');
        var names = all.Select(version => version.File.Name).Distinct().ToList();
        var name = names.Find(name => name == given || $"/{given}".EndsWith($"/inbox/{name}", StringComparison.Ordinal))
            ?? throw new UsageException(
                $"The store of {site} has no file \"{file}\".{Spelling.Suggestion(given, names)}"
            );
        return [.. all.Where(version => version.File.Name == name)];
    }
}

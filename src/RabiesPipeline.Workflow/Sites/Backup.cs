using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>
/// A copy of the stores, the settings and the kept programs, laid out as a home, so that it can be audited where it
/// lies.
/// </summary>
/// <param name="Problems">One for each site that could not be copied.</param>
public sealed record Backup(string Folder, IReadOnlyList<string> Sites, IReadOnlyList<string> Problems)
{
    /// <summary>
    /// Makes a new folder under <paramref name="parent"/>. Its name ends in <c>.incomplete</c> until every site is in
    /// it.
    /// </summary>
    public static Backup Make(Home home, IEnumerable<string> sites, string parent, DateTimeOffset now) =>
        Make(home, sites, parent, now, _ => { });

    /// <param name="begun">Is given the new folder while it is still empty.</param>
    internal static Backup Make(
        Home home,
        IEnumerable<string> sites,
        string parent,
        DateTimeOffset now,
        Action<string> begun
    )
    {
        var folder = BackupFolder.FreePath(parent, "rabies", now);
        var copy = new Home(folder + BackupFolder.Incomplete);
        var copied = new List<string>();
        var problems = new List<string>();
        OwnerOnly.CreateFolder(copy.Folder);
        begun(copy.Folder);
        CopyFile(Path.Combine(home.Folder, HomeSettings.FileName), Path.Combine(copy.Folder, HomeSettings.FileName));
        foreach (var site in sites)
        {
            try
            {
                CopySite(home, copy, site);
                copied.Add(Home.NameOf(site));
            }
            catch (Exception failure) when (failure is StoreException or IOException or UnauthorizedAccessException)
            {
                problems.Add($"{Home.NameOf(site)} was not backed up. {Failures.Explain(failure)}");
            }
        }

        // Without their seals, so that none is started unasked.
        foreach (var program in Directory.Exists(home.Programs) ? Directory.GetFiles(home.Programs, "*.zip") : [])
        {
            CopyFile(program, Path.Combine(copy.Programs, Path.GetFileName(program)));
        }

        if (problems.Count == 0)
        {
            Directory.Move(copy.Folder, folder);
        }

        return new(problems.Count == 0 ? folder : copy.Folder, copied, problems);
    }

    // The inbox is left out: the store has every file that a run has read.
    private static void CopySite(Home home, Home copy, string site)
    {
        var name = Home.NameOf(site);
        if (File.Exists(home.StoreOf(name)))
        {
            OwnerOnly.CreateFolder(copy.Data);
            SiteStore.Copy(home.StoreOf(name), copy.StoreOf(name));
        }

        if (home.FolderOf(site) is { } folder)
        {
            var files = Directory
                .GetDirectories(folder)
                .Where(inner =>
                    Path.GetFileName(inner) != "inbox" && !copy.Folder.StartsWith(inner, StringComparison.Ordinal)
                )
                .SelectMany(inner => Directory.GetFiles(inner, "*", SearchOption.AllDirectories))
                .Concat(Directory.GetFiles(folder));
            foreach (var file in files)
            {
                CopyFile(file, Path.Combine(copy.Pipelines, name, Path.GetRelativePath(folder, file)));
            }
        }
    }

    private static void CopyFile(string file, string destination)
    {
        if (File.Exists(file))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(destination)!);
            File.Copy(file, destination);
        }
    }
}

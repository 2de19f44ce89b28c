using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Cli.Tests.Operating.Support;

/// <summary>What an office's stores, reports and logs hold.</summary>
internal static class Evidence
{
    public static T InStore<T>(this Office office, string site, Func<SiteStore, T> read)
    {
        using var store = SiteStore.Open(office.Home[$"data/{site}.sqlite"]);
        return read(store);
    }

    /// <summary>In the order of their publication.</summary>
    public static IReadOnlyList<StoredRun> Published(this Office office, string site) =>
        File.Exists(office.Home[$"data/{site}.sqlite"])
            ? office.InStore(site, store => store.Runs.All().Where(run => run.PublishedAt is not null).ToList())
            : [];

    /// <summary>
    /// The name and hash of each file in a month's folder, one to a line. Empty where there is no folder.
    /// </summary>
    public static string ReportHashes(this Office office, string site, string month) =>
        office.Home[$"reports/{site}/{month}"] is var folder && Directory.Exists(folder)
            ? string.Join(
                '\n',
                Directory
                    .GetFiles(folder)
                    .Order(StringComparer.Ordinal)
                    .Select(file => $"{Path.GetFileName(file)} {Sha256.Of(File.ReadAllBytes(file))}")
            )
            : "";

    /// <summary>The hashes of what went into every step of every run, and of what came out.</summary>
    public static string ResultHashes(this Office office, string site) =>
        office.InStore(site, store =>
            string.Join(
                '\n',
                store
                    .Runs.All()
                    .SelectMany(store.Runs.Steps)
                    .Select(step => $"{step.Name} {step.InputSha256} {step.ResultSha256}")
            )
        );

    public static string Logs(this Office office) =>
        Directory.Exists(office.Home["logs"])
            ? string.Concat(
                Directory
                    .GetFiles(office.Home["logs"])
                    .Select(file =>
                    {
                        using var reader = new StreamReader(
                            new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
                        );
                        return reader.ReadToEnd();
                    })
            )
            : "";
}

using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>
/// One month's folder of published files. It is written under another name and then renamed, so nobody sees half of it.
/// </summary>
internal sealed class ReportFolder(Home home, string site, Month month)
{
    public string Path { get; } = home.ReportOf(site, month);

    /// <summary>The hash of a file as it is now. Null where it is gone.</summary>
    public string? HashOf(string name) =>
        System.IO.Path.Combine(Path, name) is var file && File.Exists(file)
            ? Sha256.Of(SharedFile.ReadAllBytes(file))
            : null;

    public bool Holds(IEnumerable<HashedFile> files) => files.All(file => HashOf(file.Name) == file.Sha256);

    /// <summary>
    /// What the folder held before, which may include a reader's own notes, moves to <c>superseded/</c>.
    /// </summary>
    /// <exception cref="RunException">The files cannot be written.</exception>
    public void Replace(IEnumerable<OutputFile> files)
    {
        var staging = System.IO.Path.Combine(home.ReportsOf(site), ".unfinished");
        try
        {
            Discard(staging);
            Directory.CreateDirectory(staging);
            foreach (var file in files)
            {
                Write(System.IO.Path.Combine(staging, file.Name), file.Bytes);
            }

            if (Directory.Exists(Path))
            {
                var superseded = Directory
                    .CreateDirectory(System.IO.Path.Combine(home.ReportsOf(site), "superseded"))
                    .FullName;
                Directory.Move(
                    Path,
                    Enumerable
                        .Range(1, int.MaxValue)
                        .Select(n => System.IO.Path.Combine(superseded, $"{month}.{n}"))
                        .First(free => !Directory.Exists(free))
                );
            }

            Directory.Move(staging, Path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            TryDiscard(staging);
            throw new RunException(
                $"The report cannot be written to {Path}: {failure.Message.TrimEnd('.')}. "
                    + "The month's results are safe in the store. "
                    + "Make that folder writable, free some space or close the open report, then run "
                    + "again to publish them.",
                failure
            );
        }
    }

    private static void Write(string path, byte[] bytes)
    {
        using (var stream = File.Create(path + ".part"))
        {
            stream.Write(bytes);
            stream.Flush(flushToDisk: true);
        }

        File.Move(path + ".part", path);
    }

    private static void Discard(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static void TryDiscard(string folder)
    {
        try
        {
            Discard(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The failure that led here is the one to report, and the next run clears the folder.
        }
    }
}

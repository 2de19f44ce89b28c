using System.Text;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>
/// A run writes its month and start into the site's lock file, and clears them when it ends. A mark in a lock that
/// nobody holds was left by a run that died.
/// </summary>
internal sealed class RunMark : IDisposable
{
    private const string Died =
        "It died before it ended: the machine stopped, or the system ended it, as it does when memory runs out. "
        + "Nothing stored is lost. Run it again.";

    private readonly FileStream file;

    /// <param name="held">What <see cref="SiteLock.Take"/> gave.</param>
    public RunMark(IDisposable held, Month month, DateTimeOffset now)
    {
        file = (FileStream)held;
        Earlier = Read(file);
        try
        {
            // Past the stream's buffer, which would try a failed write again when the lock is freed.
            RandomAccess.Write(file.SafeFileHandle, Encoding.ASCII.GetBytes($"{month} {StoredText.Of(now)}"), 0);
            RandomAccess.FlushToDisk(file.SafeFileHandle);
        }
        catch (IOException)
        {
            // The disk is full, which the store reports in better words.
        }
    }

    /// <summary>The run before this one, if it died.</summary>
    public RunFailure? Earlier { get; }

    /// <summary>Null where the last run ended, or is still going on.</summary>
    public static RunFailure? DeathOf(Home home, string site)
    {
        var path = SiteLock.PathOf(home, site);
        using var held = new FileInfo(path) is { Exists: true, Length: > 0 } ? SiteLock.TryTake(path) : null;
        return held is null ? null : Read((FileStream)held);
    }

    public void Dispose() => RandomAccess.SetLength(file.SafeFileHandle, 0);

    private static RunFailure? Read(FileStream file)
    {
        var bytes = new byte[64];
        var text = Encoding.ASCII.GetString(bytes, 0, RandomAccess.Read(file.SafeFileHandle, bytes, 0));
        return text.Split(' ') is [var first, [.., 'Z'] and var start] && Month.TryParse(first, out var month)
            ? new(month, StoredText.Moment(start), Died)
            : null;
    }
}

using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>Another run holds the site.</summary>
public sealed class SiteBusyException(string message) : RunException(message);

/// <summary>
/// The right to write a site's store and reports. The system frees it when its process ends, however that happens.
/// </summary>
public static class SiteLock
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    /// <summary>Waits while another run of the site is going on.</summary>
    /// <exception cref="SiteBusyException">It took longer than <see cref="RunOptions.Patience"/>.</exception>
    public static IDisposable Take(Home home, string site, RunOptions options)
    {
        var path = PathOf(home, site);
        for (var waited = TimeSpan.Zero; ; waited += Pause)
        {
            if (TryTake(path) is { } held)
            {
                return held;
            }

            if (waited >= options.Patience)
            {
                throw new SiteBusyException(
                    $"Another run of {site} is still going on: it holds {path}. Let it end or stop it, then try again."
                );
            }

            if (waited == TimeSpan.Zero)
            {
                options.Log.Warning("Another run of {Site} is going on. Waiting for it to end", site);
            }

            options.Cancellation.WaitHandle.WaitOne(Pause);
            options.Cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Locks a file, which is made if need be. Null where somebody holds it.</summary>
    public static IDisposable? TryTake(string path)
    {
        OwnerOnly.CreateFolder(Path.GetDirectoryName(path)!);
        try
        {
            return OwnerOnly.Open(path, FileMode.OpenOrCreate);
        }
        catch (IOException failure) when (IsHeld(failure))
        {
            return null;
        }
    }

    internal static string PathOf(Home home, string site) => Path.ChangeExtension(home.StoreOf(site), ".lock");

    // EWOULDBLOCK on Linux and on macOS, and the sharing violation of Windows.
    private static bool IsHeld(IOException failure) => failure.HResult is 11 or 35 or unchecked((int)0x80070020);
}

using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>The right to write a site's store and reports. The system frees it when its process ends, however that happens.</summary>
public sealed class SiteLock : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);
    private readonly FileStream file;

    private SiteLock(FileStream file) => this.file = file;

    /// <summary>Waits while another run of the site is going on.</summary>
    /// <exception cref="RunException">It is still going on after a quarter of an hour.</exception>
    public static SiteLock Take(Home home, string site, RunOptions options)
    {
        var path = Path.ChangeExtension(home.StoreOf(site), ".lock");
        OwnerOnly.CreateFolder(Path.GetDirectoryName(path)!);
        for (var waited = TimeSpan.Zero; waited < Patience; waited += Pause)
        {
            try
            {
                return new(OwnerOnly.Open(path, FileMode.OpenOrCreate));
            }
            catch (IOException failure) when (IsHeld(failure))
            {
                if (waited == TimeSpan.Zero)
                {
                    options.Log.Warning("Another run of {Site} is going on. Waiting for it to end", site);
                }

                options.Cancellation.WaitHandle.WaitOne(Pause);
                options.Cancellation.ThrowIfCancellationRequested();
            }
        }

        throw new RunException($"Another run of {site} has held {path} for {Patience.TotalMinutes} minutes. Let it end or stop it, then try again.");
    }

    public void Dispose() => file.Dispose();

    // EWOULDBLOCK on Linux and on macOS, and the sharing violation of Windows.
    private static bool IsHeld(IOException failure) => failure.HResult is 11 or 35 or unchecked((int)0x80070020);
}

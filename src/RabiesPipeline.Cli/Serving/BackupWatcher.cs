using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Scheduling;

namespace RabiesPipeline.Cli.Serving;

/// <summary>Makes the backups that <c>serve.backup</c> asks for, beside the runs.</summary>
internal static class BackupWatcher
{
    /// <summary>Returns when told to stop, or at once where no backups are asked for.</summary>
    public static async Task Watch(Invocation call, RunOptions options, CancellationToken stop)
    {
        var serve = call.Settings.Serve;
        var failures = 0;
        while (serve.Backup is { } settings && !stop.IsCancellationRequested)
        {
            var pause = Task.Delay(TimeSpan.FromSeconds(serve.ScanSeconds), options.Clock, stop);
            var worked = await Task.Factory.StartNew(
                () => Try(new(call.Home, settings), options),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            failures = worked ? 0 : failures + 1;
            await (worked ? pause : Task.Delay(serve.WaitAfter(failures), options.Clock, stop)).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing
            );
        }
    }

    // Nothing may end the watch unseen.
    private static bool Try(DueBackup backup, RunOptions options)
    {
        try
        {
            return backup.Do(options);
        }
        catch (Exception failure)
        {
            options.Log.Error(failure, "The backup failed, and will be tried again: {Error}", failure.Message);
            return false;
        }
    }
}

using System.Data.Common;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Quartz;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow.Runs;
using Serilog;

namespace RabiesPipeline.Cli.Serving;

/// <summary>Quartz on the generic host, as a console program, a systemd service or a Windows service.</summary>
internal static class Server
{
    // A run stops between two steps. If a step takes longer than this, it is interrupted, which also loses nothing.
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(80);

    /// <summary>Returns once a stop signal has come and the runs have ended.</summary>
    public static async Task Run(Invocation call, RunOptions options)
    {
        using var jobs = new JobStore(call.Home, call.Settings.Serve.Postgres);
        using var host = Build(call, options, jobs);
        var watcher = host.Services.GetRequiredService<SiteWatcher>();
        try
        {
            await host.StartAsync(CancellationToken.None);
        }
        catch (Exception failure) when (failure is SchedulerException or DbException)
        {
            throw jobs.Explain(failure);
        }
        catch (OperationCanceledException)
        {
            // The stop signal came during the start.
            return;
        }

        call.Remark(
            $"Serving the sites under {call.Home.Pipelines}"
                + $"{(jobs.IsCluster ? $", as node {jobs.Node} of a cluster" : "")}. "
                + $"Mail is {(options.Mail is null ? "off" : "on")}."
        );
        options.Log.Information("Node {Node} is serving {Home}", jobs.Node, call.Home.Folder);
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(
            call.Terminal.Stop,
            host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping
        );
        var backups = BackupWatcher.Watch(call, options, stopping.Token);
        await watcher.Watch(stopping.Token);
        await host.StopAsync(CancellationToken.None);
        await backups;
        options.Log.Information("Node {Node} has stopped", jobs.Node);
        call.Remark("Stopped.");
    }

    private static IHost Build(Invocation call, RunOptions options, JobStore jobs)
    {
        // The empty builder reads no configuration of its own, so appsettings.json means the same to every command.
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = call.Home.Folder });
        builder
            .Services.AddSystemd()
            .AddWindowsService(service => service.ServiceName = "rabies")
            .AddSerilog(options.Log)
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeToStop)
            .AddSingleton(call)
            .AddSingleton(options)
            .AddSingleton<SiteWatcher>()
            .AddQuartz(quartz =>
            {
                quartz.UseTimeProvider(options.Clock);
                quartz.UseDefaultThreadPool(call.Settings.Serve.SitesAtOnce);
                quartz.UsePersistentStore(jobs.Configure);
                quartz.ConfigureScheduler(scheduler =>
                {
                    scheduler.InstanceName = "rabies";
                    scheduler.InstanceId = jobs.Node;
                    scheduler.ShutdownJobInterruption = ShutdownJobInterruption.Always;
                    if (jobs.IsCluster)
                    {
                        // With Quartz's defaults one node takes every job before another has polled.
                        scheduler.IdleWaitTime = TimeSpan.FromSeconds(1);
                        scheduler.MaxBatchSize = 1;
                    }
                });
            })
            .AddQuartzHostedService(service =>
                (service.WaitForJobsToComplete, service.AwaitApplicationStarted) = (true, false)
            );
        return builder.Build();
    }
}

using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace RabiesPipeline.Benchmarks.Harness;

/// <summary>
/// The median times of one BenchmarkDotNet class, run in this process so that a peer can be timed beside it.
/// </summary>
internal sealed class Timing(BenchmarkDotNet.Reports.Summary summary)
{
    /// <summary>Milliseconds for one call of a <c>[Benchmark]</c> method.</summary>
    public double this[string method] =>
        (
            summary
                .Reports.Single(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name == method)
                .ResultStatistics
            ?? throw new InvalidOperationException($"The benchmark {method} did not finish.")
        ).Median / 1e6;

    /// <param name="iterations">Fewer suit a benchmark that takes seconds.</param>
    public static Timing Of<TBenchmarks>(int iterations = 7)
    {
        var job = Job
            .Default.WithToolchain(InProcessEmitToolchain.DontLogOutput)
            .WithWarmupCount(iterations < 5 ? 1 : 3)
            .WithIterationCount(iterations)
            .WithIterationTime(TimeInterval.FromMilliseconds(250));
        var quiet = ManualConfig
            .CreateEmpty()
            .AddLogger(NullLogger.Instance)
            .AddJob(job)
            .WithOptions(ConfigOptions.DisableLogFile);
        return new(BenchmarkRunner.Run<TBenchmarks>(quiet));
    }
}

using System.Diagnostics;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Outputs;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>
/// Runs a month's steps in order. It logs, times and hashes each, and turns a failure into a recorded outcome.
/// </summary>
internal sealed class StepRunner(RunBasis basis, RunOptions options)
{
    private readonly List<(IStep Step, StepRecord Record)> finished = [];
    private readonly List<OutputFile> files = [];

    public IReadOnlyList<StepRecord> Records => [.. finished.Select(entry => entry.Record)];

    /// <param name="alreadySpent">Time that the step's work took before it came here.</param>
    public StepRecord Run(IStep step, TimeSpan alreadySpent = default)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        var input = Sha256.OfJson(
            new
            {
                basis.Sha256OfAll,
                step.Name,
                Earlier = finished.Select(entry => entry.Record.ResultSha256),
            }
        );
        var started = Stopwatch.GetTimestamp();
        var (status, json, failure) = options.Progress.While(step.Name, () => Attempt(step));
        var took = alreadySpent + Stopwatch.GetElapsedTime(started);
        var record = new StepRecord(
            step.Name,
            status,
            json,
            failure?.Message,
            input,
            StepRecords.Hash(status, json),
            (long)took.TotalMilliseconds
        );
        options.Progress.Ended(record.Ending(), took);
        options.Log.Information(
            "{Step} ended {Status} in {Milliseconds} ms, input {Input}, result {Result}",
            step.Name,
            status,
            record.Milliseconds,
            input,
            record.ResultSha256
        );
        if (failure is not null)
        {
            options.Log.Error(failure, "The {Step} step failed: {Error}", step.Name, failure.Message);
        }

        finished.Add((step, record));
        return record;
    }

    /// <summary>Takes a step's stored result in place of running it.</summary>
    public void UseStored(IStep step, StepRecord record) => finished.Add((step, record));

    /// <summary>The files of the month's report, in name order.</summary>
    public IReadOnlyList<OutputFile> Outputs() =>
        [
            .. DataFiles
                .Of(new(basis, finished, nameof(Outputs), options.Threads))
                .Concat(files)
                .OrderBy(file => file.Name, StringComparer.Ordinal),
        ];

    private (StepStatus Status, string Json, Exception? Failure) Attempt(IStep step)
    {
        try
        {
            var outcome = step.Run(new(basis, finished, step.Name, options.Threads));
            if (!outcome.HasResult)
            {
                return (StepStatus.Skipped, StoredJson.Write(outcome.Reason), null);
            }

            // Writing refuses NaN, and reading back proves that later steps and audits can use the result.
            var json = StoredJson.Write(outcome.Result);
            _ = System.Text.Json.JsonSerializer.Deserialize(json, step.ResultType, StoredJson.Options);
            files.AddRange((outcome.Result as IHasFiles)?.Files ?? []);
            return (StepStatus.Done, json, null);
        }
        catch (Exception failure)
        {
            return (StepStatus.Failed, StoredJson.Write(new Notice("run.stepFailed")), failure);
        }
    }
}

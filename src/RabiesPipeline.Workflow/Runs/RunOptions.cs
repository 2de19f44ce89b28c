using RabiesPipeline.Models.Notices;
using Serilog;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>How a run is carried out. None of it changes a result.</summary>
public sealed record RunOptions(TimeProvider Clock, ILogger Log)
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    public IRunProgress Progress { get; init; } = new Unwatched();

    /// <summary>Heeded between steps. A cancelled run stores no results.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Tests put in a step that fails, or leave out the slow ones.</summary>
    internal IReadOnlyList<IStep> Steps { get; init; } = Pipeline.Steps;

    private sealed class Unwatched : IRunProgress
    {
        public T While<T>(string doing, Func<T> work) => work();

        public void Ended(StepEnding step, TimeSpan took)
        {
        }
    }
}

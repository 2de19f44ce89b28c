using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Audits;
using RabiesPipeline.Workflow.Delivery;
using Serilog;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>How a run is carried out. None of it changes a result.</summary>
public sealed record RunOptions(TimeProvider Clock, ILogger Log)
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    public IRunProgress Progress { get; init; } = new NoProgress();

    /// <summary>Checked between steps. A cancelled run stores no results.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>How long to wait for another run of the site to end.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(15);

    /// <summary>Null sends no mail.</summary>
    public MailServer? Mail { get; init; }

    /// <summary>The running program, which is kept in each home where it publishes. Null keeps none.</summary>
    internal ProgramFiles? Program { get; init; }

    /// <summary>The folder for the key that seals kept programs. Default: the user's own for programs' data.</summary>
    internal string? Profile { get; init; }

    /// <summary>A person has said that the site is new, whichever other it resembles.</summary>
    internal bool IsNewHistory { get; init; }

    /// <summary>Tests put in a step that fails, or leave out the slow ones.</summary>
    internal IReadOnlyList<IStep> Steps { get; init; } = Pipeline.Steps;

    private sealed class NoProgress : IRunProgress
    {
        public T While<T>(string doing, Func<T> work) => work();

        public void Ended(StepEnding step, TimeSpan took) { }
    }
}

using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>Shows a person how far a run has come.</summary>
public interface IRunProgress
{
    /// <summary>Does some work while showing what it is.</summary>
    T While<T>(string doing, Func<T> work);

    void Ended(StepEnding step, TimeSpan took);
}

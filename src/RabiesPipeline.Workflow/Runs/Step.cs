using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>A step as the runner sees it, whatever its result.</summary>
internal interface IStep
{
    string Name { get; }

    Type ResultType { get; }

    Outcome<object> Run(StepContext context);
}

/// <summary>A result that brings files for the report folder. They are stored beside the result, not in it.</summary>
internal interface IHasFiles
{
    IReadOnlyList<OutputFile> Files { get; }
}

/// <summary>
/// A function of the stored data, the settings, earlier results and a seed. It reads no file or clock and catches
/// nothing, which is what lets an audit run it again.
/// </summary>
internal abstract class Step<TResult> : IStep
    where TResult : class
{
    public abstract string Name { get; }

    public Type ResultType => typeof(TResult);

    /// <summary>The result, or a reason for skipping the step that says what to supply.</summary>
    public abstract Outcome<TResult> Run(StepContext context);

    Outcome<object> IStep.Run(StepContext context)
    {
        var outcome = Run(context);
        return new(outcome.Result, outcome.Reason);
    }
}

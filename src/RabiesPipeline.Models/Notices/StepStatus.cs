namespace RabiesPipeline.Models.Notices;

public enum StepStatus
{
    Done,

    /// <summary>The data cannot support the step.</summary>
    Skipped,
    Failed,
}

/// <summary>How a step ended, with the reason if it is not done.</summary>
public sealed record StepEnding(string Name, StepStatus Status, Notice? Reason);

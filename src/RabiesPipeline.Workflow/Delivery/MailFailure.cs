namespace RabiesPipeline.Workflow.Delivery;

/// <summary>Why a message was not sent, and the remedy. It holds no secret.</summary>
/// <param name="IsPermanent">Trying again will not help until somebody changes something.</param>
internal sealed record MailFailure(string Message, bool IsPermanent)
{
    /// <summary>No server was asked: this is its earlier answer.</summary>
    public bool IsRemembered { get; init; }
}

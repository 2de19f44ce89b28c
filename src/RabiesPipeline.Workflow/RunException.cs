namespace RabiesPipeline.Workflow;

/// <summary>
/// The request was valid, but the work could not be done (exit code 1). The message names the cause and the remedy.
/// </summary>
public class RunException(string message, Exception? cause = null) : Exception(message, cause);

namespace RabiesPipeline.Workflow;

/// <summary>Rightly asked work could not be done (exit code 1). The message names the cause and the remedy.</summary>
public class RunException(string message, Exception? cause = null) : Exception(message, cause);

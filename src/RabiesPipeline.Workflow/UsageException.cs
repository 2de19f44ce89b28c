namespace RabiesPipeline.Workflow;

/// <summary>A command or a setting is wrong (exit code 2). The message names it and the remedy.</summary>
public sealed class UsageException(string message) : Exception(message);

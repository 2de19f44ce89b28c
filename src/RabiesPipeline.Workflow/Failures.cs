using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Workflow;

public static class Failures
{
    /// <summary>The cause and the remedy in plain words, for a terminal, a mail or the run record.</summary>
    public static string Explain(Exception failure) =>
        failure switch
        {
            UsageException or RunException or StoreException => failure.Message,
            IOException or UnauthorizedAccessException => $"{failure.Message.TrimEnd('.')}. "
                + "Check that the path is right, that this user may use it, and that the disk has room.",
            _ => $"Something went wrong inside the program: {failure.Message.TrimEnd('.')}. "
                + "Nothing stored is lost. Please report it, with the newest file in logs/.",
        };
}

namespace RabiesPipeline.Data.Store;

/// <summary>The store cannot be used as asked. The message names the file and the remedy.</summary>
public sealed class StoreException(string message, Exception? cause = null) : Exception(message, cause);

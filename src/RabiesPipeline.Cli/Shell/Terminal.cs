namespace RabiesPipeline.Cli.Shell;

/// <summary>
/// A command's output streams and clock: results go to <paramref name="Out"/>, progress and errors to
/// <paramref name="Error"/>.
/// </summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, TimeProvider Clock)
{
    /// <summary>A person is watching, so progress may move the cursor.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>What a person types. Null where nobody is there to answer.</summary>
    public TextReader? In { get; init; }

    /// <summary>Ends <c>serve</c>, as a stop signal does.</summary>
    public CancellationToken Stop { get; init; }
}

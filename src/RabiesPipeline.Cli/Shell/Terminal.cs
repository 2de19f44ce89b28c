using RabiesPipeline.Workflow.Audits;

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

    /// <summary>The running program. Null keeps no copy of it in a home.</summary>
    public ProgramFiles? Program { get; init; }

    /// <summary>Stands in for the user's own folder for programs' data.</summary>
    public string? Profile { get; init; }
}

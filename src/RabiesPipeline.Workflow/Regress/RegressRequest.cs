using RabiesPipeline.Statistics.Regression;

namespace RabiesPipeline.Workflow.Regress;

/// <summary>One regression on a table, with its columns named as the user typed them.</summary>
/// <param name="Terms">Each entry is a header, or several with commas between them.</param>
public sealed record RegressRequest(string Table, string Response, IReadOnlyList<string> Terms, Family Family)
{
    /// <summary>The column whose logarithm enters with coefficient 1.</summary>
    public string? Offset { get; init; }

    public int? CensorAbove { get; init; }

    public int? CensorBelow { get; init; }

    public IReadOnlyList<int> ArLags { get; init; } = [];

    public IReadOnlyList<int> MaLags { get; init; } = [];

    public ResidualKind Residuals { get; init; }
}

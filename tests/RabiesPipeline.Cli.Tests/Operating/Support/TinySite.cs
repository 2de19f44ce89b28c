using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Operating.Support;

internal static class TinySite
{
    /// <summary>Ends in March 2024, so that a process on the real clock runs the same month as an office.</summary>
    public static string Closed { get; } = With(""" "until": "2024-03" """);

    /// <summary><see cref="Office.CasesOnly"/> with more keys.</summary>
    public static string With(string keys) => $"{{ {keys}, {Office.CasesOnly[1..]}";
}

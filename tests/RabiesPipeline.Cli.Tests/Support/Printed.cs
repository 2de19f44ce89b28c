using System.Text.Json;

namespace RabiesPipeline.Cli.Tests.Support;

/// <summary>What one use of <c>rabies</c> gave back.</summary>
internal sealed record Printed(int Code, string Out, string Error)
{
    public JsonElement Json => JsonElement.Parse(Out);

    /// <summary>
    /// Fails, with all that was printed, unless the exit code is this one and no stack trace was shown.
    /// </summary>
    public Printed Exits(int code)
    {
        Assert.True(
            Code == code && !Error.Contains("   at ", StringComparison.Ordinal),
            $"Expected exit code {code}, got {Code}.\n{Out}\n{Error}"
        );
        return this;
    }
}

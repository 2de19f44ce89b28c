using RabiesPipeline.Testing.Servers;

namespace RabiesPipeline.Cli.Tests.Fetching;

/// <summary>A secret for one server, in a variable of this process that no other test uses.</summary>
internal sealed class Token : IDisposable
{
    public Token(string value, WebServer server)
    {
        Set(value);
        Environment.SetEnvironmentVariable($"{Name}_FOR", server.Url);
        Keys = $""" "url": "{server.Url}", "secret": "{Name}" """;
    }

    public string Name { get; } = $"RABIES_SECRET_{Guid.NewGuid():N}".ToUpperInvariant();

    /// <summary>Those of a source on that server.</summary>
    public string Keys { get; }

    public void Set(string? value) => Environment.SetEnvironmentVariable(Name, value);

    public void Dispose()
    {
        Set(null);
        Environment.SetEnvironmentVariable($"{Name}_FOR", null);
    }
}

using System.Text;

namespace RabiesPipeline.Data.Fetching.Http;

/// <summary>
/// A token or password from the environment. Whoever keeps the environment also says where it may be sent, so a site's
/// settings can send neither the service's secrets nor another site's to a server of their choosing.
/// </summary>
internal sealed class Secret
{
    public const string Prefix = "RABIES_SECRET_";

    /// <summary>Stands for the secret within an address.</summary>
    public const string Placeholder = "{secret}";

    // A shorter text turns up in honest data by chance.
    private const int ShortestRecognised = 8;

    private readonly Uri scope;

    /// <exception cref="FetchException">One of its two variables is not set.</exception>
    public Secret(string name, Network network)
    {
        Name = name;
        Value =
            name.StartsWith(Prefix, StringComparison.Ordinal)
            && network.Variable(name)?.Trim() is { Length: > 0 } value
            && !value.Any(char.IsControl)
                ? value
                : throw FetchException.Denied(
                    $"the environment variable {name} is not set. Put the token in it, on one line, "
                        + "and restart the service."
                );
        scope = Address.Parse(network.Variable(ScopeName)?.Trim() ?? "") ?? throw NotAllowed();
    }

    public string Name { get; }

    public string Value { get; }

    /// <summary>Null where it is a token, which has no colon.</summary>
    public (string User, string Password)? Login => Value.Split(':', 2) is [var user, var word] ? (user, word) : null;

    private string ScopeName => $"{Name}_FOR";

    public bool MayGoTo(Uri address) => Address.IsWithin(address, scope);

    public FetchException NotAllowed() =>
        FetchException.Denied(
            $"{Name} may be sent only to the address in the environment variable {ScopeName}, which does not cover "
                + "this source's \"url\". If the server is the right one, set that variable and restart the service."
        );

    /// <summary>The value of an Authorization header.</summary>
    /// <param name="scheme">The word that this service wants before a token.</param>
    public string Header(string scheme) =>
        Login is not null ? $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(Value))}"
        : Ascii.IsValid(Value) ? $"{scheme} {Value}"
        : throw FetchException.Denied($"{Name} holds a character that no token has. Copy the token again.");

    public bool IsIn(Uri address) => Uri.UnescapeDataString(address.AbsoluteUri).Contains(Value);

    public bool IsIn(ReadOnlySpan<byte> bytes) =>
        Value.Length >= ShortestRecognised && bytes.IndexOf(Encoding.UTF8.GetBytes(Value)) >= 0;
}

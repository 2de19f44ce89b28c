namespace RabiesPipeline.Data.Fetching.Http;

/// <summary>
/// Web addresses. A key can stand anywhere after the host, as a shared sheet's does, so only the host is ever kept.
/// </summary>
internal static class Address
{
    /// <summary>Null unless it is a whole http or https address.</summary>
    public static Uri? Parse(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? address : null;

    /// <summary>Nobody on the way can read what is sent there.</summary>
    public static bool IsPrivate(Uri address) =>
        address.Scheme == "https" || (address.Scheme == "http" && address.IsLoopback);

    public static string Origin(Uri address) => $"{address.Scheme}://{address.Authority}";

    /// <summary>On the same server, and at or below the same path.</summary>
    public static bool IsWithin(Uri address, Uri scope) =>
        Origin(address) == Origin(scope)
        && $"{address.AbsolutePath}/".StartsWith($"{scope.AbsolutePath.TrimEnd('/')}/", StringComparison.Ordinal);
}

using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace RabiesPipeline.Data.Store;

/// <summary>SHA-256 in lower-case hexadecimal, as <c>sha256sum</c> prints it.</summary>
public static class Sha256
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// The hash of a value's stored form, which is streamed because a site's rows can fill the memory twice over.
    /// </summary>
    public static string OfJson<T>(T value)
    {
        using var hash = SHA256.Create();
        using (var sink = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
        {
            JsonSerializer.Serialize(sink, value, StoredJson.Options);
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }
}

using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Data.Fetching;

/// <summary>
/// Ends a fetch, of which nothing is then kept. The message is stored and mailed, so it holds no secret, no part of an
/// address but its host, and no words of the server's.
/// </summary>
internal sealed class FetchException(Notice reason, string message) : Exception(message)
{
    public Notice Reason { get; } = reason;

    /// <summary>The same request may well succeed in a moment.</summary>
    public bool IsPassing { get; init; }

    /// <summary>How long the server asked to be left alone.</summary>
    public TimeSpan? RetryAfter { get; init; }

    /// <summary>The reader's own refusal of a form. It quotes answers, so only a terminal may show it.</summary>
    public FileReading? Unread { get; init; }

    public static FetchException Unreachable(string what, TimeSpan? retryAfter = null) =>
        new(new("fetch.unreachable"), $"{what}. Check the network and the server, then run again.")
        {
            IsPassing = true,
            RetryAfter = retryAfter,
        };

    public static FetchException Denied(string message) => new(new("fetch.denied"), message);

    public static FetchException Unusable(string message) => new(new("fetch.unusable"), message);

    public static FetchException Broken(string what) =>
        new(new("fetch.unusable"), $"{what}. Run again. If it lasts, check \"url\" and tell the server's keeper.")
        {
            IsPassing = true,
        };

    public static FetchException TooLarge() =>
        new(
            new("fetch.unusable"),
            $"it is larger than the limit of {ReadingLimits.MaxFileBytes / ReadingLimits.Megabyte} MB. "
                + "Split it, for example by year."
        );

    /// <summary>Whether a refusal is that of a fetch, whose message may be mailed.</summary>
    public static bool Gave(Notice? reason) => reason?.Key.StartsWith("fetch.", StringComparison.Ordinal) == true;
}

namespace RabiesPipeline.Data.Reading;

/// <summary>Puts users' text into messages, at a readable length.</summary>
public static class Quote
{
    private const int Longest = 60;

    internal static string Short(string text) =>
        text.Length <= Longest ? text : text[..(char.IsHighSurrogate(text[Longest - 1]) ? Longest - 1 : Longest)] + "…";

    public static string One(string text) => $"'{Short(text)}'";

    public static string All(IEnumerable<string> texts) => Few(texts.Select(One), 25);

    /// <summary>
    /// A row that was taken for the header may be somebody's data. One with a date or a phone number is not quoted.
    /// </summary>
    internal static string Headers(IEnumerable<string> headers) =>
        headers.Any(header => header.Count(char.IsAsciiDigit) >= 7 && header.Count(char.IsLetter) <= 3)
            ? "not shown, since they look like a row of data"
            : All(headers);

    /// <summary>The first few items, and how many more there are.</summary>
    public static string Few<T>(IEnumerable<T> items, int most = 5)
    {
        var all = items.ToArray();
        return string.Join(", ", all.Take(most)) + (all.Length > most ? $" and {all.Length - most} more" : "");
    }

    public static string Lines(IReadOnlyCollection<int> lines) => (lines.Count == 1 ? "line " : "lines ") + Few(lines);
}

namespace RabiesPipeline.Data.Vocabulary;

/// <summary>
/// What each word for one thing, such as a species, means. A word added later replaces an earlier one.
/// </summary>
/// <param name="isFiller">Whether a word may stand beside another without changing its meaning.</param>
internal sealed class Meanings<T>(Func<string, bool> isFiller)
    where T : struct
{
    private readonly Dictionary<string, T> byKey = [];

    public Meanings<T> Add(T meaning, IEnumerable<string> words)
    {
        foreach (var key in words.Select(Words.SignedKey).Where(key => key.Length > 0))
        {
            byKey[key] = meaning;
        }

        return this;
    }

    public T? OfKey(string key) => byKey.TryGetValue(key, out var meaning) ? meaning : null;

    /// <summary>The one meaning among a text's words, whatever else it says.</summary>
    public T? Mentioned(string text) =>
        Words
            .Of(text)
            .Where(word => word.Length > 2 && !isFiller(word))
            .Select(OfKey)
            .Where(meaning => meaning is not null)
            .Distinct()
            .ToArray()
            is [var one]
            ? one
            : null;

    /// <summary>
    /// The meaning of the whole text, or the one on which all its words agree: "Livestock: cow", "Positivo (IFD)".
    /// </summary>
    public T? Of(string text)
    {
        // A question mark means that the writer was not sure.
        if (text.Contains('?'))
        {
            return null;
        }

        if (OfKey(Words.SignedKey(text)) is { } whole)
        {
            return whole;
        }

        // Single letters and digits are codes only when they stand alone.
        var words = Words.Of(text).Where(word => !isFiller(word)).ToArray();
        return (words.Length > 1 ? OfKey(string.Concat(words)) : null)
            ?? (
                words.Select(word => word.Length > 2 ? OfKey(word) : null).Distinct().ToArray() is [var agreed]
                    ? agreed
                    : null
            );
    }
}

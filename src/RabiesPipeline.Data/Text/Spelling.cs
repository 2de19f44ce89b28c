using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Text;

/// <summary>Finds what a misspelt name was meant to be.</summary>
public static class Spelling
{
    // Fewer letters than this lie within another name by chance.
    private const int ShortestPart = 4;

    /// <summary>
    /// The candidate fewest edits away, ignoring case, accents and spacing. Null where there is none.
    /// </summary>
    public static string? Nearest(string text, IEnumerable<string> candidates)
    {
        var key = TextKey.Of(text);
        return candidates.MinBy(candidate => Edits(key, TextKey.Of(candidate)));
    }

    /// <summary>
    /// The nearest candidate that holds the whole text, or else shares half its letters. Null where none is that near.
    /// </summary>
    public static string? Meant(string text, IEnumerable<string> candidates)
    {
        var key = TextKey.Of(text);
        bool IsNear(string other) => 2 * Edits(key, other) <= Math.Max(key.Length, other.Length);
        return Nearest(
            text,
            candidates.Where(candidate =>
                key.Length >= ShortestPart && TextKey.Of(candidate).Contains(key, StringComparison.Ordinal)
            )
        ) ?? Nearest(text, candidates.Where(candidate => IsNear(TextKey.Of(candidate))));
    }

    /// <summary>
    /// The place that a name probably stands for: one with the same words and more, or fewer, as "Lindi Rural" for
    /// "Lindi"; or else one that differs in at most a quarter of its letters. Null where none is that near.
    /// </summary>
    internal static string? LikelyPlace(string name, IEnumerable<string> places)
    {
        var key = TextKey.Of(name);
        var words = Words.Of(name).ToHashSet();
        bool SharesWords(string place) =>
            Math.Min(key.Length, TextKey.Of(place).Length) >= ShortestPart
            && (words.IsSubsetOf(Words.Of(place)) || words.IsSupersetOf(Words.Of(place)));
        bool IsNear(string place) =>
            4 * Edits(key, TextKey.Of(place)) <= Math.Max(key.Length, TextKey.Of(place).Length);
        return Nearest(name, places.Where(SharesWords)) ?? Nearest(name, places.Where(IsNear));
    }

    /// <summary>A sentence that offers what was meant, with a space before it. Empty where nothing is near.</summary>
    public static string Suggestion(string text, IEnumerable<string> candidates) =>
        Meant(text, candidates) is { } meant ? $" Did you mean \"{meant}\"?" : string.Empty;

    // Levenshtein's distance, keeping one row of its table.
    private static int Edits(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= to.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == to[j - 1] ? 0 : 1))
                );
            }
        }

        return row[^1];
    }
}

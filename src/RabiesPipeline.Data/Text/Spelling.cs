using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Text;

/// <summary>Finds what a misspelt name was meant to be.</summary>
public static class Spelling
{
    /// <summary>The candidate fewest edits away, ignoring case, accents and spacing. Null where there is none.</summary>
    public static string? Nearest(string text, IEnumerable<string> candidates)
    {
        var key = TextKey.Of(text);
        return candidates.MinBy(candidate => Edits(key, TextKey.Of(candidate)));
    }

    // Levenshtein's distance, keeping one row of its table.
    private static int Edits(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= to.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == to[j - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}

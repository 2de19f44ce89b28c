using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Bulletin.Phrases;

/// <summary>The phrases of one language, and its way of writing numbers and dates.</summary>
public sealed partial class Phrasebook
{
    private static readonly ConcurrentDictionary<Language, Phrasebook> Books = new();

    private readonly Dictionary<string, string> phrases = new(StringComparer.Ordinal);

    private Phrasebook(Language language)
    {
        Language = language;
        foreach (var (key, phrase) in PhraseFiles.Read(language))
        {
            phrases[key] = language == Language.Fr ? FrenchSpace().Replace(phrase, "\u00A0") : phrase;
        }

        separators = new()
        {
            NumberDecimalSeparator = Say("format.decimal"),
            NumberGroupSeparator = Say("format.thousands"),
            NegativeSign = "−",
        };
    }

    public Language Language { get; }

    public static Phrasebook For(Language language) => Books.GetOrAdd(language, wanted => new(wanted));

    internal bool Has(string key) => phrases.ContainsKey(key);

    /// <summary>
    /// The notice's phrase with its placeholders filled. A key with no phrase, as a store written by another version
    /// can hold, is shown as it is, with its values.
    /// </summary>
    public string Say(Notice notice)
    {
        var isOne = notice.Values.Any(value => value is { Name: "count" } and ({ Count: 1 } or { Number: 1 }));
        if (
            !(isOne && phrases.TryGetValue(notice.Key + ".one", out var phrase))
            && !phrases.TryGetValue(notice.Key, out phrase)
        )
        {
            return string.Join(' ', [notice.Key, .. notice.Values.Select(value => $"{value.Name}={Write(value)}")]);
        }

        var said = Placeholder()
            .Replace(phrase, match =>
                notice.Values.LastOrDefault(value => value.Name == match.Groups[1].Value) is { } value
                    ? Write(value)
                    : match.Value
            );
        return Language == Language.Fr ? FrenchElision().Replace(said, "$1’") : said;
    }

    /// <summary>A phrase whose placeholders are filled with text that is already in this language.</summary>
    public string Say(string key, params IEnumerable<(string Name, string Text)> values) =>
        Say(Filled(new(key), values));

    /// <summary>A phrase with a <c>{count}</c>, which chooses between its singular and its plural.</summary>
    public string Say(string key, long count, params IEnumerable<(string Name, string Text)> values) =>
        Say(Filled(new Notice(key).WithCount("count", count), values));

    /// <summary>"A, B and C", or "A, B and 4 more" beyond <paramref name="most"/> items.</summary>
    public string List(IReadOnlyList<string> items, int most = int.MaxValue) =>
        items.Count switch
        {
            0 => "",
            1 => items[0],
            _ when items.Count > most => Say(
                "format.more",
                items.Count - most,
                ("items", string.Join(", ", items.Take(most)))
            ),
            _ => Say("format.and", ("items", string.Join(", ", items.SkipLast(1))), ("last", items[^1])),
        };

    /// <summary>The text with a capital first letter, for a month or a phrase that starts a line.</summary>
    public static string Capital(string text) =>
        text is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : text;

    [GeneratedRegex(@"\{(\w+)\}")]
    internal static partial Regex Placeholder();

    /// <summary>The spaces of French punctuation, at which a line must not break.</summary>
    [GeneratedRegex(" (?=[:;?!»%])|(?<=«) ")]
    private static partial Regex FrenchSpace();

    [GeneratedRegex(@"\b([dD])e (?=(avril|août|octobre)\b)")]
    private static partial Regex FrenchElision();

    private static Notice Filled(Notice notice, IEnumerable<(string Name, string Text)> values) =>
        values.Aggregate(notice, (filled, value) => filled.WithText(value.Name, value.Text));

    /// <summary>Years and line numbers are labels, so they take no thousands separator.</summary>
    private static bool IsLabel(string name) =>
        name.EndsWith("year", StringComparison.OrdinalIgnoreCase)
        || name.EndsWith("line", StringComparison.OrdinalIgnoreCase);

    private string Write(NoticeValue value) =>
        value switch
        {
            { Count: { } count } => IsLabel(value.Name) ? count.ToString(CultureInfo.InvariantCulture) : Count(count),
            { Number: { } number } => Number(number),
            { Share: { } share } => Share(share),
            { Month: { } month } => Month(month),
            { Phrase: { } phrase } => Say(phrase),
            _ => value.Text ?? "",
        };
}

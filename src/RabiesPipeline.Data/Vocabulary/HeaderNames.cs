using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Vocabulary;

/// <summary>How surely a header names a field, from the most to the least.</summary>
internal enum Certainty
{
    /// <summary>One of the field's usual names.</summary>
    Sure,

    /// <summary>A usual name with something added: "Number of cases", "Date (dd/mm/yyyy)".</summary>
    Likely,

    /// <summary>A name that other things have too: "Total", "Owner".</summary>
    Possible,

    /// <summary>It holds a keyword.</summary>
    Suggested,
}

/// <param name="Rank">Among equally certain names, the lower is the more fitting.</param>
internal readonly record struct HeaderMatch(Certainty Certainty, int Rank);

/// <summary>Finds the fields that a header may name, whatever its case, accents, articles and word order.</summary>
internal sealed partial class HeaderNames(Lexicon lexicon, VocabularySettings site)
{
    private const int LongestHeader = 120;

    private static readonly Dictionary<string, string> Spelt = LanguageWords
        .BuiltIn.SelectMany(language => language.Abbreviations)
        .SelectMany(word => word.Value.Select(form => (Form: TextKey.Of(form), Word: TextKey.Of(word.Key))))
        .ToDictionary();

    private readonly ConcurrentDictionary<(SourceKind, Field), FieldNames> byField = new();

    public Dictionary<Field, HeaderMatch> Match(string header, SourceKind kind)
    {
        Dictionary<Field, HeaderMatch> matches = [];
        if (header.Length is 0 or > LongestHeader || !header.Any(char.IsLetter))
        {
            return matches;
        }

        header = Words.SpellSigns(header);
        var words = Words.Of(header);
        var pairs = Pairs(header);
        string[] spelt = [.. words.Select(word => Spelt.GetValueOrDefault(word, word))];
        string[] keys = [.. Keys(header), Unordered(spelt)];
        var bare = Words
            .Of(Bracketed().Replace(header, " "))
            .Where(word => !(word.Length == 4 && word.All(char.IsDigit)))
            .ToArray();
        var bareKey = Unordered(bare);
        var uncountedKey = Unordered(bare.Where(word => !lexicon.Has(WordList.Counting, word)));

        // An article at the end is the start of a word that was cut off: "Number_Des" is not "Number".
        var isCutOff = words.Length > 1 && lexicon.Has(WordList.Joining, words[^1]);
        foreach (var field in SourceFields.SoughtIn(kind))
        {
            var names = byField.GetOrAdd((kind, field), Collect);
            var shortKey = field.IsQuantity() || field == Field.Vaccinated ? uncountedKey : bareKey;
            var match = Find(names.Sure, keys, Certainty.Sure)
                ?? (
                    IsExcluded(field, names, words, pairs)
                        ? null
                        : Find(names.Sure, [shortKey], Certainty.Likely)
                            ?? Find(
                                names.Possible,
                                isCutOff ? keys[..1] : [.. keys, bareKey, shortKey],
                                Certainty.Possible
                            )
                            ?? Find(
                                names.Keywords,
                                [.. words, .. spelt.Where((_, at) => words[at].Length > 1)],
                                Certainty.Suggested
                            )
                );
            if (match is { } found)
            {
                matches[field] = found;
            }
        }

        // "% vaccinated" has the words of a count of doses, and is a coverage.
        if (header.Contains('%') || lexicon.Mentions(WordList.Percent, header))
        {
            if (
                SourceFields.FieldsOf(kind).Contains(Field.Coverage)
                && words.Any(byField[(kind, Field.Dogs)].Keywords.ContainsKey)
                && !IsExcluded(Field.Coverage, byField[(kind, Field.Coverage)], words, pairs)
            )
            {
                matches.TryAdd(Field.Coverage, new(Certainty.Likely, 0));
            }

            return matches.Where(match => !match.Key.IsQuantity()).ToDictionary();
        }

        return matches;
    }

    /// <summary>Whether a header has a word that rules a field out, as "birth" does any date of a case.</summary>
    public bool Excludes(string header, SourceKind kind, Field field) =>
        IsExcluded(field, byField.GetOrAdd((kind, field), Collect), Words.Of(header), Pairs(header));

    private static HeaderMatch? Find(Dictionary<string, int> ranks, string[] keys, Certainty certainty) =>
        keys.FirstOrDefault(ranks.ContainsKey) is { } key ? new(certainty, ranks[key]) : null;

    // Two words can exclude together: "no vacunados" are not vaccinated, but "No. vacunados" is their number.
    private static string[] Pairs(string header) =>
        [
            .. header
                .Split('.', 'º', '°')
                .Select(part => Words.Of(part))
                .SelectMany(part => part.Zip(part.Skip(1), string.Concat)),
        ];

    private bool IsExcluded(Field field, FieldNames names, string[] words, string[] pairs) =>
        words.Concat(pairs).Any(names.Excluding.ContainsKey)
        || (
            (field.IsQuantity() || field is Field.Coverage or Field.Vaccinated)
            && field is not (Field.People or Field.Exposures or Field.Deaths)
            && words.Any(word => lexicon.Species.OfKey(word) == Species.Other)
        );

    private FieldNames Collect((SourceKind Kind, Field Field) sought)
    {
        var (kind, field) = sought;
        string[] entries = [field.Name(), $"{kind.ToString().ToLowerInvariant()}.{field.Name()}"];
        var type =
            field.IsQuantity() ? "numbers"
            : field.IsTime() ? "dates"
            : "";
        var sure = Ranks(language => language.Headers, entries);
        foreach (var key in site.Headers.GetValueOrDefault(field.Name(), []).SelectMany(Keys))
        {
            sure[key] = -1;
        }

        return new(
            sure,
            Ranks(language => language.PossibleHeaders, entries),
            Ranks(language => language.HeaderWords, entries),
            Ranks(language => language.ExcludingWords, [.. entries, type])
        );
    }

    private Dictionary<string, int> Ranks(Func<LanguageWords, Dictionary<string, string[]>> section, string[] entries)
    {
        Dictionary<string, int> ranks = [];
        foreach (
            var (rank, name) in LanguageWords.BuiltIn.SelectMany(language =>
                entries.SelectMany(entry => section(language).GetValueOrDefault(entry, [])).Index()
            )
        )
        {
            foreach (var key in Keys(name))
            {
                ranks.TryAdd(key, rank);
            }
        }

        return ranks;
    }

    /// <summary>
    /// The key as written, without articles, and without word order: FECHAINICIO and "inicio, fecha de" both find
    /// theirs.
    /// </summary>
    private string[] Keys(string name)
    {
        var words = Words.Of(name);
        string[] keys =
        [
            TextKey.Of(name),
            string.Concat(words.Where(word => !lexicon.Has(WordList.Joining, word))),
            Unordered(words),
        ];
        return [.. keys.Where(key => key.Length > 0)];
    }

    private string Unordered(IEnumerable<string> words) =>
        string.Join(' ', words.Where(word => !lexicon.Has(WordList.Joining, word)).Order(StringComparer.Ordinal));

    [GeneratedRegex(@"\([^)]*\)|\[[^\]]*\]")]
    private static partial Regex Bracketed();

    private sealed record FieldNames(
        Dictionary<string, int> Sure,
        Dictionary<string, int> Possible,
        Dictionary<string, int> Keywords,
        Dictionary<string, int> Excluding
    );
}

using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Vocabulary;

/// <summary>The built-in vocabulary together with a site's own words, which prevail.</summary>
internal sealed class Lexicon
{
    private static readonly VocabularySettings NoWords = new();
    private static readonly Lexicon BuiltIn = new(NoWords);

    private static readonly string[] Initials =
    [
        .. LanguageWords.BuiltIn.Select(language =>
            string.Concat(language.Values.Months.Take(12).Select(name => char.ToUpperInvariant(name[0])))
        ),
    ];
    private static readonly Dictionary<SourceCalendar, CalendarWords> Calendars = LanguageWords
        .BuiltIn.SelectMany(language => language.Calendars)
        .ToDictionary();
    private static readonly Dictionary<(SourceCalendar, string), int> CalendarMonths = Calendars
        .SelectMany(calendar =>
            calendar.Value.Months.SelectMany(
                (names, index) => names.Split(' ').Select(name => ((calendar.Key, TextKey.Of(name)), index + 1))
            )
        )
        .ToDictionary();

    private readonly Dictionary<WordList, HashSet<string>> lists;
    private readonly HashSet<string> blanks;
    private readonly HashSet<string> totals;

    private Lexicon(VocabularySettings site)
    {
        VocabularySettings[] all = [.. LanguageWords.BuiltIn.Select(language => language.Values), site];
        lists = Enum.GetValues<WordList>()
            .ToDictionary(list => list, list => Listed(list).Select(TextKey.Of).ToHashSet());
        blanks = [.. all.SelectMany(words => words.Blank).Select(TextKey.Of)];
        totals = [.. all.SelectMany(words => words.Total).Select(TextKey.Of)];
        Species = New<Species>();
        Results = New<TestResult>();
        Sexes = New<Sex>();
        Answers = New<bool>();
        Roaming = New<Roaming>();
        Months = New<int>();
        SiteMonths = New<int>();
        foreach (var (index, name) in site.Months.Index())
        {
            SiteMonths.Add((index % 12) + 1, [name]);
        }

        Units = New<TimeUnit>();
        Owned = New<bool>().Add(true, Listed(WordList.Owned));
        Vaccinated = New<bool>().Add(true, Listed(WordList.Vaccinated)).Add(false, Listed(WordList.Unvaccinated));
        Results.Add(TestResult.Positive, Listed(WordList.Disease));
        foreach (var words in all)
        {
            Add(words);
        }

        foreach (var (unit, words) in LanguageWords.BuiltIn.SelectMany(language => language.Units))
        {
            Units.Add(unit, words);
        }

        Headers = new HeaderNames(this, site);
    }

    public HeaderNames Headers { get; }

    public Meanings<Species> Species { get; }

    public Meanings<TestResult> Results { get; }

    public Meanings<Sex> Sexes { get; }

    /// <summary>Yes and no.</summary>
    public Meanings<bool> Answers { get; }

    public Meanings<bool> Owned { get; }

    public Meanings<bool> Vaccinated { get; }

    public Meanings<Roaming> Roaming { get; }

    public Meanings<int> Months { get; }

    /// <summary>The site's own month names alone.</summary>
    public Meanings<int> SiteMonths { get; }

    public Meanings<TimeUnit> Units { get; }

    public static Lexicon For(VocabularySettings site) => site == NoWords ? BuiltIn : new(site);

    public static bool NamesKind(string sheet, SourceKind kind) =>
        LanguageWords
            .BuiltIn.SelectMany(language => language.Sheets.GetValueOrDefault(kind, []))
            .Select(TextKey.Of)
            .Intersect([TextKey.Of(sheet), .. Words.Of(sheet)])
            .Any();

    public static bool IsMonthInitial(string text) =>
        text.Length == 1 && Array.Exists(Initials, year => year.Contains(text, StringComparison.OrdinalIgnoreCase));

    /// <summary>The months, from 1, at which a run of months with these initials can start within one year.</summary>
    public static int[] MonthsStartingWith(string[] letters) =>
        letters.All(letter => letter.Length == 1) && string.Concat(letters) is var run
            ?
            [
                .. Enumerable
                    .Range(1, 12)
                    .Where(month =>
                        Array.Exists(Initials, year =>
                            year.AsSpan(month - 1).StartsWith(run, StringComparison.OrdinalIgnoreCase)
                        )
                    ),
            ]
            : [];

    /// <summary>The number of the month that has this key in a calendar other than the Gregorian.</summary>
    public static int? MonthIn(SourceCalendar calendar, string key) =>
        CalendarMonths.TryGetValue((calendar, key), out var month) ? month : null;

    /// <summary>Whether a header or title says that its dates are in a calendar, as "Date (B.S.)" does.</summary>
    public static bool NamesCalendar(SourceCalendar calendar, string text) =>
        $" {string.Join(' ', Words.Of(text))} " is var words
        && Calendars[calendar]
            .Marks.Any(mark => words.Contains($" {string.Join(' ', Words.Of(mark))} ", StringComparison.Ordinal));

    public bool Has(WordList list, string key) => lists[list].Contains(key);

    /// <summary>Whether any word of a text is in a list.</summary>
    public bool Mentions(WordList list, string text) => Words.Of(text).Any(lists[list].Contains);

    /// <summary>Whether a text holds any entry of a list, even within a longer name such as a form's code.</summary>
    public bool HasPhrase(WordList list, string text) =>
        TextKey.Of(text) is { Length: > 0 } key
        && lists[list].Any(phrase => key.Contains(phrase, StringComparison.Ordinal));

    /// <summary>The species that a header or label speaks of, if all its words agree.</summary>
    public Species? SpeciesIn(string text) => Species.Of(text) ?? Species.Mentioned(text);

    /// <summary>Whether a cell says that there is no value: empty, a dash, "n/a", "sin dato".</summary>
    public bool IsBlank(string text)
    {
        var key = TextKey.Of(text);

        // NaN is matched as programs write it, since Nan is a province.
        return key.Length == 0 ? !text.Contains('+') : blanks.Contains(key) || text is "NaN" or "nan" or "NaT";
    }

    /// <summary>Whether a cell is nothing but a label such as "Total" or "Promedio".</summary>
    public bool IsSummary(string text) =>
        TextKey.Of(text) is var key && (totals.Contains(key) || Has(WordList.Summary, key));

    /// <summary>Whether a cell is such a label, or starts or ends with one: "Total 2023", "North subtotal".</summary>
    public bool LabelsTotal(string text) =>
        IsSummary(text)
        || (Words.Of(text) is { Length: > 1 } words && (totals.Contains(words[0]) || totals.Contains(words[^1])));

    private static IEnumerable<string> Listed(WordList list) =>
        LanguageWords.BuiltIn.SelectMany(language => language.Lists.GetValueOrDefault(list, []));

    private Meanings<T> New<T>()
        where T : struct => new(word => Has(WordList.Joining, word) || Has(WordList.Qualifying, word));

    private void Add(VocabularySettings words)
    {
        Species.Add(Models.Records.Species.Dog, words.Dog).Add(Models.Records.Species.Other, words.OtherSpecies);
        Results
            .Add(TestResult.Positive, words.Yes)
            .Add(TestResult.Negative, words.No)
            .Add(TestResult.Positive, words.Positive)
            .Add(TestResult.Negative, words.Negative)
            .Add(TestResult.Undecided, words.Undecided)
            .Add(TestResult.NotGiven, words.NotTested);
        Sexes.Add(Sex.Male, words.Male).Add(Sex.Female, words.Female);
        Answers.Add(true, words.Yes).Add(false, words.No);
        Owned.Add(true, words.Yes).Add(false, words.No).Add(false, words.Stray);
        Vaccinated.Add(true, words.Yes).Add(false, words.No);
        Roaming
            .Add(Models.Records.Roaming.Confined, words.Confined)
            .Add(Models.Records.Roaming.FreeRoaming, words.FreeRoaming)
            .Add(Models.Records.Roaming.Stray, words.Stray);
        foreach (var (index, name) in words.Months.Index())
        {
            Months.Add((index % 12) + 1, [name]);
        }
    }
}

using System.Text.Json;
using System.Text.Json.Serialization;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Vocabulary;

/// <summary>The plain lists of a vocabulary file.</summary>
internal enum WordList
{
    /// <summary>A whole cell that labels a row as the sum or mean of others.</summary>
    Summary,
    Zero,
    Owned,
    Vaccinated,
    Unvaccinated,

    /// <summary>Articles and prepositions, which never change what a header or value means.</summary>
    Joining,

    /// <summary>The "number" of "number of cases".</summary>
    Counting,

    /// <summary>Words that may stand beside a species or result without changing it.</summary>
    Qualifying,
    InDates,
    Percent,

    /// <summary>Things that are counted beside cases, and are not cases.</summary>
    Indicator,

    /// <summary>Names of sheets that explain or sum up the others.</summary>
    AsideSheet,

    /// <summary>Names of rabies.</summary>
    Disease,

    /// <summary>Headers of a column that says which disease a row is about.</summary>
    DiseaseHeader,

    /// <summary>Short forms that are a blank in most columns, but may be a negative among results.</summary>
    Unclear,

    /// <summary>Headers by which a DHIS2 export is known.</summary>
    Dhis2,

    /// <summary>Words in the header of small numbers that count no animals.</summary>
    NotACount,

    /// <summary>Words in a header under which yes means confined.</summary>
    Confinement,

    /// <summary>Words for another species that also fill columns about other things.</summary>
    VagueSpecies,

    /// <summary>Words beside a year which say that it is not complete.</summary>
    Provisional,

    /// <summary>What a list says in a row that stands for no animal.</summary>
    NilReport,

    /// <summary>Words in the header of a result that overrules any other.</summary>
    Final,
}

internal enum TimeUnit
{
    Hour,
    Day,
    Week,
    Month,
    Year,
}

/// <summary>
/// One vocabulary file. Headers are listed under <c>field</c> or <c>kind.field</c>, the most fitting first.
/// </summary>
internal sealed record LanguageWords
{
    private static readonly string[] Languages = ["en", "es", "fr", "pt"];

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    public static IReadOnlyList<LanguageWords> BuiltIn { get; } = [.. Languages.Select(Load)];

    /// <summary>Headers that can mean nothing else.</summary>
    public Dictionary<string, string[]> Headers { get; init; } = [];

    /// <summary>Headers that are taken only if the values below them fit the field.</summary>
    public Dictionary<string, string[]> PossibleHeaders { get; init; } = [];

    /// <summary>Single words that suggest the field wherever they stand in a header.</summary>
    public Dictionary<string, string[]> HeaderWords { get; init; } = [];

    /// <summary>
    /// Words that cancel such a suggestion. The keys <c>numbers</c> and <c>dates</c> apply to every field of that type.
    /// </summary>
    public Dictionary<string, string[]> ExcludingWords { get; init; } = [];

    /// <summary>The short forms that a word takes in headers.</summary>
    public Dictionary<string, string[]> Abbreviations { get; init; } = [];

    public VocabularySettings Values { get; init; } = new();

    public Dictionary<WordList, string[]> Lists { get; init; } = [];

    public Dictionary<TimeUnit, string[]> Units { get; init; } = [];

    /// <summary>Words in the name of a sheet that holds a kind of record.</summary>
    public Dictionary<SourceKind, string[]> Sheets { get; init; } = [];

    private static LanguageWords Load(string language)
    {
        using var stream = typeof(LanguageWords).Assembly.GetManifestResourceStream($"vocabulary/{language}.json")!;
        return JsonSerializer.Deserialize<LanguageWords>(stream, Options)!;
    }
}

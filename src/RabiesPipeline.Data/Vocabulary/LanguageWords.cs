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

    /// <summary>Words that stand beside the number of a week.</summary>
    Week,

    /// <summary>Those among them that are used where weeks start on Sunday.</summary>
    SundayWeek,

    /// <summary>Words in the header of a number that may be the cases of an outbreak.</summary>
    Affected,

    /// <summary>Words in the header of a number or a yes or no that is about something other than cases.</summary>
    OtherMatter,

    /// <summary>Words in the header of a yes or no that says whether an animal is a case.</summary>
    CaseFlag,

    /// <summary>Whole headers that say the same, although their words also stand in others.</summary>
    Case,

    /// <summary>Values, or headers of a yes or no, which say that an animal is no case.</summary>
    NotACase,

    /// <summary>Values, or headers of a yes or no, which say that a row should not be there.</summary>
    Withdrawn,

    /// <summary>Headers under which KoboToolbox and ODK Central give a reviewer's decision.</summary>
    ReviewHeader,

    /// <summary>The decision to reject a submission.</summary>
    Rejected,

    /// <summary>A reviewer's other decisions.</summary>
    NotRejected,

    /// <summary>Headers of the times that a form or a database writes by itself.</summary>
    Stamp,

    /// <summary>Parts of a header under which a biting animal's risk of rabies is graded.</summary>
    RiskHeader,

    /// <summary>Grades that say that it was probably rabid.</summary>
    HighRisk,

    /// <summary>Grades that say that it was not.</summary>
    LowRisk,

    /// <summary>Words in the header of a bite's WHO category.</summary>
    CategoryHeader,

    /// <summary>Words that show a register of deaths.</summary>
    Death,

    /// <summary>Words that show a register of bite patients.</summary>
    Bite,

    /// <summary>Words in the header of a fact that only one vaccinated animal has.</summary>
    Individual,
}

/// <summary>The words of a calendar other than the Gregorian.</summary>
/// <param name="Marks">What a header or title adds to say that its dates are in this calendar.</param>
/// <param name="Months">For each month, its spellings, separated by spaces.</param>
internal sealed record CalendarWords(string[] Marks, string[] Months);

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

    public Dictionary<SourceCalendar, CalendarWords> Calendars { get; init; } = [];

    private static LanguageWords Load(string language)
    {
        using var stream = typeof(LanguageWords).Assembly.GetManifestResourceStream($"vocabulary/{language}.json")!;
        return JsonSerializer.Deserialize<LanguageWords>(stream, Options)!;
    }
}

using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Fetching;

/// <summary>What to take from a DHIS2 server. <see cref="RemoteRules"/> says which keys each kind needs.</summary>
internal sealed record Dhis2Settings
{
    [Description("The id of the monthly data set. Its completed forms tell a zero from a month not reported.")]
    public string? DataSet { get; init; }

    [Description("For cases: the ids of the data elements that add up to the rabid dogs.")]
    public IReadOnlyList<string>? Count { get; init; }

    [Description("For campaigns: the ids of the data elements that add up to the dogs vaccinated.")]
    public IReadOnlyList<string>? Dogs { get; init; }

    [Description("For humans: the ids of the data elements that add up to the people exposed.")]
    public IReadOnlyList<string>? Exposures { get; init; }

    [Description("For humans: the ids of the data elements that add up to the people who died.")]
    public IReadOnlyList<string>? Deaths { get; init; }

    [Description("The id of the organisation unit that is the whole site.")]
    public string? Unit { get; init; }

    [Description("The level of the units that are the site's areas. The country is level 1.")]
    [Range(1, 20)]
    public int? Level { get; init; }

    [Description("The first month to fetch, as YYYY-MM. Default 2010-01.")]
    public Month? From { get; init; }

    /// <summary>The figures that a kind of source takes from DHIS2. None for a kind that takes no values.</summary>
    public static Field[] FieldsOf(SourceKind kind) =>
        kind switch
        {
            SourceKind.Cases => [Field.Count],
            SourceKind.Campaigns => [Field.Dogs],
            SourceKind.Humans => [Field.Exposures, Field.Deaths],
            _ => [],
        };

    public IReadOnlyList<string>? ElementsOf(Field field) =>
        field switch
        {
            Field.Count => Count,
            Field.Dogs => Dogs,
            Field.Exposures => Exposures,
            _ => Deaths,
        };

    /// <summary>The fields of a kind for which elements are named.</summary>
    public Field[] Figures(SourceKind kind) => Array.FindAll(FieldsOf(kind), one => ElementsOf(one) is [_, ..]);
}

internal sealed record KoboSettings
{
    [Description("The form's id, which follows /forms/ in its address.")]
    public string? Form { get; init; }
}

internal sealed record OdkSettings
{
    [Description("The project's number.")]
    [Range(1, int.MaxValue)]
    public int? Project { get; init; }

    [Description("The form's id.")]
    public string? Form { get; init; }
}

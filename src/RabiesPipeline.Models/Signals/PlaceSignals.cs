using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Signals;

/// <summary>
/// Where a place stands on the way to elimination (Rysava 2020). The first class that fits wins. None means free of
/// rabies.
/// </summary>
public enum EliminationStatus
{
    /// <summary>Within the last 12 months, a case followed at least 24 clear months.</summary>
    Reintroduced,

    /// <summary>Cases in consecutive months within two years, and no falling trend.</summary>
    Endemic,

    /// <summary>Cases within two years, and a falling trend over five.</summary>
    Declining,

    /// <summary>Cases within two years, never in consecutive months, and no falling trend.</summary>
    Intermittent,

    /// <summary>No case for two years, beside an area that had cases in that time.</summary>
    AbsentButVulnerable,

    /// <summary>No case for two years, and no such neighbour.</summary>
    Absent,

    /// <summary>Too few months were reported, or too few cases name their area, for any other class.</summary>
    Unknown,
}

/// <summary>The state of the site, or of one area, at the end of the run month.</summary>
public sealed record PlaceSignals
{
    /// <summary>Null for the site as a whole.</summary>
    public string? Area { get; init; }

    public required EliminationStatus Status { get; init; }

    /// <summary>Set when, and only when, the status is <see cref="EliminationStatus.Reintroduced"/>.</summary>
    public Reintroduction? Reintroduction { get; init; }

    /// <summary>The run month against its threshold.</summary>
    public required MonthCheck ThisMonth { get; init; }

    /// <summary>Whether <see cref="SignalsResult.Alarms"/> has one for this place.</summary>
    public bool HasAlarm { get; init; }

    /// <summary>Summed over the months reported. Null where none of the 12 was.</summary>
    public int? CasesLast12Months { get; init; }

    /// <summary>How many of the last 12 months were reported.</summary>
    public int ReportedOfLast12Months { get; init; }

    /// <summary>Cases of the last 12 months in the areas that touch this one.</summary>
    public int NeighbourCasesLast12Months { get; init; }

    /// <summary>Null where no case was ever reported.</summary>
    public Month? LastCase { get; init; }

    /// <summary>
    /// Calendar months from the last case to the run month: 0 with a case in the run month. Null without a case.
    /// </summary>
    public int? MonthsSinceLastCase { get; init; }

    /// <summary>
    /// The months since the last case (or since surveillance began) that were reported, and so are known to have had
    /// none. Say "months without a case" of this figure only.
    /// </summary>
    public int ClearMonths { get; init; }

    /// <summary>The last day of vaccinating. Null without a campaign record.</summary>
    public DateOnly? LastCampaign { get; init; }

    /// <summary>The share of dogs vaccinated in the last 12 months. Null where it is unknown.</summary>
    public double? Coverage { get; init; }

    /// <summary>
    /// Whether <see cref="Coverage"/> reaches the target. Null where it is unknown, or where it does so only by a
    /// number of dogs estimated from people.
    /// </summary>
    public bool? MeetsTarget { get; init; }

    /// <summary>
    /// Tests of the last 12 months. Null where the site reports no negative result, as every sample would then look
    /// positive.
    /// </summary>
    public Tests? TestsLast12Months { get; init; }
}

/// <summary>Rabies is back.</summary>
/// <param name="Month">The month of the first case after the clear run.</param>
/// <param name="ClearMonths">Reported months without a case before it: at least 24.</param>
/// <param name="CasesSince">From that month to the run month, both included.</param>
public sealed record Reintroduction(Month Month, int ClearMonths, int CasesSince);

/// <summary>Dogs with a positive or a negative laboratory result.</summary>
/// <param name="Positivity">Positive over tested, with Wilson's 95% interval. Null where none was tested.</param>
public sealed record Tests(int Tested, int Positive, Interval? Positivity);

/// <param name="Tests">Null for a month not reported.</param>
public sealed record MonthTests(Month Month, Tests? Tests);

using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Costs;
using RabiesPipeline.Models.Detection;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Outlook;
using RabiesPipeline.Models.Planning;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Bulletin.Monthly;

/// <summary>What identifies a run to its auditor.</summary>
/// <param name="Site">The name by which commands know the site.</param>
public sealed record RunIdentity(string Site, int Revision, string Version, long Seed, string DataSha256);

/// <summary>
/// All that a month's bulletin is written from. A result is null where its step was skipped or failed, and
/// <see cref="Steps"/> says why.
/// </summary>
public sealed record BulletinInput
{
    /// <summary>The site's name as it is printed.</summary>
    public required string Name { get; init; }

    public required RunIdentity Run { get; init; }

    public required SiteData Data { get; init; }

    public required DataQuality Quality { get; init; }

    /// <summary>The share of dogs to vaccinate each year.</summary>
    public required double CoverageTarget { get; init; }

    public Language Language { get; init; }

    public bool Synthetic { get; init; }

    public BulletinSettings Settings { get; init; } = new();

    public ReadOnlyMemory<byte> Logo { get; init; }

    public IReadOnlyList<StepEnding> Steps { get; init; } = [];

    /// <summary>Earlier months whose cases are no longer what was published.</summary>
    public IReadOnlyList<RevisedMonth> RevisedMonths { get; init; } = [];

    /// <summary>Why this revision was made. Empty for the first.</summary>
    public IReadOnlyList<Notice> Changes { get; init; } = [];

    public CalibrationResult? Calibration { get; init; }

    /// <summary>
    /// As last month's bulletin published it. The forecast and the drivers carry their own comparison.
    /// </summary>
    public CalibrationResult? LastCalibration { get; init; }

    public SignalsResult? Signals { get; init; }

    public DriversResult? Drivers { get; init; }

    public ForecastResult? Forecast { get; init; }

    internal AreasResult? Areas { get; init; }

    public ScenariosResult? Scenarios { get; init; }

    public AgentsResult? Agents { get; init; }

    public OutlookResult? Outlook { get; init; }

    internal DetectionResult? Detection { get; init; }

    internal PlanResult? Plan { get; init; }

    internal CostsResult? Costs { get; init; }

    /// <inheritdoc cref="CalibrationResult.CoverageIsRough"/>
    internal bool CoverageIsRough => Calibration?.CoverageIsRough == true;

    internal Month Month => Data.Month;

    internal MonthlyCounts LastYear => Data.Cases.Between(Month - 11, Month);

    /// <summary>
    /// The cases of the 12 months before <see cref="LastYear"/>. Null unless all 24 were reported, and nearly in full,
    /// as the two could not be compared.
    /// </summary>
    internal int? YearBefore =>
        Month
            .Range(Month - 23, Month)
            .All(month => Data.Cases[month] is not null && !(Data.IncompleteIn(month)?.Share < 0.9)) && IsWhole(Month)
            ? Data.Cases.Between(Month - 23, Month - 12).Total
            : null;

    /// <summary>Null where no month was ever reported.</summary>
    internal Month? LastReported => Data.Cases.LastReported;

    /// <summary>
    /// A month's cases as the bulletin shows them. A zero from reports that hold less than half of the usual cases says
    /// nothing, and is shown as not reported.
    /// </summary>
    internal int? CasesIn(Month month) =>
        Data.Cases[month] == 0 && Data.IncompleteIn(month)?.Share < 0.5 ? null : Data.Cases[month];

    /// <summary>Whether good news may rest on a month: it was reported, by all who report, and to its end.</summary>
    internal bool IsWhole(Month month) =>
        Data.Cases[month] is not null && Data.IncompleteIn(month) is null && !(month == Month && Quality.CasesLate);

    /// <summary>Whether a month's count is expected to grow noticeably as late reports come in.</summary>
    internal bool IsProvisional(Month month) =>
        CasesIn(month) is not null
        && (
            Forecast?.Completeness.ShareOf(month) < 0.9
            || Data.IncompleteIn(month) is not null
            || (month == Month && (Forecast?.Completeness.Provisional == true || Quality.CasesLate))
        );
}

using RabiesPipeline.Bulletin.Monthly;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Bulletin.Tests.Monthly;

/// <summary>Synthetic sites that end in December 2024, with their real signals and calibration.</summary>
internal static class Sites
{
    public static readonly Month Last = new(2024, 12);

    public static IEnumerable<int?> Months(int? cases, int months) => Enumerable.Repeat(cases, months);

    /// <param name="coverage">Of one campaign each October.</param>
    /// <param name="areas">Squares on a grid, among which each month's cases are dealt in turn.</param>
    public static BulletinInput With(
        IReadOnlyList<int?> counts,
        double? coverage = null,
        IReadOnlyList<string>? areas = null
    )
    {
        var cases = new MonthlyCounts(Last - (counts.Count - 1), counts);
        var data = new SiteData
        {
            Cases = cases,
            CasesAsOf = Last.LastDay,
            Campaigns = coverage is null
                ? []
                :
                [
                    .. cases
                        .Months.Where(month => month.Number == 10)
                        .Select(month => new CampaignRecord
                        {
                            Start = month.FirstDay,
                            End = month.FirstDay,
                            Coverage = coverage,
                        }),
                ],
            Areas =
            [
                .. (areas ?? []).Select(
                    (name, index) =>
                        new Area(name, Dealt(cases, index, areas!.Count), [Square(index % 25, index / 25)], [])
                ),
            ],
        };
        var calibration = Calibrator.Run(data, new(), null, new Seed(1), 1);
        var signals = SignalsAnalysis.Run(
            data,
            new(),
            new Completeness(DelayEvidence.ReportDates, [], false),
            calibration,
            null
        );
        return new()
        {
            Name = "Testville",
            Run = new("testville", 1, "1.0.0", 1, new('0', 64)),
            Data = data,
            Quality = new([], [], counts[^1] is null, []),
            CoverageTarget = 0.7,
            Steps =
            [
                new(
                    "signals",
                    signals.HasResult ? Models.Notices.StepStatus.Done : Models.Notices.StepStatus.Skipped,
                    signals.Reason
                ),
            ],
            Calibration = calibration,
            Signals = signals.Result,
        };
    }

    private static MonthlyCounts Dealt(MonthlyCounts cases, int index, int areas) =>
        cases with
        {
            Counts = [.. cases.Counts.Select(count => (count + areas - 1 - index) / areas)],
        };

    private static MapPolygon Square(double x, double y) =>
        new([new(x, y), new(x + 1, y), new(x + 1, y + 1), new(x, y + 1), new(x, y)], []);
}

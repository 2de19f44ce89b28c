using System.Text.Json;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Models.Tests.Signals;

/// <summary>
/// Small sites written as text, one character a month: a digit is its cases, and a dot is a month not reported.
/// </summary>
internal static class SignalSites
{
    public static readonly Month Start = new(2010, 1);

    public static string Times(this string months, int count) => string.Concat(Enumerable.Repeat(months, count));

    public static MonthlyCounts Counts(string months) =>
        new(Start, [.. months.Select(month => month == '.' ? (int?)null : month - '0')]);

    public static SiteData Site(string months) => new() { Cases = Counts(months) };

    public static Area Area(string name, string months, params string[] neighbours) =>
        new(name, Counts(months), [], neighbours);

    public static SiteData Site(params Area[] areas) =>
        new()
        {
            Cases = new(Start, [.. areas[0].Cases.Months.Select(month => areas.Sum(area => area.Cases[month]))]),
            Areas = areas,
        };

    /// <summary>The result as a later step gets it, through JSON.</summary>
    public static SignalsResult Signals(
        this SiteData data,
        double lastShare = 1,
        SignalsResult? published = null,
        CalibrationResult? calibration = null
    )
    {
        var completeness = new Completeness(
            DelayEvidence.ReportDates,
            [new(data.Month, lastShare)],
            Provisional: false
        );
        var result = SignalsAnalysis.Run(data, new(), completeness, calibration, published).Result!;
        return JsonSerializer.Deserialize<SignalsResult>(JsonSerializer.Serialize(result))!;
    }
}

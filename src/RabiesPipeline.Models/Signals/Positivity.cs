using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Estimates;

namespace RabiesPipeline.Models.Signals;

/// <summary>Counts the laboratory's results of the last months.</summary>
internal sealed class Positivity
{
    private readonly MonthlyCounts cases;
    private readonly ILookup<Month, CaseRecord> byMonth;
    private readonly ILookup<string?, CaseRecord> lastYearByArea;

    private Positivity(MonthlyCounts cases, List<CaseRecord> results)
    {
        this.cases = cases;
        byMonth = results.ToLookup(dog => dog.Month);
        lastYearByArea = results.Where(dog => cases.Last - dog.Month < 12).ToLookup(dog => dog.Area);
    }

    /// <summary>
    /// Null where the files hold one side only: no negative in these months, or cases that never carry a result.
    /// Positivity would then read 100% or 0% whatever the laboratory found.
    /// </summary>
    public static Positivity? Of(SiteData data, int months)
    {
        var cases = EliminationRules.Latest(data.Cases, months);
        var results = data
            .Dogs.Where(dog =>
                dog.Month >= cases.First && dog is { Count: > 0, Result: TestResult.Positive or TestResult.Negative }
            )
            .ToList();
        var bothSides =
            results.Exists(dog => dog.Result == TestResult.Negative)
            && (cases.Total == 0 || results.Exists(dog => dog.IsCase));
        return bothSides ? new(cases, results) : null;
    }

    public List<MonthTests> ByMonth() =>
        [.. cases.Months.Select(month => new MonthTests(month, cases[month] is null ? null : Count(byMonth[month])))];

    /// <param name="area">Null for the whole site.</param>
    public Tests InLast12Months(string? area) =>
        Count(area is null ? [.. lastYearByArea.SelectMany(dogs => dogs)] : lastYearByArea[area]);

    private static Tests Count(IEnumerable<CaseRecord> tested)
    {
        var all = tested.Sum(dog => dog.Count ?? 0);
        var positive = tested.Where(dog => dog.IsCase).Sum(dog => dog.Count ?? 0);
        return new(all, positive, all == 0 ? null : ConfidenceIntervals.OfShare(positive, all));
    }
}

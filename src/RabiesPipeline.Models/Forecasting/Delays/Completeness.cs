using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Forecasting.Delays;

/// <summary>What showed how late reports come.</summary>
public enum DelayEvidence
{
    None,
    ReportDates,
    EarlierRuns,
}

/// <summary>The share of a month's cases that should have been reported by now, from 0 to 1.</summary>
public sealed record MonthCompleteness(Month Month, double Share);

/// <summary>How much of the newest months has been reported.</summary>
/// <param name="Months">The months that are not yet complete, oldest first.</param>
/// <param name="Provisional">
/// True where nothing shows how late reports come, so the run month's count may yet grow by any amount.
/// </param>
public sealed record Completeness(DelayEvidence Evidence, IReadOnlyList<MonthCompleteness> Months, bool Provisional)
{
    /// <summary>1 for a month that is complete, or not known to be otherwise.</summary>
    public double ShareOf(Month month) => Months.FirstOrDefault(entry => entry.Month == month)?.Share ?? 1;

    /// <summary>The share for an area that did report, which only late reports lower.</summary>
    internal double DelayShareOf(SiteData data, Month month) =>
        Math.Min(1, ShareOf(month) / (data.IncompleteIn(month)?.Share ?? 1));
}

/// <summary>The counts as a run saw them. The last of their months is that run's month.</summary>
public sealed record CaseSnapshot(MonthlyCounts Cases, DateOnly? CasesAsOf);

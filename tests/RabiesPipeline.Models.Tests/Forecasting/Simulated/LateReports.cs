using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Forecasting.Simulated;

/// <summary>
/// A synthetic site with steady transmission, whose cases are reported after an exponential wait with a mean of 20
/// days.
/// </summary>
internal sealed class LateReports
{
    public const double MeanLagDays = 20;
    public const int Months = 30;

    private readonly CaseRecord[] cases;
    private readonly Seed seed;

    public LateReports(double casesPerMonth, Seed seed)
    {
        var random = seed.Stream();
        this.seed = seed;
        cases =
        [
            .. from month in Month.Range(Counts.First, Last)
            from dog in Enumerable.Range(0, random.NegativeBinomial(casesPerMonth, 20))
            let onset = month.FirstDay.AddDays(random.Below(month.Days))
            select new CaseRecord
            {
                Month = month,
                Onset = onset,
                Reported = onset.AddDays((int)(MeanLagDays * random.Exponential())),
            },
        ];
    }

    public static Month Last => Counts.First + (Months - 1);

    /// <summary>What a run on the 5th of the next month sees.</summary>
    public SiteData SeenFor(Month month, bool withReportDates)
    {
        var day = month.LastDay.AddDays(5);
        var seen = cases
            .Where(dog => dog.Month <= month && dog.Reported <= day)
            .Select(dog => withReportDates ? dog : dog with { Reported = null })
            .ToArray();
        var byMonth = seen.ToLookup(dog => dog.Month);
        return new()
        {
            Cases = new(Counts.First, [.. Month.Range(Counts.First, month).Select(each => byMonth[each].Count())]),
            Dogs = seen,
            CasesAsOf = day,
        };
    }

    public Completeness Completeness(DelayEvidence evidence) =>
        ReportingDelay.Estimate(
            SeenFor(Last, evidence == DelayEvidence.ReportDates),
            Month
                .Range(Last - (evidence == DelayEvidence.EarlierRuns ? 18 : 0), Last - 1)
                .Select(month => SeenFor(month, false))
                .Select(run => new CaseSnapshot(run.Cases, run.CasesAsOf))
        );

    /// <param name="completeness">What the forecast is told of the delay.</param>
    public ForecastResult Forecast(Completeness completeness, int particles) =>
        Forecaster
            .Run(new(SeenFor(Last, false), new(), completeness, seed) { Particles = particles }, null, null, 1)
            .Result!;
}

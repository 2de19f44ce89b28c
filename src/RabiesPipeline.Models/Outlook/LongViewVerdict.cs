using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Outlook;

/// <summary>
/// What may be said from the long-term figures. A well-mixed model does not represent unvaccinated groups of dogs, and
/// few cases make R₀ look low, so the figures can raise the advised coverage and never lower it.
/// </summary>
/// <param name="r0">R₀ under the normal campaign.</param>
/// <param name="threshold">The yearly coverage at which R₀ is 1.</param>
internal sealed class LongViewVerdict(
    CalibrationResult calibration,
    SeirParameters site,
    Interval r0,
    double? coverage,
    double target,
    Interval threshold,
    MonthlyCounts cases
)
{
    // Correlations closer than this are within the sampling error of each other.
    private const double EqualCorrelation = 0.03;

    public Standing Standing => Decide().Standing;

    public Notice Finding => Decide().Phrase.WithShare("coverage", coverage ?? 0);

    /// <summary>The threshold's upper limit is rounded up to a whole percent.</summary>
    public double AdvisedCoverage =>
        Math.Max(Math.Max(coverage ?? 0, target), Math.Ceiling(100 * threshold.High) / 100);

    public Notice Advice =>
        (
            threshold.High >= 1 ? new Notice("outlook.advice.twice")
            : coverage is not { } present ? new Notice("outlook.advice.reach")
            : present < AdvisedCoverage - 0.005 ? new Notice("outlook.advice.raise").WithShare("coverage", present)
            : new Notice("outlook.advice.keep")
        ).WithShare("advised", AdvisedCoverage);

    public IEnumerable<Notice> Warnings
    {
        get
        {
            if (calibration.R0.Value <= 1)
            {
                yield return new Notice("outlook.lowR0").WithNumber("value", Rounded(calibration.R0.Value));
            }
        }
    }

    private bool IsFitted => calibration.R0.Source == ParameterSource.Estimated;

    /// <summary>A prior that comes from the site's earlier years is no assumption.</summary>
    private bool IsAssumed =>
        calibration.R0.Source == ParameterSource.Default
        || (
            IsFitted
            && (
                cases.Total < OutlookAssumptions.FewCases
                || calibration.Fit is { AddsLittleToPrior: true, Prior.Source: not ParameterSource.Estimated }
            )
        );

    private bool FitsPoorly => IsFitted && calibration.Fit is { IsPoor: true } or { MissesInRuns: true };

    private double CoverageAtHighR0 => site.CoverageOf(site.RateThatDividesR0By(OutlookAssumptions.HighR0));

    public IEnumerable<Notice> Notes(FormView density, Interval r0AsAdvised, double spread)
    {
        if (!(coverage >= AdvisedCoverage - 0.005) && r0AsAdvised.High < 1 && !IsAssumed && !FitsPoorly)
        {
            yield return new Notice("outlook.note.advised").WithShare("advised", AdvisedCoverage);
        }

        if (
            (Standing == Standing.CannotTell || (IsFitted && calibration.R0.Low < OutlookAssumptions.LowIncidenceR0))
            && threshold.High < CoverageAtHighR0
        )
        {
            yield return WithShares(
                new Notice("outlook.note.thresholdUnknown")
                    .WithNumber("r0", OutlookAssumptions.HighR0)
                    .WithShare("high", CoverageAtHighR0),
                threshold
            );
        }
        else if (threshold.Value is > 0 and < 1)
        {
            yield return WithShares(new("outlook.note.threshold"), threshold);
        }

        yield return coverage is not null && density.BirthsFall is { Value: > 0 } fall
            ? WithShares(new("outlook.note.birthsFall"), fall)
            : new Notice("outlook.note.births");
        yield return new Notice("outlook.note.wellMixed");
        if (density.Sensitivity is [var first, ..] ranking)
        {
            var leaders = ranking
                .TakeWhile(pull => Math.Abs(first.OnR0) - Math.Abs(pull.OnR0) < EqualCorrelation)
                .Select(pull => pull.Parameter.Label());
            var names = leaders.Aggregate(
                (list, next) => new Notice("outlook.list").WithPhrase("first", list).WithPhrase("next", next)
            );
            yield return new Notice("outlook.note.strongest")
                .WithShare("advised", AdvisedCoverage)
                .WithShare("spread", spread)
                .WithPhrase("names", names);
        }
    }

    private static double Rounded(double r0) => Math.Round(r0, 2);

    private static Notice WithShares(Notice phrase, Interval range) =>
        phrase.WithPhrase(
            "share",
            range.High - range.Low < 0.005
                ? new Notice("outlook.value").WithShare("value", range.Value)
                : new Notice("outlook.range")
                    .WithShare("value", range.Value)
                    .WithShare("low", range.Low)
                    .WithShare("high", range.High)
        );

    private (Standing Standing, Notice Phrase) Decide()
    {
        var recent = cases.Between(cases.Last - (OutlookAssumptions.RecentMonths - 1), cases.Last);
        return coverage is null ? (Standing.CannotTell, new("outlook.finding.noCoverage"))
            : IsFitted && calibration.Pulses is [] ? (Standing.CannotTell, new("outlook.finding.noHistory"))
            : IsAssumed ? (Standing.CannotTell, new("outlook.finding.assumed"))
            : FitsPoorly ? (Standing.CannotTell, new("outlook.finding.poorFit"))
            : r0.Low > 1 ? (Standing.Persists, new("outlook.finding.persists"))
            : r0.High >= 1 ? (Standing.CannotTell, new("outlook.finding.eitherSide"))
            : recent.Total > 0
                ? (Standing.CannotTell, new Notice("outlook.finding.casesGoOn").WithCount("count", recent.Total))
            : recent.MonthsReported < OutlookAssumptions.RecentMonths
                ? (Standing.CannotTell, new("outlook.finding.unreported"))
            : coverage < Math.Min(target, CoverageAtHighR0) ? (Standing.CannotTell, new("outlook.finding.thinCover"))
            : calibration.CoverageIsRough ? (Standing.CannotTell, new("outlook.finding.dogsFromPeople"))
            : (Standing.Fades, new("outlook.finding.fades"));
    }
}

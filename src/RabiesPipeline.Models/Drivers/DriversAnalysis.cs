using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Drivers.Fitting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Drivers;

/// <summary>What the monthly cases go with, and what a positive test goes with.</summary>
public static class DriversAnalysis
{
    /// <summary>Where neither half has a result, the reason is that of the cases.</summary>
    /// <param name="calibration">Gives the share of dogs immune, which is no term without it.</param>
    /// <param name="completeness">Without it every month counts as fully reported.</param>
    /// <param name="lastMonth">As it was published, to say what changed.</param>
    public static Outcome<DriversResult> Run(
        SiteData data,
        DriversSettings settings,
        CalibrationResult? calibration = null,
        Completeness? completeness = null,
        DriversResult? lastMonth = null
    )
    {
        var terms = new MonthlyTerms(data, settings, calibration);
        var cases = CaseRegression.Run(data.Cases, terms, settings, completeness);
        if (cases.HasResult && lastMonth?.Cases.Result is { } before)
        {
            cases = Changes.Since(before, cases.Result);
        }

        var risk = RiskRegression.Run(data, terms);
        return cases.HasResult || risk.HasResult ? new DriversResult(cases, risk) : cases.Reason;
    }
}

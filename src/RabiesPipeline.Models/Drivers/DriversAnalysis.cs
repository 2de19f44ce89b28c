using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Drivers.Fitting;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Drivers;

/// <summary>What the monthly cases go with, and what a positive test goes with.</summary>
public static class DriversAnalysis
{
    /// <summary>Where no regression has a result, the reason is that of the cases.</summary>
    /// <param name="calibration">Gives the share of dogs immune, which is no term without it.</param>
    /// <param name="completeness">Without it every month counts as fully reported.</param>
    /// <param name="lastMonth">As it was published, to say what changed.</param>
    public static Outcome<DriversResult> Run(
        SiteData data,
        DriversSettings settings,
        CalibrationResult? calibration = null,
        Completeness? completeness = null,
        DriversResult? lastMonth = null
    ) => From(new(data, new(), completeness), settings, calibration, lastMonth);

    internal static Outcome<DriversResult> From(
        SiteFacts facts,
        DriversSettings settings,
        CalibrationResult? calibration,
        DriversResult? lastMonth
    )
    {
        var data = facts.Data;
        var terms = new MonthlyTerms(data, settings, calibration);
        var cases = CaseRegression.Run(data.Cases, terms, settings, facts.Completeness);
        if (cases.HasResult && lastMonth?.Cases.Result is { } before)
        {
            cases = Changes.Since(before, cases.Result);
        }

        var risk = RiskRegression.Run(data, terms);
        var byArea = AreaRegression.Run(facts, settings);
        return cases.HasResult || risk.HasResult || byArea is { HasResult: true }
            ? new DriversResult(cases, risk) { ByArea = byArea }
            : cases.Reason;
    }
}

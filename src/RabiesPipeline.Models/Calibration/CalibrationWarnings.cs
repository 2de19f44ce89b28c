using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Calibration;

/// <summary>What a reader must be told before believing a calibration, the most serious first.</summary>
internal static class CalibrationWarnings
{
    // Owners remember vaccinations that no longer protect, so a survey and the model need not agree closely.
    private const double SurveyGap = 0.15;

    public static IEnumerable<Notice> Of(CalibrationResult result, SiteData data)
    {
        if (result.Fit is { IsPoor: true } poor)
        {
            yield return (
                result.R0.Source == ParameterSource.Fixed
                    ? new Notice("calibrate.poorFitOfFixed")
                    : new Notice("calibrate.poorFit")
            )
                .WithPhrase(
                    "rival",
                    poor.Method == FitMethod.LeastSquares
                        ? new Notice("calibrate.flatLine")
                        : new Notice("calibrate.earlierMean")
                )
                .WithNumber("fit", poor.SumOfSquares)
                .WithNumber("flat", poor.FlatSumOfSquares);
        }

        if (result.Fit is { IsPoor: false, MissesInRuns: true })
        {
            yield return new Notice("calibrate.missesInRuns");
        }

        if (result.Fit?.R0WithChance is { } second)
        {
            yield return new Notice("calibrate.withChance")
                .WithNumber("r0", second.Value)
                .WithNumber("low", second.Low)
                .WithNumber("high", second.High);
        }

        if (result.Fit is { IsOnBound: true })
        {
            yield return new Notice("calibrate.onBound").WithNumber("r0", result.R0.Value);
        }

        if (result.Fit is { AddsLittleToPrior: true, Prior: { } prior })
        {
            yield return new Notice("calibrate.addsLittle").WithNumber("prior", prior.Value);
        }

        if (result.R0 is { Source: ParameterSource.Estimated, Value: < 1 })
        {
            yield return new Notice("calibrate.belowOne");
        }

        if (
            result.SurveyImmunity.LastOrDefault(survey => survey.ModelledShare is not null)
                is { Month: { } month, ModelledShare: { } modelled } latest
            && Math.Max(latest.Share.Low - modelled, modelled - latest.Share.High) > SurveyGap
        )
        {
            yield return (
                latest.Share.Value > modelled
                    ? new Notice("calibrate.surveyHigher")
                    : new Notice("calibrate.surveyLower")
            )
                .WithMonth("month", month)
                .WithShare("surveyed", latest.Share.Value)
                .WithShare("modelled", modelled);
        }

        // The run month's year may still get its campaign.
        var gaps = result
            .VaccinationYears.Where(year => year is { Coverage: null, Doses: null })
            .Select(year => year.Year)
            .Where(year => year >= data.Cases.First.Year && year < (data.Month + 1).Year)
            .ToArray();
        if (gaps.Length > 0 && result.Pulses.Count > 0)
        {
            yield return new Notice("calibrate.yearsWithoutRecord").WithText("list", Spans(gaps));
        }
    }

    private static string Spans(int[] years) =>
        string.Join(
            ", ",
            years
                .Select((year, i) => (Year: year, Run: year - i))
                .GroupBy(entry => entry.Run)
                .Select(run => run.Count() == 1 ? $"{run.First().Year}" : $"{run.First().Year}–{run.Last().Year}")
        );
}

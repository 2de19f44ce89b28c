using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Outlook;

/// <summary>Places a site in the long-term model.</summary>
public static class LongViewAnalysis
{
    private const int MapPoints = 41;
    private const int SensitivityPoints = 2000;

    /// <param name="coverage">The normal yearly coverage, or null where it is not known.</param>
    /// <param name="target">
    /// The yearly coverage that the rest of the bulletin asks for, below which no advice falls.
    /// </param>
    public static Outcome<LongView> Run(
        CalibrationResult calibration,
        double? coverage,
        double target,
        MonthlyCounts cases,
        OutlookSettings settings,
        Seed seed
    )
    {
        if (calibration.Dogs is not { } dogs)
        {
            return new Notice("outlook.noDogs");
        }

        var density = new SiteValues(calibration, Transmission.Density, dogs, coverage ?? 0, seed);
        var frequency = new SiteValues(calibration, Transmission.Frequency, dogs, coverage ?? 0, seed);
        var r0 = density.Range(values => values.R0());
        var threshold = density.Range(values => values.CoverageOf(values.ThresholdRate()));
        var verdict = new LongViewVerdict(calibration, density.Best, r0, coverage, target, threshold, cases);
        var advised = density.Range(values =>
            (values with { VaccinationRate = values.RateOf(verdict.AdvisedCoverage) }).R0()
        );
        FormView[] forms =
        [
            .. new[] { density, frequency }.Select(site => View(site, verdict.AdvisedCoverage, settings, seed)),
        ];
        return new LongView
        {
            Standing = verdict.Standing,
            Finding = verdict.Finding,
            Advice = verdict.Advice,
            Coverage = coverage,
            AdvisedCoverage = verdict.AdvisedCoverage,
            R0 = r0,
            R0AsAdvised = advised,
            ThresholdRate = density.Range(values => values.ThresholdRate()),
            ThresholdCoverage = threshold,
            Forms = forms,
            Map = Map(density, coverage ?? 0),
            Notes = [.. verdict.Notes(forms[0], advised, settings.SensitivitySpread)],
            Warnings = [.. verdict.Warnings],
        };
    }

    private static FormView View(SiteValues site, double advised, OutlookSettings settings, Seed seed) =>
        new()
        {
            Values = site.Best,
            YearlyCases = site.Range(values => values.YearlyCases()),
            BirthsFall =
                site.Best.Transmission == Transmission.Density
                    ? site.Range(values => 1 - (1 / Math.Max(1, values.R0())))
                    : null,
            Sensitivity = Ranking(site.Best, advised, settings.SensitivitySpread, seed.For("sensitivity")),
        };

    private static ParameterPull[] Ranking(SeirParameters site, double advised, double spread, Seed seed)
    {
        // A share of the present vaccination would rank it lowest where there is least of it, so it spans what a
        // programme can choose.
        var ranges = Enum.GetValues<SeirParameter>()
            .Select(parameter => new ParameterRange(
                parameter,
                site.Get(parameter) * (1 - spread),
                site.Get(parameter) * (1 + spread)
            ))
            .Select(range =>
                range.Parameter == SeirParameter.VaccinationRate
                    ? range with
                    {
                        Low = 0,
                        High = site.RateOf(advised),
                    }
                    : range
            )
            .Where(range => range.High > range.Low);
        return
        [
            .. SeirSensitivity
                .Of(site, [.. ranges], SensitivityPoints, seed)
                .Pulls.Where(pull => pull.OnR0 is not null)
                .Select(pull => new ParameterPull(
                    pull.Parameter,
                    pull.Parameter.Label(),
                    pull.OnR0!.Value.Value,
                    pull.OnYearlyCases?.Value
                ))
                .OrderByDescending(pull => Math.Abs(pull.OnR0)),
        ];
    }

    private static LongRunMap Map(SiteValues site, double coverage)
    {
        var best = site.Best;
        var births = IncidenceMap.Axis(0, 2 * best.Births, MapPoints);
        var coverages = IncidenceMap.Axis(0, 1, MapPoints);
        var rates = Array.ConvertAll(coverages, share => best.RateOf(share));
        LongRunPoint[] Line(SeirParameters held) =>
            [
                .. IncidenceMap
                    .Threshold(held, (0, 0), (births[^1], rates[^1]))
                    .Select(point => new LongRunPoint(point.Births, best.CoverageOf(point.VaccinationRate))),
            ];
        return new()
        {
            Births = births,
            Coverages = coverages,
            YearlyCases = IncidenceMap.YearlyCases(best, births, rates),
            Threshold = Line(best),
            ThresholdAtLowR0 = Line(site.AtLowR0),
            ThresholdAtHighR0 = Line(site.AtHighR0),
            Site = new(best.Births, coverage),
        };
    }
}

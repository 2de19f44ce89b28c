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
    public static Outcome<LongView> Run(CalibrationResult calibration, double? coverage, MonthlyCounts cases, OutlookSettings settings, Seed seed)
    {
        if (calibration.Dogs is not { } dogs)
        {
            return new Notice("outlook.noDogs");
        }

        var density = new SiteValues(calibration, Transmission.Density, dogs, coverage ?? 0, seed);
        var frequency = new SiteValues(calibration, Transmission.Frequency, dogs, coverage ?? 0, seed);
        var r0 = density.Range(values => values.R0());
        var threshold = density.Range(values => values.CoverageOf(values.ThresholdRate()));
        FormView[] forms = [View(density, settings, seed), View(frequency, settings, seed)];
        var verdict = new LongViewVerdict(calibration, r0, coverage, threshold, cases);
        return new LongView
        {
            Standing = verdict.Standing,
            Finding = verdict.Finding,
            Advice = verdict.Advice,
            Coverage = coverage,
            AdvisedCoverage = verdict.AdvisedCoverage,
            R0Unvaccinated = new(calibration.R0.Value, calibration.R0.Low, calibration.R0.High),
            R0 = r0,
            ThresholdRate = density.Range(values => values.ThresholdRate()),
            ThresholdCoverage = threshold,
            Forms = forms,
            Map = Map(density, coverage ?? 0),
            Notes = [.. verdict.Notes(forms[0], settings.SensitivitySpread)],
            Warnings = [.. verdict.Warnings],
        };
    }

    private static FormView View(SiteValues site, OutlookSettings settings, Seed seed) => new()
    {
        Values = site.Best,
        YearlyCases = site.Range(values => values.YearlyCases()),
        BirthsFall = site.Best.Transmission == Transmission.Density ? site.Range(values => 1 - (1 / Math.Max(1, values.R0()))) : null,
        Sensitivity = Ranking(site.Best, settings.SensitivitySpread, seed.For("sensitivity")),
    };

    private static ParameterPull[] Ranking(SeirParameters site, double spread, Seed seed)
    {
        // A share of no vaccination is no range at all, so k always reaches at least the rate of a campaign of that share.
        var ranges = Enum.GetValues<SeirParameter>()
            .Select(parameter => new ParameterRange(parameter, site.Get(parameter) * (1 - spread), site.Get(parameter) * (1 + spread)))
            .Select(range => range.Parameter == SeirParameter.VaccinationRate ? range with { High = Math.Max(range.High, site.RateOf(spread)) } : range)
            .Where(range => range.High > range.Low);
        return
        [
            .. SeirSensitivity.Of(site, [.. ranges], SensitivityPoints, seed).Pulls
                .Where(pull => pull.OnR0 is not null)
                .Select(pull => new ParameterPull(pull.Parameter, pull.Parameter.Label(), pull.OnR0!.Value.Value, pull.OnYearlyCases?.Value))
                .OrderByDescending(pull => Math.Abs(pull.OnR0)),
        ];
    }

    private static SiteMap Map(SiteValues site, double coverage)
    {
        var best = site.Best;
        var births = IncidenceMap.Axis(0, 2 * best.Births, MapPoints);
        var coverages = IncidenceMap.Axis(0, 1, MapPoints);
        var rates = Array.ConvertAll(coverages, share => best.RateOf(share));
        MapPoint[] Line(SeirParameters held) =>
        [
            .. IncidenceMap.Threshold(held, (0, 0), (births[^1], rates[^1]))
                .Select(point => new MapPoint(point.Births, best.CoverageOf(point.VaccinationRate))),
        ];
        return new()
        {
            Births = births,
            Coverages = coverages,
            VaccinationRates = rates,
            YearlyCases = IncidenceMap.YearlyCases(best, births, rates),
            Threshold = Line(best),
            ThresholdAtLowR0 = Line(site.AtLowR0),
            ThresholdAtHighR0 = Line(site.AtHighR0),
            Site = new(best.Births, coverage),
        };
    }
}

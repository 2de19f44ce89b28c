using System.Text.Json;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Models.Outlook;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Outlook;

public sealed class LongViewTests
{
    private static readonly MonthlyCounts Steady = Cases(5, 5);

    [Fact]
    public void The_site_keeps_its_dogs_and_its_R0_in_the_long_term_model() =>
        Assert.All(View(Estimated(1.44), 0).Forms, form =>
        {
            Close.To(1.44, form.Values.R0(), 1e-12);
            Close.To(50_000, form.Values.DiseaseFree().Total, 1e-12);
            Close.To(365.25 * ((1 / 2.5) + (1 / 1100.0)), form.Values.RabiesDeathRate, 1e-12);
        });

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.58)]
    [InlineData(1)]
    public void A_yearly_campaign_cuts_R0_by_its_mean_immune_share(double coverage)
    {
        // Twenty years of campaigns, stepped hour by hour, with the last year averaged.
        var immune = 0.0;
        var sum = 0.0;
        for (var hour = 0; hour < 20 * 8766; hour++)
        {
            immune =
                hour % 8766 == 0
                    ? immune + (coverage * (1 - immune))
                    : immune * (1 - (((1 / 365.0) + (1 / 1100.0)) / 24));
            sum += hour >= 19 * 8766 ? immune : 0;
        }

        var view = View(Estimated(1.44), coverage);

        Close.To(1.44 * (1 - (sum / 8766)), view.R0.Value, 1e-3);
        Close.To(view.R0.Value, view.Forms[1].Values.R0(), 1e-12);
    }

    [Fact]
    public void The_threshold_coverage_and_the_fall_in_births_each_bring_R0_to_1()
    {
        var view = View(Estimated(1.6), 0.2);
        var density = view.Forms[0];

        Close.To(1, View(Estimated(1.6), view.ThresholdCoverage.Value).R0.Value, 1e-12);
        Close.To(
            1,
            (density.Values with { Births = density.Values.Births * (1 - density.BirthsFall!.Value.Value) }).R0(),
            1e-12
        );
        Assert.Null(view.Forms[1].BirthsFall);
        Assert.Equal(Standing.Persists, view.Standing);
    }

    [Fact]
    public void The_range_of_R0_carries_over_to_the_threshold()
    {
        var range = View(Estimated(1.5), 0.2).ThresholdCoverage;

        Close.To(View(Estimated(1.5 * 1.1), 0.2).ThresholdCoverage.Value, range.High, 0.01);
        Close.To(View(Estimated(1.5 / 1.1), 0.2).ThresholdCoverage.Value, range.Low, 0.01);
    }

    [Theory]
    [InlineData(0, 0.9)]
    [InlineData(0.3, 0.85)]
    [InlineData(0.9, 0.2)]
    [InlineData(1.05, 0.95)]
    [InlineData(1.9, 0.5)]
    [InlineData(20, 1)]
    public void The_advice_is_never_below_the_present_coverage_the_target_or_the_threshold(double r0, double coverage)
    {
        var view = View(Estimated(r0), coverage);

        Assert.InRange(view.AdvisedCoverage, Math.Max(Math.Max(coverage, 0.7), view.ThresholdCoverage.High), 1);
        Assert.Equal(r0 <= 1, view.Warnings.Any(warning => warning.Key == "outlook.lowR0"));
        Assert.DoesNotContain("NaN", JsonSerializer.Serialize(view), StringComparison.Ordinal);
    }

    [Fact]
    public void The_advice_follows_a_higher_target_and_says_what_it_would_achieve()
    {
        var view = LongViewAnalysis.Run(Estimated(1.3), 0.2, 0.85, Steady, new(), new Seed(1)).Result!;

        Assert.Equal(0.85, view.AdvisedCoverage);
        Assert.Equal(View(Estimated(1.3), 0.85).R0, view.R0AsAdvised);
    }

    [Fact]
    public void A_low_threshold_beside_continuing_cases_is_called_unknown_and_held_against_a_higher_R0()
    {
        var notes = View(Estimated(1.06), 0.5).Notes;

        var high = Assert
            .Single(notes, note => note.Key == "outlook.note.thresholdUnknown")
            .Values.Single(value => value.Name == "high");
        Close.To(View(Estimated(2), 0.5).ThresholdCoverage.Value, high.Share!.Value, 1e-9);
        Assert.DoesNotContain(notes, note => note.Key == "outlook.note.threshold");
        Assert.Contains(View(Estimated(1.6), 0.2).Notes, note => note.Key == "outlook.note.threshold");
    }

    [Fact]
    public void Vaccination_ranks_first_where_immunity_lasts_however_little_is_done()
    {
        var lasting = Estimated(1.2) with
        {
            ImmunityLossRate = new(1 / 1095.0, 1 / 1095.0, 1 / 1095.0, ParameterSource.Fixed),
        };

        Assert.Equal(SeirParameter.VaccinationRate, View(lasting, 0.02).Forms[0].Sensitivity[0].Parameter);
    }

    [Fact]
    public void A_high_R0_needs_more_than_one_campaign_a_year()
    {
        var view = View(Estimated(3), 0.7);

        Assert.Equal(1, view.ThresholdCoverage.Value);
        Assert.Equal("outlook.advice.twice", view.Advice.Key);
    }

    [Theory]
    [InlineData(0.8, 5, 0, Standing.Fades, "outlook.finding.fades")]
    [InlineData(0.8, 5, 1, Standing.CannotTell, "outlook.finding.casesGoOn")]
    [InlineData(0.8, 5, null, Standing.CannotTell, "outlook.finding.unreported")]
    [InlineData(0.8, 0, 0, Standing.CannotTell, "outlook.finding.assumed")]
    [InlineData(0.6, 5, 0, Standing.CannotTell, "outlook.finding.thinCover")]
    [InlineData(0.3, 5, 0, Standing.CannotTell, "outlook.finding.eitherSide")]
    [InlineData(null, 5, 5, Standing.CannotTell, "outlook.finding.noCoverage")]
    public void Rabies_is_said_to_fade_only_where_the_records_bear_it_out(
        double? coverage,
        int before,
        int? lastYear,
        Standing standing,
        string finding
    )
    {
        var view = View(Estimated(1.25), coverage, Cases(before, lastYear));

        Assert.Equal((standing, finding), (view.Standing, view.Finding.Key));
    }

    [Fact]
    public void An_R0_fitted_without_past_campaigns_settles_nothing()
    {
        var view = View(Estimated(1.25) with { Pulses = [] }, 0.8, Cases(5, 0));

        Assert.Equal((Standing.CannotTell, "outlook.finding.noHistory"), (view.Standing, view.Finding.Key));
    }

    [Theory]
    [InlineData(ParameterSource.Default, false, "outlook.finding.assumed")]
    [InlineData(ParameterSource.Estimated, false, "outlook.finding.fades")]
    [InlineData(ParameterSource.Estimated, true, "outlook.finding.poorFit")]
    public void Recent_months_that_add_little_leave_the_standing_to_the_site_s_earlier_years(
        ParameterSource prior,
        bool missesInRuns,
        string finding
    )
    {
        var fit = new CaseFit
        {
            Method = FitMethod.NegativeBinomial,
            Curve = [],
            Months = 36,
            SumOfSquares = 1,
            FlatSumOfSquares = 2,
            AddsLittleToPrior = true,
            MissesInRuns = missesInRuns,
            Prior = new(1.2, 1, 1.4, prior),
        };

        Assert.Equal(finding, View(Estimated(1.25) with { Fit = fit }, 0.8, Cases(5, 0)).Finding.Key);
    }

    [Fact]
    public void The_site_lies_on_the_side_of_the_line_that_its_R0_says()
    {
        var map = View(Estimated(1.44), 0.2).Map;
        double BirthsOn(IReadOnlyList<LongRunPoint> line) =>
            line.MinBy(point => Math.Abs(point.Coverage - map.Site.Coverage)).Births;

        Assert.True(
            BirthsOn(map.ThresholdAtHighR0) < BirthsOn(map.Threshold)
                && BirthsOn(map.Threshold) < BirthsOn(map.ThresholdAtLowR0)
        );
        Assert.True(BirthsOn(map.Threshold) < map.Site.Births);
        Close.To(View(Estimated(1.44), 0.2).Forms[0].YearlyCases.Value, map.YearlyCases[8][20], 1e-9);
    }

    [Fact]
    public void Births_rank_among_the_strongest_pulls_only_under_density_dependent_transmission()
    {
        var pulls = View(Estimated(1.44), 0)
            .Forms.Select(form => form.Sensitivity.ToDictionary(pull => pull.Parameter, pull => pull.OnR0))
            .ToArray();

        Assert.True(pulls[0][SeirParameter.Births] > 0.9);
        Close.To(0, pulls[1][SeirParameter.Births], 0, 0.1);
        Assert.All(pulls, pull => Assert.True(pull[SeirParameter.VaccinationRate] < -0.3));
    }

    [Fact]
    public void Without_a_number_of_dogs_the_reason_says_so() =>
        Assert.Equal(
            "outlook.noDogs",
            LongViewAnalysis.Run(Estimated(1.2) with { Dogs = null }, 0.5, 0.7, Steady, new(), new Seed(1)).Reason?.Key
        );

    private static MonthlyCounts Cases(int before, int? lastYear) =>
        new(new Month(2020, 1), [.. Enumerable.Repeat<int?>(before, 24), .. Enumerable.Repeat(lastYear, 12)]);

    private static LongView View(CalibrationResult calibration, double? coverage, MonthlyCounts? cases = null) =>
        LongViewAnalysis.Run(calibration, coverage, 0.7, cases ?? Steady, new(), new Seed(1)).Result!;

    private static CalibrationResult Estimated(double r0)
    {
        static Parameter Fixed(double value) => new(value, value, value, ParameterSource.Fixed);
        return new()
        {
            BackgroundDeathRate = Fixed(1 / 1100.0),
            RabiesDeathRate = Fixed(1 / 2.5),
            OnsetRate = Fixed(1 / 22.3),
            ImmunityLossRate = Fixed(1 / 365.0),
            R0 = new(r0, r0 / 1.1, r0 * 1.1, ParameterSource.Estimated),
            TransmissionRate = Fixed(r0 / 2.5),
            ReportedShare = Fixed(0.1),
            Dogs = 50_000,
            Pulses = [new(new(2021, 6, 1), new(2021, 6, 1), 0.5)],
        };
    }
}

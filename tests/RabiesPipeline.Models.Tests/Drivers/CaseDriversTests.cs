using System.Text.Json;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Tests.Drivers.Simulated;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Drivers;

public class CaseDriversTests
{
    private const int Months = 120;

    private static readonly DriversSettings SameMonth = new() { LongestLag = 0 };

    private readonly RandomStream random = new Seed(1).Stream();
    private readonly double[] impounded;

    public CaseDriversTests() => impounded = Values(_ => random.NegativeBinomial(200, 4));

    [Fact]
    public void A_planted_effect_is_found_at_its_lag_and_given_per_hundred()
    {
        var result = Analyse(
            Site(month => random.Poisson(20 * Math.Pow(0.7, impounded[Math.Max(0, month - 2)] / 100))),
            new()
        );

        var effect = Assert.Single(result.Effects);
        Assert.Equal(
            (new Term(TermKind.Column, "impounded", 2), 100, Finding.Lower, true),
            (effect.Term, effect.Per, effect.Finding, effect.IsFirm)
        );
        Assert.True(effect.Ratio.Contains(0.7));
        Close.To(
            (effect.Ratio.Value - 1) * result.Fitted.Average(month => month.Fitted),
            effect.MarginalEffect.Value,
            1e-4
        );
    }

    [Fact]
    public void A_lag_picked_from_the_data_has_a_wider_interval_than_the_same_lag_set()
    {
        var site = Site(month => random.Poisson(20 * Math.Pow(0.7, impounded[month] / 100)));

        var picked = Analyse(site, new()).Effects[0];
        var set = Analyse(site, new() { Columns = [new() { Name = "Impounded", Lag = 0 }] }).Effects[0];

        Assert.Equal(set.Ratio.Value, picked.Ratio.Value);
        Assert.InRange(
            Math.Log(picked.Ratio.High / picked.Ratio.Low) / Math.Log(set.Ratio.High / set.Ratio.Low),
            1.2,
            1.25
        );
    }

    [Fact]
    public void About_one_test_in_twenty_fires_where_nothing_has_an_effect()
    {
        var effects = NoEffect
            .Series.SelectMany(
                (kind, number) =>
                    Enumerable
                        .Range(0, 30)
                        .Select(site => new Seed(3).For(number).For(site).Stream())
                        .SelectMany(stream =>
                            Analyse(NoEffect.WithDrivers(NoEffect.Counts(kind.Draw(stream)), stream)).Effects
                        )
            )
            .ToList();

        Assert.InRange(effects.Average(effect => effect.Finding == Finding.Unclear ? 0 : 1), 0.025, 0.07);
        Assert.All(effects, effect => Assert.Equal(effect.PValue < 0.05, !effect.Ratio.Contains(1)));
    }

    [Fact]
    public void The_model_follows_the_kind_of_series()
    {
        var drift = NoEffect.Drift(random, Months, 0.9);

        Assert.Equal(CountModel.Poisson, Analyse(Site(_ => random.Binomial(20, 0.3))).Model);
        Assert.Equal(CountModel.NegativeBinomial, Analyse(Site(_ => random.NegativeBinomial(6, 1))).Model);
        Assert.Equal(
            CountModel.NegativeBinomialGlarma,
            Analyse(Site(month => random.NegativeBinomial(10 * Math.Exp(drift[month]), 4))).Model
        );
    }

    [Fact]
    public void Counts_capped_by_the_laboratory_keep_their_effect_under_a_limit()
    {
        var site = Site(month => Math.Min(12, random.Poisson(30 * Math.Pow(0.6, impounded[month] / 100))));

        var censored = Analyse(site, SameMonth with { CensorAbove = 12 });

        Assert.Equal(CountModel.CensoredPoisson, censored.Model);
        Assert.True(censored.Effects[0].Ratio.Contains(0.6));
        Assert.False(Analyse(site).Effects[0].Ratio.Contains(0.6));
    }

    [Fact]
    public void A_limit_that_glarma_cannot_apply_is_a_warning()
    {
        var drift = NoEffect.Drift(random, Months, 0.9);

        var result = Analyse(
            Site(month => random.Poisson(10 * Math.Exp(drift[month]))),
            SameMonth with
            {
                CensorAbove = 50,
            }
        );

        Assert.Equal("drivers.limitNotApplied", Assert.Single(result.Warnings).Key);
    }

    [Fact]
    public void A_step_far_beyond_the_columns_range_gives_way_to_a_round_one() =>
        Assert.Equal(
            100,
            Analyse(
                Site(month => random.Poisson(impounded[month] / 10)),
                new() { Columns = [new() { Name = "impounded", Per = 1e9 }] }
            )
                .Effects[0]
                .Per
        );

    [Fact]
    public void A_season_is_found_at_its_peak()
    {
        var season = Analyse(
            Site(month => random.Poisson(20 * Math.Exp(0.5 * double.CosPi((month - 3) / 6.0))))
        ).Season!;

        Assert.Equal((4, true), (season.PeakMonth, season.IsClear));
        Close.To(Math.E, season.PeakToTrough, 0.1);
    }

    [Fact]
    public void Each_term_without_an_estimate_is_named_with_its_reason()
    {
        var site = Site(
            month => month % 10 == 0 ? 0 : 1 + random.Poisson(5),
            ("closed", Values(month => month % 10 == 0 ? 1 : 0)),
            ("clinics", Values(_ => 3)),
            ("kennelled", Values(month => (2 * impounded[month]) + random.Below(5))),
            ("patchy", Values(_ => random.Normal())[..40])
        );

        var result = Analyse(site);

        Assert.Equal(
            [
                ("clinics", LeftOutReason.Constant),
                ("kennelled", LeftOutReason.Collinear),
                ("patchy", LeftOutReason.Missing),
                ("closed", LeftOutReason.Separation),
            ],
            result.LeftOut.Select(term => (term.Term.Name, term.Reason))
        );
        Assert.Equal("impounded", Assert.Single(result.Effects).Term.Name);
    }

    [Fact]
    public void A_short_series_carries_the_columns_listed_first_and_names_the_rest()
    {
        var site = NoEffect.WithDrivers(
            NoEffect.Counts(Enumerable.Range(0, 36).Select(_ => random.Poisson(5))),
            random
        );

        var result = Analyse(
            site,
            SameMonth with
            {
                Columns = [new() { Name = "seasonal" }, new() { Name = "rare", Use = false }, new() { Name = "rain" }],
            }
        );

        Assert.Equal("seasonal", Assert.Single(result.Effects).Term.Name);
        Assert.Equal(
            [("noisy", LeftOutReason.TooFewData), ("drifting", LeftOutReason.TooFewData)],
            result.LeftOut.Select(term => (term.Term.Name, term.Reason))
        );
        Assert.Equal("drivers.noSuchColumn", Assert.Single(result.Warnings).Key);
    }

    [Fact]
    public void Drivers_kept_for_the_last_years_only_are_fitted_on_those_years()
    {
        var site = Site(_ => random.Poisson(5));

        var result = Analyse(site with { Drivers = [.. site.Drivers.TakeLast(48)] });

        Assert.Equal((48, 1), (result.MonthsUsed, result.Effects.Count));
    }

    [Fact]
    public void Months_not_reported_or_mostly_unreported_are_not_fitted_and_a_fuller_one_is_scaled()
    {
        var site = Site(_ => 10);
        site = site with { Cases = new(NoEffect.Start, [null, .. site.Cases.Counts.Skip(3), 8, 1]) };
        var completeness = new Completeness(
            DelayEvidence.ReportDates,
            [new(site.Month - 1, 0.8), new(site.Month, 0.3)],
            Provisional: false
        );

        var fitted = DriversAnalysis.Run(site, SameMonth, completeness: completeness).Result!.Cases.Result!.Fitted;

        Assert.Equal(Month.Range(NoEffect.Start + 1, site.Month - 1), fitted.Select(month => month.Month));
        Assert.All(fitted, month => Close.To(month.Observed, month.Fitted, 1e-4));
    }

    [Fact]
    public void Doses_count_from_the_first_year_with_a_campaign_record()
    {
        var first = NoEffect.Start + 24;
        var site = Site(month => random.Poisson(month > 0 && impounded[month - 1] > 200 ? 5 : 10)) with
        {
            Drivers = [],
            Campaigns =
            [
                .. Month
                    .Range(first, NoEffect.Start + (Months - 1))
                    .Where(month => impounded[month - NoEffect.Start] > 200)
                    .Select(month => new CampaignRecord
                    {
                        Start = month.FirstDay,
                        End = month.LastDay,
                        Dogs = 1000,
                    }),
            ],
        };

        var result = Analyse(site);

        Assert.Equal(
            (first + 1, new Term(TermKind.DogsVaccinated, Lag: 1), 500),
            (result.Fitted[0].Month, result.Effects[0].Term, result.Effects[0].Per)
        );
        Assert.True(result.Effects[0].Ratio.Contains(Math.Sqrt(0.5)));
    }

    [Fact]
    public void A_glarma_that_does_not_converge_gives_way_to_the_plain_model_and_says_so()
    {
        // No two months in a row are reported, so the lag has nothing to go on.
        var site = Site(_ => random.Poisson(6));
        site = site with
        {
            Cases = site.Cases with
            {
                Counts = [.. site.Cases.Counts.Select((count, month) => month % 3 == 0 ? count : null)],
            },
        };

        var result = Analyse(site);

        Assert.Equal(
            ("drivers.fallback", "drivers.chosen.untested"),
            (Assert.Single(result.Fallbacks).Key, result.WhyChosen.Key)
        );
        Assert.Null(result.SerialDependence);
        Assert.Single(result.Effects);
    }

    [Fact]
    public void A_finding_that_appears_is_a_change_and_last_months_ratio_is_put_on_the_same_step()
    {
        var before = DriversAnalysis
            .Run(
                Site(_ => random.Poisson(5)),
                new()
                {
                    Columns =
                    [
                        new()
                        {
                            Name = "impounded",
                            Lag = 0,
                            Per = 50,
                        },
                    ],
                }
            )
            .Result!;
        var site = Site(month => random.Poisson(20 * Math.Pow(0.7, impounded[month] / 100)));

        var now = DriversAnalysis.Run(site, SameMonth, lastMonth: before).Result!;
        var again = DriversAnalysis.Run(site, SameMonth, lastMonth: now).Result!;

        Assert.Contains(now.Cases.Result!.Changes, change => change.Key == "drivers.change.lower");
        Close.To(
            Math.Pow(before.Cases.Result!.Effects[0].Ratio.Value, 2),
            now.Cases.Result.Effects[0].RatioLastMonth!.Value.Value,
            1e-9
        );
        Assert.Equal("drivers.change.none", Assert.Single(again.Cases.Result!.Changes).Key);
    }

    [Fact]
    public void Residuals_with_a_pattern_fail_their_check() =>
        Assert.Equal(
            "drivers.residuals.dependent",
            Analyse(Site(month => random.Poisson(month % 4 == 0 ? 30 : 5))).Residuals.Verdict.Key
        );

    [Theory]
    [InlineData(23, 5)]
    [InlineData(60, 0)]
    public void Too_few_months_or_cases_give_a_reason_and_no_result(int months, int cases) =>
        Assert.Equal(
            "drivers.tooFewData",
            DriversAnalysis.Run(new() { Cases = NoEffect.Counts(Enumerable.Repeat(cases, months)) }, new()).Reason?.Key
        );

    [Fact]
    public void Any_site_gives_a_reason_or_a_result_that_can_be_stored()
    {
        Assert.All(Enumerable.Range(0, 30), number =>
        {
            var stream = new Seed(9).For(number).Stream();
            var mean = Math.Exp(1.5 * stream.Normal());
            var size = Math.Exp(2 * stream.Normal());
            var gaps = stream.Uniform() * stream.Uniform();
            var counts = Enumerable
                .Range(0, 20 + stream.Below(80))
                .Select(_ => stream.Chance(gaps) ? null : (int?)Math.Min(200, stream.NegativeBinomial(mean, size)));
            var site = NoEffect.WithTests(NoEffect.WithDrivers(new(NoEffect.Start, [.. counts]), stream), stream);

            var outcome = DriversAnalysis.Run(
                site with
                {
                    Drivers = [.. site.Drivers.Where(_ => !stream.Chance(gaps / 4))],
                },
                new()
            );

            Assert.Contains(
                outcome.HasResult ? "\"Cases\"" : "drivers.",
                JsonSerializer.Serialize(outcome),
                StringComparison.Ordinal
            );
        });
    }

    private static double[] Values(Func<int, double> value) => [.. Enumerable.Range(0, Months).Select(value)];

    private static CaseDrivers Analyse(SiteData site, DriversSettings? settings = null) =>
        DriversAnalysis.Run(site, settings ?? SameMonth).Result!.Cases.Result!;

    private SiteData Site(Func<int, int> cases, params (string Name, double[] Values)[] more) =>
        new()
        {
            Cases = NoEffect.Counts(Enumerable.Range(0, Months).Select(cases)),
            Drivers =
            [
                .. more.Prepend((Name: "impounded", Values: impounded))
                    .SelectMany(column => NoEffect.Column(column.Name, NoEffect.Start, column.Values)),
            ],
        };
}

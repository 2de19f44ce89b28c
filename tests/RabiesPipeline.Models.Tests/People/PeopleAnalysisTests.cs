using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.People;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.People;

public sealed class PeopleAnalysisTests
{
    private static readonly Month First = new(2010, 1);

    [Fact]
    public void Without_human_records_the_stated_defaults_apply()
    {
        var people = Run(Site(10, null, null));
        var total = people.Scenarios[0].Total;

        Assert.Equal(
            [(0.386, ParameterSource.Default), (0.8, ParameterSource.Default), (0.165, ParameterSource.Default)],
            new[] { people.ExposuresPerRabidDog, people.TreatedShare, people.UntreatedDeathRisk }.Select(rate =>
                (rate.Value, rate.Source)
            )
        );
        Close.To(5000 * 0.386 * 0.2 * 0.165, total.MeanDeaths, 0.06);
        Assert.True(total.Exposures.Contains(5000 * 0.386 / 2) && total.Exposures.Contains(5000 * 0.386 * 2));
        Assert.Null(people.PreExposureCourses);
    }

    [Fact]
    public void Exposures_and_deaths_move_the_rates_to_the_site_s_own()
    {
        var people = Run(Site(10, 20, 1));

        Close.To(1, people.ExposuresPerRabidDog.Value, 0.02);
        Close.To(1 - (0.05 / 0.165), people.TreatedShare.Value, 0.02);
        Assert.Equal((ParameterSource.Estimated, 120), (people.TreatedShare.Source, people.TreatedShare.Records));
        Close.To(250, people.Scenarios[0].Total.MeanDeaths, 0.03);
        Assert.Empty(people.Warnings);
    }

    [Fact]
    public void Deaths_without_exposures_still_set_the_deaths_per_rabid_dog() =>
        Close.To(
            5000 / 200.0,
            Run(Site(100, null, 1), new() { ExposuresPerRabidDog = 0.4 }).Scenarios[0].Total.MeanDeaths,
            0.04
        );

    [Fact]
    public void A_set_treated_share_leaves_the_deaths_to_set_the_risk()
    {
        var people = Run(Site(10, 20, 1), new() { TreatedShare = 0.5 });

        Assert.Equal(new Parameter(0.5, 0.5, 0.5, ParameterSource.Fixed), people.TreatedShare);
        Assert.Equal(ParameterSource.Estimated, people.UntreatedDeathRisk.Source);
        Close.To(0.1, people.UntreatedDeathRisk.Value, 0.03);
    }

    [Fact]
    public void A_month_without_a_case_report_is_left_out_of_the_ratio()
    {
        var site = Site(10, 20, 1);

        var people = Run(
            site with
            {
                Cases = new(First, [.. site.Cases.Counts.Select((count, i) => i % 2 == 0 ? count : null)]),
            }
        );

        Assert.Equal(60, people.ExposuresPerRabidDog.Records);
        Close.To(1, people.ExposuresPerRabidDog.Value, 0.02);
    }

    [Theory]
    [InlineData(0, 3, 0, "people.fewCases")]
    [InlineData(1, 500, 0, "people.manyExposures")]
    [InlineData(10, 0, 0, "people.fewExposures")]
    [InlineData(10, 2, 5, "people.manyDeaths")]
    public void Records_that_do_not_add_up_are_flagged(int cases, int exposures, int deaths, string warning) =>
        Assert.Equal(warning, Assert.Single(Run(Site(cases, exposures, deaths)).Warnings).Key);

    [Fact]
    public void Better_access_averts_the_share_of_deaths_that_it_newly_treats()
    {
        var scenario = Run(
            Site(10, null, null),
            new()
            {
                ExposuresPerRabidDog = 1,
                TreatedShare = 0.8,
                UntreatedDeathRisk = 0.2,
            }
        ).Scenarios[0];

        Close.To(200, scenario.Total.MeanDeaths, 0.01);
        Close.To(150, scenario.BetterAccess.MeanDeathsAverted, 0.01);
        Close.To(0.95 * 5000, scenario.BetterAccess.Toll.Courses.Value, 0.01);
        Assert.Equal(scenario.Total.Exposures, scenario.BetterAccess.Toll.Exposures);
    }

    [Fact]
    public void More_pre_exposure_vaccination_gives_fewer_deaths()
    {
        double[] rates = [0, 0.1, 0.54, 0.9];

        var effects = rates
            .Select(rate => Run(Site(10, 20, 1), new() { PreExposureRate = rate }).Scenarios[0].PreExposure)
            .ToArray();

        Assert.Equal(0, effects[0].MeanDeathsAverted);
        Assert.All(effects.Zip(effects.Skip(1)), pair =>
            Assert.True(pair.Second.Toll.MeanDeaths < pair.First.Toll.MeanDeaths)
        );
    }

    [Fact]
    public void Assumed_rates_come_with_the_deaths_that_they_imply_for_the_last_five_years()
    {
        // 600 cases at half reporting × 0.386 exposed × 0.2 untreated × 0.165 = 15.3.
        Assert.Equal(15, CountIn(Run(Site(10, null, null)), "people.note.check", "deaths"));
        Assert.DoesNotContain(Run(Site(10, 20, 1)).Notes, note =>
            note.Key is "people.note.check" or "people.note.reportedShare"
        );
    }

    [Fact]
    public void Pre_exposure_vaccination_is_priced_in_people_vaccinated_for_each_death_averted()
    {
        var people = Run(Site(10, 20, 1) with { Population = [new() { Year = 2019, People = 1_000_000 }] });

        // With a = w = 0.1 the protected share is (1 − exp(−0.2t)) / 2, whose mean over five years is 1/(2e).
        var vaccinated = 1e6 * 0.1 * 5 * (1 - (0.5 / Math.E));
        var averted = 250 * 0.5 / Math.E;
        Close.To(vaccinated, people.PreExposureCourses!.Value, 1e-9);
        Close.To(vaccinated / averted, CountIn(people, "people.note.preExposureCost", "each"), 0.04);
    }

    [Fact]
    public void No_rabid_dogs_means_no_exposures() =>
        Assert.Equal(default, Run(Site(10, 20, 1)).Scenarios[1].Total.Exposures);

    [Fact]
    public void Without_simulated_scenarios_the_reason_says_so() =>
        Assert.Equal(
            "people.noScenarios",
            PeopleAnalysis.Run(Site(1, 1, 0), null, 0.5, new(), new Seed(1)).Reason?.Key
        );

    private static long CountIn(PeopleOutlook people, string key, string name) =>
        people.Notes.Single(note => note.Key == key).Values.Single(value => value.Name == name).Count!.Value;

    /// <summary>Ten years, each month the same. Half the rabid dogs are reported.</summary>
    private static SiteData Site(int cases, int? exposures, int? deaths) =>
        new()
        {
            Cases = new(First, [.. Enumerable.Repeat<int?>(cases, 120)]),
            Humans =
            [
                .. Enumerable
                    .Range(0, 120)
                    .Select(i => new HumanRecord
                    {
                        Month = First + i,
                        Exposures = exposures,
                        Deaths = deaths,
                    }),
            ],
        };

    private static PeopleOutlook Run(SiteData site, PeopleSettings? settings = null)
    {
        var scenarios = new ScenariosResult
        {
            Scenarios = [],
            Unchanged = "steady",
            Paths = [],
            CoverageNeeded = new(CoverageVerdict.CannotTell, null, []),
            Outcomes =
            [
                new(
                    "steady",
                    0,
                    [
                        [1000, 1000, 1000, 1000, 1000],
                    ]
                ),
                new(
                    "ended",
                    1,
                    [
                        [0, 0, 0, 0, 0],
                    ]
                ),
            ],
        };
        return PeopleAnalysis.Run(site, scenarios, 0.5, settings ?? new(), new Seed(1)).Result!;
    }
}

using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Calibration;

public class VaccinationHistoryTests
{
    private static readonly PopulationRecord[] TwoAreas =
    [
        new()
        {
            Area = "A",
            Year = 2020,
            Dogs = 100,
        },
        new()
        {
            Area = "B",
            Year = 2020,
            Dogs = 300,
        },
    ];

    [Fact]
    public void Doses_count_against_the_dogs_that_the_year_has_not_reached()
    {
        var history = Of([Doses(2020, 2, 200), Doses(2020, 8, 400), Doses(2021, 2, 200)], dogs: 1000);

        Covers([0.2, 0.5, 0.2], history.Pulses);
        Assert.Empty(history.Warnings);
    }

    [Fact]
    public void A_given_coverage_is_kept_exactly_and_wins_over_doses()
    {
        var history = Of([Given(2020, 2, 0.2857) with { Dogs = 5 }, Given(2020, 8, 0.98)], dogs: 1000);
        Assert.Equal([0.2857, 0.98], history.Pulses.Select(pulse => pulse.Coverage));
    }

    [Fact]
    public void An_area_is_capped_before_it_adds_to_the_site()
    {
        var history = Of(
            [Doses(2020, 2, 250, "A"), Doses(2020, 3, 30, "A"), Doses(2020, 3, 105, "B")],
            population: TwoAreas
        );

        Covers([0.95, 0], history.Areas[0].Pulses);
        Covers([0.35], history.Areas[1].Pulses);
        Covers([95.0 / 400, 105.0 / 305], history.Pulses);
        var warning = Assert.Single(history.Warnings);
        Assert.Equal("calibrate.areaDosesCapped", warning.Key);
        Assert.Contains(warning.Values, value => value.Text == "A 2020");
        Assert.Contains(warning.Values, value => value is { Name: "over", Count: 1 });
    }

    [Fact]
    public void The_site_is_capped_too()
    {
        var history = Of([Doses(2020, 2, 900), Doses(2020, 3, 900)], dogs: 1000);

        Covers([0.9, 0.5], history.Pulses);
        Assert.Equal("calibrate.siteDosesCapped", Assert.Single(history.Warnings).Key);
    }

    [Fact]
    public void Doses_in_an_area_without_dogs_count_for_the_site_and_leave_the_area_unknown()
    {
        var history = Of([Doses(2020, 2, 40, "C")], population: TwoAreas);

        Covers([0.1], history.Pulses);
        Assert.Equal(["A", "B"], history.Areas.Select(area => area.Area));
        Assert.All(history.Areas, area => Assert.Empty(area.Pulses));
        Assert.Equal("calibrate.areasWithoutDogs", Assert.Single(history.Warnings).Key);
    }

    [Fact]
    public void An_areas_given_coverage_weighs_as_its_dogs() =>
        Covers([0.25 * 0.8], Of([Given(2020, 2, 0.8, "A")], population: TwoAreas).Pulses);

    [Fact]
    public void Areas_of_unknown_size_weigh_alike_with_a_warning()
    {
        var history = Of([Given(2020, 2, 0.8, "A"), Given(2020, 2, 0.4, "B")]);

        Covers([0.6], history.Pulses);
        Assert.Equal("calibrate.areasOfAssumedSize", Assert.Single(history.Warnings).Key);
    }

    [Fact]
    public void A_campaign_that_names_no_area_reaches_them_all()
    {
        var history = Of([Doses(2020, 2, 100)], population: TwoAreas);
        Assert.Equal(2, history.Areas.Count);
        Assert.All(history.Areas, area => Covers([0.25], area.Pulses));
    }

    [Fact]
    public void Doses_without_any_number_of_dogs_leave_vaccination_unknown()
    {
        var history = Of([Doses(2020, 2, 40, "A"), Doses(2020, 3, 40)]);

        Assert.Empty(history.Pulses);
        Assert.Empty(history.Areas);
        Assert.Equal(80, Assert.Single(history.Warnings).Values[0].Count);
    }

    [Fact]
    public void A_survey_makes_a_pulse_only_from_dates_in_a_year_without_campaigns()
    {
        static IEnumerable<SurveyRecord> Rows(int count, int? vaccinated, DateOnly? on) =>
            Enumerable.Repeat(
                new SurveyRecord
                {
                    Date = new(2021, 11, 1),
                    Vaccinated = vaccinated,
                    VaccinatedOn = on,
                },
                count
            );
        SurveyRecord[] survey =
        [
            .. Rows(10, 1, new(2021, 3, 1)),
            .. Rows(20, 1, new(2021, 6, 5)),
            .. Rows(15, 1, new(2020, 6, 5)),
            .. Rows(25, 1, null),
            .. Rows(30, 0, null),
            .. Rows(500, null, null),
        ];

        var history = VaccinationHistory.Of(Data([Given(2020, 2, 0.5)], []) with { Survey = survey }, null);

        Assert.Equal(
            [new(new(2020, 2, 1), new(2020, 2, 1), 0.5), new Pulse(new(2021, 6, 5), new(2021, 6, 5), 0.3)],
            history.Pulses
        );
        Assert.Equal([2021], history.SurveyYears);
    }

    [Fact]
    public void A_years_pulses_add_up_to_its_capped_doses_over_dogs()
    {
        for (var trial = 0; trial < 200; trial++)
        {
            var random = new Seed(3).For(trial).Stream();
            var campaigns = Enumerable
                .Range(0, 1 + random.Below(12))
                .Select(_ => Doses(2020, 1 + random.Below(12), random.Below(80), random.Chance(0.5) ? "A" : "B"))
                .Select(campaign => campaign with { End = campaign.Start.AddDays(random.Below(30)) })
                .ToArray();
            double Capped(string area, double dogs) =>
                Math.Min(0.95 * dogs, campaigns.Where(row => row.Area == area).Sum(row => row.Dogs!.Value));

            var history = Of(campaigns, population: TwoAreas);

            Close.To(Capped("A", 100) / 100, Coverage.InYearTo(history.Areas[0].Pulses, new(2020, 12)), 0, 1e-12);
            Close.To(
                (Capped("A", 100) + Capped("B", 300)) / 400,
                Coverage.InYearTo(history.Pulses, new(2020, 12)),
                0,
                1e-12
            );
        }
    }

    [Theory]
    [InlineData("2020-09", 0)]
    [InlineData("2020-10", 0.3)]
    [InlineData("2021-03", 0.8)]
    [InlineData("2021-09", 0.95)]
    [InlineData("2021-10", 0.8)]
    [InlineData("2022-09", 0)]
    public void Coverage_looks_back_twelve_months(string month, double expected)
    {
        var history = Of([Doses(2020, 10, 300), Doses(2021, 3, 500), Doses(2021, 9, 300)], dogs: 1000);
        Close.To(expected, Coverage.InYearTo(history.Pulses, Month.Parse(month)), 0, 1e-12);
    }

    [Fact]
    public void The_immune_share_matches_deSolve_while_rabies_is_rare()
    {
        var table = new ReferenceTable(Folders.Fixture("compartments/seiv_history.csv"));
        var shares = Immunity.AtMonthEnds(
            Simulated.Arequipa.Pulses,
            new(2016, 1),
            new(2020, 2),
            1 / 365.0,
            1 / 1099.203
        );

        foreach (var (month, share) in Month.Range(new(2016, 1), new(2020, 2)).Zip(shares))
        {
            var row = Enumerable.Range(0, table.Count).Single(row => table.Text(row, "date") == $"{month + 1}-01");
            Close.To(table.Number(row, "V") / Simulated.Arequipa.Dogs, share, 1e-3);
        }
    }

    private static CampaignRecord Doses(int year, int month, int doses, string? area = null) =>
        new()
        {
            Start = new(year, month, 1),
            End = new(year, month, 1),
            Dogs = doses,
            Area = area,
        };

    private static CampaignRecord Given(int year, int month, double coverage, string? area = null) =>
        Doses(year, month, 0, area) with
        {
            Dogs = null,
            Coverage = coverage,
        };

    private static VaccinationHistory Of(
        CampaignRecord[] campaigns,
        double? dogs = null,
        PopulationRecord[]? population = null
    ) => VaccinationHistory.Of(Data(campaigns, population ?? []), dogs);

    private static SiteData Data(CampaignRecord[] campaigns, PopulationRecord[] population)
    {
        var cases = new MonthlyCounts(new(2020, 1), new int?[24]);
        return new()
        {
            Cases = cases,
            Campaigns = campaigns,
            Population = population,
            Areas = [.. population.Select(row => new Area(row.Area!, cases, [], []))],
        };
    }

    private static void Covers(double[] expected, IReadOnlyList<Pulse> pulses) =>
        Assert.Equal(expected, pulses.Select(pulse => pulse.Coverage), (a, b) => Math.Abs(a - b) < 1e-12);
}

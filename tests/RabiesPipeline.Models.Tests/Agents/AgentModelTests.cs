using System.Text.Json;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Agents.Fitting;
using RabiesPipeline.Models.Agents.Placing;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Tests.Agents.Simulated;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Agents;

public class AgentModelTests
{
    private static readonly MadeUpSite Usual = new()
    {
        Months = 24,
        Settings = new() { Replicates = 60 },
    };
    private static readonly MadeUpSite Brief = new() { Months = 3 };
    private static readonly Lazy<AgentsResult> UsualResult = new(() => Run(Usual));

    [Fact]
    public void One_and_two_threads_give_the_same_bytes() =>
        Assert.Equal(
            JsonSerializer.SerializeToUtf8Bytes(UsualResult.Value),
            JsonSerializer.SerializeToUtf8Bytes(Run(Usual, threads: 2))
        );

    [Fact]
    public void Longer_disruption_gives_more_cases_and_high_coverage_fewer()
    {
        var totals = Totals(UsualResult.Value);

        Assert.True(totals[4] < totals[0] && totals[0] < totals[1] && totals[1] < totals[3], string.Join(", ", totals));
    }

    [Fact]
    public void Scenarios_are_the_same_until_they_differ()
    {
        var paths = UsualResult.Value.Paths.Where(path => path.Measure == ScenarioMeasure.Reported).ToArray();

        Assert.Equal(paths[1].Months.Take(12), paths[3].Months.Take(12));
        Assert.NotEqual(paths[1].Months, paths[3].Months);
    }

    [Fact]
    public void Vaccination_averts_cases_and_only_castration_and_impounding_cost_dogs()
    {
        var outcomes = UsualResult.Value.Interventions.Outcomes.ToDictionary(outcome => outcome.Name);

        Assert.True(outcomes["campaign"].Effect is { Averted.Low: > 0, ChanceOfFewer: > 0.5, DunnZ: < 0 });
        Assert.Equal(
            ["castration", "impounding"],
            outcomes.Values.Where(outcome => outcome.Dogs.Value < 9000).Select(outcome => outcome.Name).Order()
        );

        // Half of the homes get no puppy, and a dog outlives five years with the chance exp(−1826/900).
        Close.To(9000 * (0.5 + (0.5 * Math.Exp(-1826 / 900.0))), outcomes["castration"].Dogs.Value, 0.02);
    }

    [Fact]
    public void A_reader_is_told_when_only_a_small_sample_of_the_infections_was_followed()
    {
        var heavy = Brief with
        {
            Areas = 0,
            Dogs = 200_000,
            Cases = (_, _) => 600,
            Settings = new() { Replicates = 10, MostFollowed = 100 },
        };

        Assert.Contains(Run(heavy).Assumptions.Statements, statement => statement.Key == "agents.smallSampleOfCases");
        Assert.DoesNotContain(UsualResult.Value.Assumptions.Statements, statement =>
            statement.Key == "agents.smallSampleOfCases"
        );
    }

    [Fact]
    public void An_intervention_of_no_amount_averts_exactly_nothing()
    {
        var none = new InterventionSettings
        {
            Campaign = 0,
            Routine = 0,
            Castration = 0,
            Impounding = 0,
            Confinement = 0,
            Removal = 0,
        };

        var outcomes = Run(
            Brief with
            {
                Areas = 0,
                Settings = Brief.Settings with { Interventions = none },
            }
        ).Interventions.Outcomes;

        Assert.All(outcomes.Skip(1), outcome =>
            Assert.Equal(
                (0, 0, 1),
                (outcome.Effect!.Averted.Low, outcome.Effect.Averted.High, outcome.Effect.HolmPValue)
            )
        );
    }

    [Fact]
    public void A_site_without_a_number_of_dogs_or_a_reported_month_is_skipped_with_what_to_supply()
    {
        Assert.Equal("agents.needsDogs", AgentModel.Run((Brief with { Dogs = null }).Inputs(), new(1), 1).Reason?.Key);
        Assert.Equal("agents.tooFewDogs", AgentModel.Run((Brief with { Dogs = 9 }).Inputs(), new(1), 1).Reason?.Key);
        Assert.Equal(
            "agents.needsCases",
            AgentModel.Run((Brief with { Cases = (_, _) => null }).Inputs(), new(1), 1).Reason?.Key
        );
    }

    [Fact]
    public void Years_without_a_case_give_almost_none_and_a_warning()
    {
        var result = Run(new() { Cases = (_, _) => 0, Areas = 0 });

        Assert.InRange(Totals(result)[0], 0, 3);
        Assert.Contains(result.Warnings, warning => warning.Key == "agents.fewCases");
        Assert.Null(result.AreaRisks);
    }

    [Fact]
    public void Three_months_of_data_give_scenarios_but_no_area_risks_to_show()
    {
        var result = Run(Brief with { SideKm = null });

        Assert.All(result.Paths, path => Assert.Equal(Scenario.Horizon, path.Months.Count));
        Assert.Contains(result.Assumptions.Statements, statement => statement.Key == "agents.onSquares");
        Assert.Equal((false, "areas.stale"), (result.AreaRisks!.MayBeShown, result.AreaRisks.Verdict.Key));
    }

    [Fact]
    public void The_infected_dogs_start_where_the_forecast_by_area_puts_the_cases()
    {
        var inputs = new MadeUpSite { Cases = (area, month) => area == month / 12 ? 1 : 0 }.Inputs();
        var means = AreaForecaster
            .Run(inputs.Data, inputs.Completeness, null)
            .Result!.Forecast.Areas.Select(area => area.Means[0])
            .ToList();

        var start = new FittedSite(inputs, 9000, new(1), 1).Present.InitialInfection.StartWeights;

        Assert.All(means.Zip(start), area => Assert.Equal(area.First / means.Sum(), area.Second, 9));
    }

    [Fact]
    public void A_site_that_stopped_reporting_is_told_so_and_shown_no_area_risks()
    {
        var result = Run(
            new()
            {
                Months = 33,
                Cases = (area, month) => month < 24 ? (area + month) % 9 / 8 : null,
                Parameters = new() { R0 = 0.8 },
            }
        );

        Assert.Contains(result.Warnings, warning => warning.Key == "agents.staleCases");
        Assert.False(result.AreaRisks!.MayBeShown);
    }

    [Fact]
    public void An_outbreak_far_beyond_the_sites_record_carries_a_warning()
    {
        var result = Run(
            Brief with
            {
                Areas = 0,
                Dogs = 40_000,
                Parameters = new() { R0 = 1.5, ImportsPerYear = 20 },
                Settings = new() { Replicates = 10, WaryIncidence = 0.02 },
            }
        );

        Assert.Contains(result.Warnings, warning => warning.Key == "agents.beyondRecord");
    }

    [Fact]
    public void Imports_follow_the_areas_of_past_cases_as_far_as_cases_have_stayed_there()
    {
        var settled = Share((area, _) => area == 0 ? 1 : 0);
        var moved = Share((area, month) => area == (month < 24 ? 0 : month / 6) ? 1 : 0);

        Assert.InRange(settled, 0.75, 1);
        Assert.InRange(moved, 1 / 9.0, 0.3);

        static double Share(Func<int, int, int?> cases)
        {
            var inputs = new MadeUpSite { Cases = cases }.Inputs();
            return new PastCases(inputs, SitePart.Divide(inputs.Data, 9000)).Now().ImportWeights[0];
        }
    }

    [Fact]
    public void An_area_that_missed_its_campaigns_has_more_cases_than_a_similar_one_that_had_them()
    {
        var site = Fit(
            new()
            {
                Areas = 2,
                SideKm = 10,
                Months = 9,
                Cases = (_, _) => 2,
                Coverage = area => 0.9 * area,
            }
        );

        var runs = Enumerable
            .Range(0, 200)
            .Select(run =>
                site.Present.Start(
                        site.Model,
                        site.Past,
                        site.Model.Months(site.Present.First, 6),
                        new Seed(2).For(run)
                    )
                    .Finish()
                    .Counts.CasesByZone
            )
            .ToList();

        Assert.True(runs.Sum(cases => cases[0]) > 1.5 * runs.Sum(cases => cases[1]));
    }

    [Fact]
    public void What_is_known_at_a_past_month_does_not_depend_on_later_cases()
    {
        var site = new MadeUpSite
        {
            Months = 18,
            Parameters = new() { R0 = 1.2 },
        };
        var quiet = Before(site);
        var busy = Before(site with { Cases = (area, month) => month < 12 ? site.Cases(area, month) : area % 2 });

        Assert.Equal(JsonSerializer.Serialize(quiet.InitialInfection), JsonSerializer.Serialize(busy.InitialInfection));
        Assert.Equal(quiet.Fit.Mean, busy.Fit.Mean);

        static ForecastOrigin Before(MadeUpSite site)
        {
            var fitted = Fit(site);
            return fitted.Before(fitted.Windows[0].InitialInfection);
        }
    }

    [Fact]
    public void Dogs_are_placed_inside_their_own_areas_however_many_there_are()
    {
        var model = new SiteModel((Brief with { Areas = 500, Dogs = 50_000 }).Inputs(), 50_000, new(1));

        Assert.All(model.Landscape.Zones, zone => Assert.Equal(100, zone.Homes));
        Assert.DoesNotContain(model.Landscape.Homes, home =>
            (home.Patch.Y / 4000 * 23) + (home.Patch.X / 4000) != home.Zone
        );
    }

    [Fact]
    public void No_home_is_placed_in_a_hole_of_its_area()
    {
        var shape = new AreaShape([new(Ring(0, 3), [Ring(1, 2)])]);
        var random = new Seed(1).Stream();

        Assert.Equal(8, shape.SquareKm);
        Assert.DoesNotContain(Enumerable.Range(0, 2000).Select(_ => shape.Draw(random)), patch =>
            patch is { X: >= 1000 and < 2000, Y: >= 1000 and < 2000 }
        );

        static MapPoint[] Ring(double low, double high) =>
            [new(low, low), new(high, low), new(high, high), new(low, high), new(low, low)];
    }

    [Fact]
    public void A_patch_whose_centre_is_on_a_border_belongs_to_one_area_only()
    {
        // The border is 2.5 m east of the origin, through the centres of the third column of patches.
        Assert.Equal([0, 1], Columns(0, 0.0025));
        Assert.Equal([2, 3, 4], Columns(0.0025, 0.005));

        static int[] Columns(double west, double east)
        {
            MapPoint[] ring = [new(west, 0), new(east, 0), new(east, 1), new(west, 1), new(west, 0)];
            var shape = new AreaShape([new(ring, [])]);
            var random = new Seed(1).Stream();
            return [.. Enumerable.Range(0, 200).Select(_ => shape.Draw(random).X).Distinct().Order()];
        }
    }

    [Fact]
    public void A_survey_of_owned_dogs_gives_the_confined_share_and_leaves_the_strays_assumed()
    {
        SurveyRecord[] survey =
        [
            new() { Dogs = 50, Roaming = Roaming.Confined },
            new() { Dogs = 50, Roaming = Roaming.FreeRoaming },
        ];

        Assert.Equal(new RoamingShares(0.45, 0.1, 100, StraysAssumed: true), RoamingShares.Of(survey, new()));
    }

    private static AgentsResult Run(MadeUpSite site, int threads = 1) =>
        AgentModel.Run(site.Inputs(), new(1), threads).Result!;

    private static FittedSite Fit(MadeUpSite site) => new(site.Inputs(), site.Dogs!.Value, new(1), 1);

    private static double[] Totals(AgentsResult result) =>
        [
            .. result
                .Paths.Where(path => path.Measure == ScenarioMeasure.ReportedSoFar)
                .Select(path => path.Months[^1].Value),
        ];
}

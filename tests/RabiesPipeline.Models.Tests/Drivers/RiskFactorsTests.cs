using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Drivers.Fitting;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Tests.Drivers.Simulated;
using RabiesPipeline.Statistics.Sampling;
using TestResult = RabiesPipeline.Models.Records.TestResult;

namespace RabiesPipeline.Models.Tests.Drivers;

public class RiskFactorsTests
{
    // Synthetic: 20% of owned dogs are positive, and 50% of the others.
    private static readonly CaseRecord[] ByOwner =
    [
        .. Dogs(20, 80, dog => dog with { Owned = true }),
        .. Dogs(50, 50, dog => dog with { Owned = false }),
    ];

    [Fact]
    public void One_trait_gives_the_ratio_and_difference_of_its_two_by_two_table()
    {
        var risk = Analyse(ByOwner).Result!;

        var owned = Assert.Single(risk.Effects);
        Assert.Equal((200, 70, Finding.Lower, null), (risk.Tested, risk.Positive, owned.Finding, owned.Per));
        Close.To(0.4, owned.Ratio.Value, 1e-6);
        Close.To(-0.3, owned.MarginalEffect.Value, 1e-6);

        // Katz's error of the log ratio, and Student's t on 198 degrees of freedom.
        Close.To(0.4 * Math.Exp(1.97202 * Math.Sqrt((0.8 / 20) + (0.5 / 50))), owned.Ratio.High, 1e-5);
        Close.To(0.35, risk.Gamma!.Shape / risk.Gamma.Rate, 1e-6);
    }

    [Fact]
    public void Dogs_whose_trait_is_not_recorded_stay_in_and_do_not_blur_its_ratio()
    {
        var risk = Analyse([.. ByOwner, .. Dogs(90, 10, dog => dog)]).Result!;

        Assert.Equal(300, risk.Tested);
        Close.To(0.4, risk.Effects[0].Ratio.Value, 1e-6);
    }

    [Fact]
    public void Positives_from_months_without_negative_results_are_not_used() =>
        Assert.Equal(
            70,
            Analyse([
                .. ByOwner,
                .. Dogs(500, 0, dog => dog with { Month = NoEffect.Start, Owned = true }),
            ]).Result!.Positive
        );

    [Fact]
    public void A_trait_that_no_positive_dog_has_is_named_as_separation()
    {
        var risk = Analyse([
            .. ByOwner.Select(dog => dog with { Vaccinated = false }),
            .. Dogs(0, 30, dog => dog with { Owned = true, Vaccinated = true }),
        ]).Result!;

        Assert.Equal(
            [(TermKind.Vaccinated, LeftOutReason.Separation)],
            risk.LeftOut.Select(term => (term.Term.Kind, term.Reason))
        );
        Assert.Equal(TermKind.Owned, Assert.Single(risk.Effects).Term.Kind);
        Assert.Equal(30, Assert.Single(risk.Warnings).Values[0].Count);
    }

    [Fact]
    public void A_trait_recorded_for_positive_dogs_alone_is_left_out() =>
        Assert.Equal(
            LeftOutReason.Missing,
            Assert
                .Single(
                    Analyse([.. ByOwner.Select(dog => dog.IsCase ? dog with { Sex = Sex.Male } : dog)]).Result!.LeftOut
                )
                .Reason
        );

    [Fact]
    public void An_area_is_held_against_the_one_with_most_tests()
    {
        var risk = Analyse([
            .. Dogs(20, 180, dog => dog with { Area = "West" }),
            .. Dogs(30, 70, dog => dog with { Area = "East" }),
            .. Dogs(40, 10, dog => dog with { Area = "North" }),
        ]).Result!;

        var east = risk.Effects[0];
        Assert.Equal(("East", "West"), (east.Term.Name, east.Unit.Values[0].Text));
        Close.To(3, east.Ratio.Value, 1e-6);
    }

    [Fact]
    public void Dogs_of_many_areas_and_months_share_a_few_rows_and_all_count()
    {
        CaseRecord[] dogs =
        [
            .. from month in Enumerable.Range(0, 36)
            from area in Enumerable.Range(100, 200)
            from dog in Dogs(area == 101 ? 3 : 1, area == 101 ? 1 : 3, dog =>
                dog with
                {
                    Month = NoEffect.Start + month,
                    Area = $"Area {area}",
                }
            )
            select dog,
        ];

        var risk = Analyse(dogs).Result!;

        // Six blocks, twelve areas and the rest, two results.
        Assert.Equal(6 * 13 * 2, new TestedDogs(new() { Cases = NoEffect.Counts([1]), Dogs = dogs }, 6).Rows.Length);
        Assert.Equal(
            (36 * 200 * 4, "Area 101", "drivers.unit.otherAreas"),
            (risk.Tested, risk.Effects[0].Term.Name, risk.Effects[0].Unit.Key)
        );
        Close.To(3, risk.Effects[0].Ratio.Value, 1e-6);
    }

    [Fact]
    public void A_trait_that_repeats_another_in_all_but_a_few_dogs_is_left_out()
    {
        CaseRecord[] Kind(int each, bool owned, bool vaccinated) =>
            Dogs(each, each, dog => dog with { Owned = owned, Vaccinated = vaccinated });

        var risk = Analyse([
            .. Kind(500, true, true),
            .. Kind(500, false, false),
            .. Kind(1, true, false),
            .. Kind(1, false, true),
        ]).Result!;

        Assert.Equal(
            [(TermKind.Owned, LeftOutReason.Collinear)],
            risk.LeftOut.Select(term => (term.Term.Kind, term.Reason))
        );
    }

    [Fact]
    public void A_seasonal_driver_gives_factors_that_peak_with_it_and_average_one()
    {
        var random = new Seed(2).Stream();
        double[] rain =
        [
            .. Enumerable
                .Range(0, 96)
                .Select(month => 100 + (80 * double.CosPi((month - 6) / 6.0)) + (10 * random.Normal())),
        ];
        var site = new SiteData
        {
            Cases = NoEffect.Counts(rain.Select(value => random.Poisson(value / 20))),
            Drivers = [.. NoEffect.Column("rain", NoEffect.Start, rain)],
        };

        var factors = DriversAnalysis.Run(NoEffect.WithTests(site, random), new()).Result!.Risk.Result!.SeasonalFactors;

        Assert.Equal(factors.Max(), factors[6]);
        Close.To(1, factors.Average(), 1e-9);
    }

    [Theory]
    [InlineData(50, 0, "risk.noNegatives")]
    [InlineData(50, 19, "risk.tooFew")]
    [InlineData(50, 50, "risk.noTerm")]
    public void Without_the_data_the_reason_says_what_to_supply(int positive, int negative, string key) =>
        Assert.Equal(key, Analyse(Dogs(positive, negative, dog => dog)).Reason?.Key);

    private static CaseRecord[] Dogs(int positive, int negative, Func<CaseRecord, CaseRecord> describe) =>
        [
            describe(
                new()
                {
                    Month = NoEffect.Start + 5,
                    Result = TestResult.Positive,
                    Count = positive,
                }
            ),
            describe(
                new()
                {
                    Month = NoEffect.Start + 5,
                    Result = TestResult.Negative,
                    Count = negative,
                }
            ),
        ];

    private static Outcome<RiskFactors> Analyse(CaseRecord[] dogs) =>
        DriversAnalysis
            .Run(
                new()
                {
                    Cases = NoEffect.Counts(Enumerable.Range(0, 36).Select(month => 3 + (month % 5))),
                    Dogs = dogs,
                },
                new()
            )
            .Result!.Risk;
}

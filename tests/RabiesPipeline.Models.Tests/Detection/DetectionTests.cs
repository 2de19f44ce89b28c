using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Detection;
using RabiesPipeline.Models.People;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Tests.Detection;

public sealed class DetectionTests
{
    // The inputs and shares of Swedberg and others (2023), whose own figures rest on 1,000 draws.
    [Theory]
    [InlineData(28, 240, 715, 25, 1.64, 1.21, 2.62)]
    [InlineData(3, 71, 199, 9, 0.59, 0.42, 0.93)]
    [InlineData(7, 43, 165, 7, 1.81, 1.20, 3.23)]
    [InlineData(18, 126, 351, 9, 2.30, 1.65, 3.77)]
    public void Oriental_Mindoros_inputs_give_its_published_shares(
        int cases,
        int fewestTreated,
        int mostTreated,
        int deaths,
        double percent,
        double low,
        double high
    )
    {
        var share = DetectionEstimate
            .From(new(cases, fewestTreated, mostTreated - fewestTreated, deaths), 0.3862, 0.165, new(1))
            .Share;

        Assert.Equal(percent, 100 * share.Value, 0.04 * percent);
        Assert.Equal(low, 100 * share.Low, 0.06 * low);
        Assert.Equal(high, 100 * share.High, 0.06 * high);
    }

    [Fact]
    public void The_estimate_does_not_depend_on_the_share_that_is_set_and_disagrees_only_with_one_outside_its_range()
    {
        DetectionResult With(double share) =>
            DetectionResult
                .Of(new(Site(24, new(100, 2, 4, 0)), new() { ReportedShare = share }), new(), new(1))
                .Result!;

        // Each month has 4 treated and 1.11/0.165 untreated, which is 27.8 rabid dogs for its one case.
        Assert.Equal(1 / 27.8, With(0.5).Estimate.Result!.Share.Value, 0.002);
        Assert.Equal(With(0.5).Estimate, With(0.036).Estimate);
        Assert.NotNull(With(0.5).Disagreeing);
        Assert.Null(With(0.036).Disagreeing);
    }

    [Fact]
    public void Records_that_cannot_tell_say_why()
    {
        static string Reason(SiteData site) => DetectionEstimate.Of(site, new(), new(1)).Reason!.Key;

        Assert.Equal("detection.needsRecords", Reason(Site(11, new(100, 0, 4, 0))));
        Assert.Equal("detection.needsRecords", Reason(Site(24, new(100, 0, null, null))));
        Assert.Equal("detection.needsRecords", Reason(Site(24, new(100, 0, 4, 0), deaths: null)));
        Assert.Equal("detection.mostUngraded", Reason(Site(24, new(100, 0, 4, 50))));
        Assert.Equal("detection.tooFew", Reason(Site(12, new(100, 0, 1, 0), deaths: 0)));
    }

    [Fact]
    public void Patients_bitten_by_healthy_dogs_need_courses_but_are_not_exposures_by_rabid_dogs()
    {
        var site = Site(24, new(100, 2, 4, 0));

        var indicators = BiteIndicators.Of(new(site, new()));

        Assert.Equal(new(12 * 98, 12 * 98), indicators.Courses);
        Assert.Equal(new(IndicatorKind.Deaths, 12, 12, 2.4, 12), indicators.Rows[^1]);
        Assert.Equal((4 + 6) / 10.0, new PeopleModel(site, 0.1, new(), new(1)).Rates.ExposuresPerRabidDog.Value, 0.06);
    }

    /// <summary>Synthetic: every month has one case and 80 dog bites, among 50,000 people.</summary>
    internal static SiteData Site(int months, BiteCounts bites, int? deaths = 1)
    {
        var cases = new MonthlyCounts(new Month(2024, 12) - (months - 1), [.. Enumerable.Repeat<int?>(1, months)]);
        return new()
        {
            Cases = cases,
            Population = [new() { Year = 2024, People = 50_000 }],
            Humans =
            [
                .. cases.Months.Select(month => new HumanRecord
                {
                    Month = month,
                    Exposures = 80,
                    Deaths = deaths,
                    Bites = bites,
                }),
            ],
        };
    }
}

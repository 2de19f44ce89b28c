using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Monthly;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using static RabiesPipeline.Bulletin.Tests.Monthly.Sites;

namespace RabiesPipeline.Bulletin.Tests.Monthly;

public sealed class FrontPageTests
{
    [Fact]
    public void A_case_after_two_clear_years_says_that_rabies_is_back() =>
        Assert.Equal(
            "Rabies is back: 5 cases since November 2024, after 30 months without one.",
            Said(With([4, .. Months(0, 30), 2, 3]))[0]
        );

    [Fact]
    public void Quiet_months_are_counted_and_never_taken_as_freedom()
    {
        var said = Said(With([.. Months(3, 30), .. Months(0, 14)], coverage: 0.75));

        Assert.Equal("14 months have passed without a case. The last was in October 2023.", said[0]);
        Assert.Contains(said, message =>
            message.Contains("do not prove that rabies is gone", StringComparison.Ordinal)
        );
        Assert.Contains(said, message => message.StartsWith("Keep vaccination up.", StringComparison.Ordinal));
    }

    [Fact]
    public void Months_not_reported_do_not_count_as_months_without_a_case() =>
        Assert.StartsWith(
            "8 reported months have had no case, but others have no full report.",
            Said(With([3, .. Months(null, 6), .. Months(0, 8)]))[0],
            StringComparison.Ordinal
        );

    [Fact]
    public void A_month_not_reported_shows_no_zero_and_no_all_clear()
    {
        var input = With([.. Months(3, 40), null, null]);

        Assert.Equal(["Not reported", "Cannot tell", "Unknown", "Not checked"], Tiles(input));
        Assert.Contains("the last month reported is October 2024", Said(input)[1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_jump_in_cases_leads_the_page()
    {
        var said = Said(With([.. Months(2, 60), 30], areas: ["North"]));

        Assert.StartsWith("Alarm: 30 rabid dogs were reported in December 2024", said[0], StringComparison.Ordinal);
        Assert.StartsWith("Investigate the alarm now.", said[1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_that_the_cases_have_just_surprised_is_not_believed_when_it_says_falling()
    {
        var input = With([.. Months(2, 14), 30]);
        var forecast = Forecaster
            .Run(new(input.Data, new(), new(DelayEvidence.ReportDates, [], false), new(1)), null, null, 1)
            .Result!;
        BulletinInput Saying(TransmissionTrend trend) => input with { Forecast = forecast with { Trend = trend } };

        Assert.Equal("Too soon to tell", Tiles(Saying(TransmissionTrend.LikelyFalling))[1]);
        Assert.Equal("Rising", Tiles(Saying(TransmissionTrend.Rising))[1]);
    }

    [Theory]
    [InlineData(0.697, "69.7%", "Raise vaccination to 70%.")]
    [InlineData(0.7, "70%", "Keep vaccination up.")]
    public void Coverage_is_not_rounded_up_to_its_target(double coverage, string shown, string advice)
    {
        var input = With([.. Months(3, 24)], coverage);

        Assert.Equal(shown, Tiles(input)[2]);
        Assert.StartsWith(advice, Said(input)[1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_refused_file_a_failed_step_and_a_revision_are_named()
    {
        var input = With([1, 2]);
        input = input with
        {
            Run = input.Run with { Revision = 2 },
            Quality = input.Quality with
            {
                Files = [new("march.xlsx", SourceKind.Cases, 0, [], new("inbox.cannotOpen"))],
            },
            Steps = [new("forecast", StepStatus.Failed, new("run.stepFailed"))],
        };

        Assert.Matches(
            "march.xlsx could not be read.*failed and is left out: forecast.*replaces revision 1",
            Said(input)[1]
        );
    }

    private static IReadOnlyList<string> Said(BulletinInput input) => MonthlyBulletin.Write(input).KeyMessages;

    private static List<string> Tiles(BulletinInput input) =>
        [
            .. ((WholePage)MonthlyBulletin.Write(input).Document.Blocks[0])
                .Blocks.OfType<Tiles>()
                .Single()
                .Items.Select(tile => tile.Value),
        ];
}

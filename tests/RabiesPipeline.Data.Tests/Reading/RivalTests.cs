using System.Text;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Data.Text;

namespace RabiesPipeline.Data.Tests.Reading;

public sealed class RivalTests
{
    [Fact]
    public void A_status_is_seen_however_far_down_it_first_appears()
    {
        var text = "date,remarks\n" + string.Concat(Enumerable.Repeat("2023-01-14,\n", 1000)) + "2023-01-15,Negative";
        var question = Assert.Single(Readings.Read(text).Questions);
        Assert.Equal([1000, 1001], question.Answers.Select(answer => answer.Total));
    }

    [Fact]
    public void An_answer_keeps_the_settings_that_were_there()
    {
        var source = Readings.Source() with
        {
            Columns = new Dictionary<string, string?> { ["id"] = null },
            Ignore = ["Valid"],
        };
        var file = new SourceFile(
            "file",
            Encoding.UTF8.GetBytes("id,date,Valid,Suspect\na,2023-01-14,no,yes\na,2023-01-15,yes,no")
        );
        var answer = Assert.Single(SourceReader.Read(file, source, Readings.Context).Questions).Answers[^1];
        var answered = SourceChange.Apply(source, answer.Setting);
        Assert.Equal(["Valid", "Suspect"], answered.Ignore);
        Assert.Equal(source.Columns, answered.Columns);
        Assert.Equal(2, answer.Total);
    }

    [Fact]
    public void A_stored_reading_keeps_its_zone_and_one_without_a_zone_keeps_its_form()
    {
        var zoned = Readings.Context with { TimeZone = "Africa/Nairobi" };
        Assert.Equal(zoned.TimeZone, StoredJson.Read<ReadingContext>(StoredJson.Write(zoned)).TimeZone);
        Assert.DoesNotContain("timeZone", StoredJson.Write(Readings.Context));
        Assert.DoesNotContain("calendar", StoredJson.Write(Readings.Source()));
    }

    [Theory]
    [InlineData("Lindi", "Lindi Rural")]
    [InlineData("Kilwa District", "Kilwa")]
    [InlineData("Nachingweya", "Nachingwea")]
    [InlineData("Mtwara", null)]
    public void A_name_on_the_map_is_offered_only_where_it_is_likely(string name, string? offered) =>
        Assert.Equal(offered, Spelling.LikelyPlace(name, ["Kilwa", "Lindi Rural", "Liwale", "Nachingwea"]));
}

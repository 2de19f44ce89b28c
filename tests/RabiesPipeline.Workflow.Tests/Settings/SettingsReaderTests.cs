using System.Text;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Tests.Settings;

public sealed class SettingsReaderTests
{
    private const string Sources = """ "sources": [ { "kind": "cases", "files": "cases*" } ] """;

    [Theory]
    [InlineData("\"langauge\": \"es\"", "\"langauge\"", "Did you mean \"language\"?")]
    [InlineData("\"zzz\": 1", "\"zzz\"", "no such key. The keys here are name, language, ")]
    [InlineData("\"parameters\": { \"life\": 900 }", "parameters.life", "Did you mean \"lifeDays\"?")]
    [InlineData("\"timeZone\": \"Lima\"", "Lima", "Did you mean \"America/Lima\"?")]
    [InlineData("\"language\": \"de\"", "\"de\"", "\"en\", \"es\", \"fr\"")]
    [InlineData("\"from\": \"2024-13\"", "\"2024-13\"", "YYYY-MM")]
    [InlineData("\"from\": \"2024-03\", \"until\": \"2023-01\"", "\"until\"", "before \"from\"")]
    [InlineData("\"timeZone\": \"Africa/Nairobbi\"", "Africa/Nairobbi", "\"Africa/Nairobi\"")]
    [InlineData("\"seed\": 1.5", "1.5", "whole number")]
    [InlineData("\"parameters\": { \"reportedShare\": 10 }", "\"parameters.reportedShare\" is 10", "to 1")]
    [InlineData("\"parameters\": { \"dogs\": -5 }", "\"parameters.dogs\" is -5", "give a number")]
    [InlineData("\"parameters\": { \"dogs\": \"many\" }", "\"many\"", "a number")]
    [InlineData("\"parameters\": { \"R0\": 1.2 }", "parameters.R0", "\"r0\"")]
    [InlineData("\"parameters\": null", "\"parameters\" is null", "braces")]
    [InlineData(
        "\"scenarios\": [ { \"name\": \"a\", \"coverage\": 1.4 } ]",
        "\"scenarios[0].coverage\" is 1.4",
        "to 1"
    )]
    [InlineData("\"scenarios\": [ { \"name\": \"a\" }, { \"name\": \"a\" } ]", "scenarios[1].name", "its own")]
    [InlineData("\"scenarios\": [ { \"months\": 3 } ]", "scenarios[0].name", "missing")]
    [InlineData("\"campaignPlan\": { \"on\": \"13-40\", \"coverage\": 0.5 }", "13-40", "MM-DD")]
    [InlineData("\"seed\": 1, \"seed\": 2", "\"seed\"", "already given")]
    [InlineData("\"name\": Lima", "Lima", "not valid JSON")]
    public void A_wrong_setting_is_named_with_its_file_line_value_and_remedy(
        string setting,
        string named,
        string remedy
    )
    {
        var message = Assert.Throws<UsageException>(() => Read($"{{\n{Sources},\n{setting}\n}}")).Message;

        Assert.StartsWith("pipeline.json, line 3: ", message);
        Assert.Contains(named, message);
        Assert.Contains(remedy, message);
    }

    [Theory]
    [InlineData("""{ "kind": "case", "files": "a" }""", "\"cases\"")]
    [InlineData("""{ "kind": "campaigns", "files": "a" }""", "no source holds cases")]
    [InlineData("""{ "kind": "cases", "files": "../a" }""", "inside inbox/")]
    [InlineData("""{ "kind": "cases", "files": "a", "columns": { "onsett": "x" } }""", "Did you mean \"onset\"?")]
    public void A_wrong_source_gets_its_remedy(string source, string remedy) =>
        Assert.Contains(
            remedy,
            Assert.Throws<UsageException>(() => Read($$"""{ "sources": [ {{source}} ] }""")).Message
        );

    [Fact]
    public void Every_wrong_key_is_reported_at_once() =>
        Assert.Equal(
            2,
            Assert
                .Throws<UsageException>(() => Read($$"""{ {{Sources}}, "nmae": "a", "sed": 1 }"""))
                .Message.Split('\n')
                .Length
        );

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(28591)]
    public void Comments_trailing_commas_and_the_encodings_of_Notepad_are_accepted(int codePage)
    {
        var encoding = Encoding.GetEncoding(codePage);
        var text = $"// note\n{{ \"name\": \"Côte\", /* note */ {Sources}, }}";

        Assert.Equal(
            "Côte",
            SettingsReader
                .Read<SiteSettings>([.. encoding.GetPreamble(), .. encoding.GetBytes(text)], "pipeline.json")
                .Name
        );
    }

    [Fact]
    public void The_last_whole_month_is_that_of_the_site_s_own_time_zone()
    {
        var moment = new DateTimeOffset(2024, 3, 31, 22, 0, 0, TimeSpan.Zero);

        Assert.Equal(new Month(2024, 2), Read($"{{ {Sources} }}").LatestMonth(moment));
        Assert.Equal(new Month(2024, 3), Read($"{{ {Sources}, \"timeZone\": \"Asia/Manila\" }}").LatestMonth(moment));
    }

    [Fact]
    public void The_shipped_schema_is_the_one_that_init_writes() =>
        Assert.Equal(
            SettingsSchema.Text(),
            File.ReadAllText(Path.Combine(Folders.Repository, "pipelines", SettingsSchema.FileName))
        );

    [Fact]
    public void The_shipped_sites_have_valid_settings()
    {
        var home = new Sites.Home(Folders.Repository);

        Assert.True(home.Load("example").Settings.Synthetic);
        Assert.False(home.Load("serengeti").Settings.Synthetic);
    }

    private static SiteSettings Read(string text) =>
        SettingsReader.Read<SiteSettings>(Encoding.UTF8.GetBytes(text), "pipeline.json");
}

using System.Text.Json;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Runs;

public sealed class NewSiteTests : IDisposable
{
    private readonly Office office = new();

    [Fact]
    public void Blank_templates_publish_a_bulletin_that_claims_no_zero()
    {
        office.Rabies("init", "north").Exits(0);

        office.Rabies("run", "north").Exits(0);

        var summary = office.Summary("north", "2024-03");
        Assert.Equal(
            """{"2024-03":null}""",
            JsonSerializer.Serialize(summary.GetProperty("cases").GetProperty("byMonth"))
        );
        Assert.All(
            summary
                .GetProperty("steps")
                .EnumerateArray()
                .Where(step => step.GetProperty("status").GetString() != "done"),
            step => Assert.NotEmpty(step.GetProperty("reason").GetString()!)
        );
    }

    [Fact]
    public void A_template_left_beside_the_real_file_makes_no_zeros()
    {
        office.Rabies("init", "north").Exits(0);
        office.Drop("north", "cases-totals.csv", "month,count\n2024-01,3\n");

        var months = office
            .Rabies("check", "north", "--json")
            .Exits(0)
            .Json.GetProperty("cases")
            .GetProperty("byMonth");

        Assert.Equal("""{"2024-01":3,"2024-02":null,"2024-03":null}""", JsonSerializer.Serialize(months));
    }

    [Fact]
    public void Too_many_doses_in_one_area_do_not_cover_the_others()
    {
        office.Rabies("init", "north").Exits(0);
        office.Settle(
            "north",
            File.ReadAllText(office.Home["pipelines/north/pipeline.json"])
                .Replace("\"en\",", "\"en\", \"agents\": { \"replicates\": 10 },")
        );
        office.Drop("north", "cases.csv", Office.FourCases);
        office.Drop("north", "population.csv", "year,area,dogs\n2023,East,1000\n2023,West,1000\n");
        office.Drop(
            "north",
            "campaigns.csv",
            "area,date,dogs\nEast,2023-09-20,400\nWest,2023-09-20,400\nEast,2024-02-20,70000\n"
        );

        office.Rabies("run", "north").Exits(0);

        Close.To(
            (0.95 + 0.4) / 2,
            office.Summary("north", "2024-03").GetProperty("headlines").GetProperty("coverage").GetDouble(),
            1e-9
        );
    }

    [Fact]
    public void Check_stores_nothing_and_a_run_never_writes_to_the_site()
    {
        string[] Files(string folder) =>
            [
                .. Directory
                    .EnumerateFiles(office.Home[folder], "*", SearchOption.AllDirectories)
                    .Select(file => $"{file} {File.GetLastWriteTimeUtc(file):O}")
                    .Order(),
            ];
        var before = Files(office.WithSite("town").Home.Root);

        var checkedCases = office.Rabies("check", "town", "--json").Exits(0).Json.GetProperty("cases");
        Assert.Equal(before, Files("."));

        office.Rabies("run", "town").Exits(0);
        Assert.Equal(before, Files("pipelines"));
        Assert.True(JsonElement.DeepEquals(checkedCases, office.Summary("town", "2024-03").GetProperty("cases")));
    }

    public void Dispose() => office.Dispose();
}

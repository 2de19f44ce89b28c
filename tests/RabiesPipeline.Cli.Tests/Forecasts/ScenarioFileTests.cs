using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Forecasts;

public sealed class ScenarioFileTests : IDisposable
{
    private readonly Office office = new();

    public void Dispose() => office.Dispose();

    [Fact]
    public void In_Arequipa_more_disruption_gives_more_cases_and_rabies_neither_dies_out_nor_explodes()
    {
        var site = Folders.Shared("sites/arequipa");
        var settings = File.ReadAllText(Path.Combine(site, "pipeline.json"));
        office.Settle("arequipa", settings.Insert(settings.IndexOf('{', StringComparison.Ordinal) + 1, """ "agents": { "replicates": 10 }, """));
        foreach (var file in Directory.GetFiles(Path.Combine(site, "inbox")))
        {
            office.Drop("arequipa", Path.GetFileName(file), File.ReadAllText(file));
        }

        office.Rabies("run", "arequipa").Exits(0);

        var table = new ReferenceTable(office.Report("arequipa", "2020-02", "scenarios.csv"));
        var rows = Enumerable.Range(0, table.Count).Where(row => table.Text(row, "measure") == "reportedSoFar").ToLookup(row => table.Text(row, "model"));
        var medians = rows["stochastic"].Where(row => table.Text(row, "month") == "2022-12").Select(row => table.Number(row, "median")).ToArray();
        Assert.Equal(["scenario", "model", "month", "measure", "median", "low", "high"], table.Headers);
        Assert.Equal(["stochastic", "ode", "agents"], rows.Select(model => model.Key));
        Assert.All(rows, model => Assert.Equal(4 * 60, model.Count()));
        Assert.Equal(["Sin interrupción", "1 año", "2 años", "3 años"], rows["ode"].Select(row => table.Text(row, "scenario")).Distinct());
        Assert.True(medians is [>= 30, < 2000, _, _] && medians.Zip(medians[1..]).All(pair => pair.First < pair.Second), string.Join(", ", medians));
    }

    [Fact]
    public void A_site_too_young_to_forecast_says_why_and_publishes_no_forecast()
    {
        office.WithSite("town").Rabies("run", "town").Exits(0);

        var step = office.Summary("town", "2024-03").GetProperty("steps").EnumerateArray().Single(step => step.GetProperty("name").GetString() == "forecast");
        Assert.Contains("at least 12 reported months", step.GetProperty("reason").GetString(), StringComparison.Ordinal);
        Assert.False(File.Exists(office.Report("town", "2024-03", "forecast.csv")));
    }
}

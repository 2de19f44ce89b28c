using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Cli.Tests.Forecasts;

public sealed partial class DocumentedDefaultTests : IDisposable
{
    private const string Settings = """
        {
          "parameters": { "dogs": 3000 },
          "agents": { "replicates": 10 },
          "sources": [ { "kind": "cases", "files": "cases*" }, { "kind": "campaigns", "files": "campaigns*" } ]
        }
        """;

    private readonly Office office = new();

    public void Dispose() => office.Dispose();

    [Fact]
    public void Writing_every_documented_default_into_the_settings_changes_no_number()
    {
        var written = JsonNode.Parse(Settings)!;
        written["campaignPlan"] = new JsonObject();
        var defaults = Defaults().ToList();
        foreach (var (path, value) in defaults)
        {
            path[..^1].Aggregate(written, (node, key) => node[key] ??= new JsonObject())[path[^1]] = value;
        }

        var plain = Published(Settings, "plain");
        var explicitly = Published(written.ToJsonString(), "written");

        Assert.Superset(
            new HashSet<string> { "seed", "r0PriorMedian", "r0PriorLogSd", "immunityDays", "alarmLevel", "campaign" },
            defaults.Select(entry => entry.Path[^1]).ToHashSet()
        );
        Assert.Superset(
            new HashSet<string> { "forecast.csv", "interventions.csv", "people.csv" },
            plain.Keys.ToHashSet()
        );
        Assert.Equal(plain, explicitly);
    }

    // The keys of the manual whose text ends in "Default" and a number or truth value, with the heading above each.
    private static IEnumerable<(string[] Path, JsonNode Value)> Defaults()
    {
        string[] section = [];
        foreach (var line in File.ReadLines(Path.Combine(Folders.Repository, "docs", "settings.md")))
        {
            if (line.StartsWith("## ", StringComparison.Ordinal))
            {
                section = line.Split('`') is [_, var name, ..] ? [name] : [];
            }
            else if (KeyWithDefault().Match(line) is { Success: true } row && section is not ["sources"])
            {
                yield return ([.. section, .. row.Groups[1].Value.Split('.')], JsonNode.Parse(row.Groups[2].Value)!);
            }
        }
    }

    [GeneratedRegex(@"^\| `([\w.]+)` .* Default (\d+(?:\.\d+)?|true|false)\b")]
    private static partial Regex KeyWithDefault();

    // The table of parameters rightly says which values were set. The site's name is the only other difference.
    private SortedDictionary<string, string> Published(string settings, string site)
    {
        var months = Enumerable.Range(0, 26).Select(i => $"{new Month(2022, 2) + i},{i * i % 3}\n");
        office.WithSite(site, settings, "month,cases\n" + string.Concat(months));
        office.Drop(site, "campaigns.csv", "date,dogs\n2022-05-10,1200\n2023-05-12,900\n2023-06-12,900\n");
        office.Rabies("run", site, "--month", "2024-03").Exits(0);
        return new(
            Directory
                .GetFiles(office.Report(site, "2024-03", ""), "*.csv", SearchOption.AllDirectories)
                .Where(file => Path.GetFileName(file) != "parameters.csv")
                .ToDictionary(
                    file => Path.GetFileName(file),
                    file => File.ReadAllText(file).Replace(site, "", StringComparison.Ordinal)
                )
        );
    }
}

using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Released;

/// <summary>Two synthetic sites that between them write every file that a month can have.</summary>
public sealed class Published : IDisposable
{
    public Published()
    {
        Office.Clock.SetUtcNow(new(2026, 1, 5, 6, 0, 0, TimeSpan.Zero));
        Office.Rabies("init", "example", "--example").Exits(0);
        foreach (var file in Directory.GetFiles(Office.Home["pipelines/example/inbox"]))
        {
            File.SetLastWriteTimeUtc(file, Office.Clock.GetUtcNow().UtcDateTime);
        }

        Office.Rabies("run", "example").Exits(0);

        // Rabies comes back, a revision changes a count, and then one file is refused and another is late.
        const string Cases = "id,onset,area\n1,2022-01-10,Hill\n2,2025-12-03,Hill\n3,never,Hill\n";
        Office.WithSite(
            "troubled",
            """
            { "sources": [ { "kind": "cases", "files": "cases*" }, { "kind": "humans", "files": "humans*" },
                           { "kind": "campaigns", "files": "campaigns*" }, { "kind": "boundaries", "files": "map*" } ] }
            """,
            Cases
        );
        Office.Rabies("run", "troubled").Exits(0);
        Office.Drop("troubled", "cases.csv", Cases + "4,2025-12-20,Hill\n");
        Office.Drop("troubled", "humans.csv", "month,exposures\n2025-10,3\n");
        Office.Drop("troubled", "campaigns.csv", "nothing,known\nhere,either\n");
        File.Copy(
            Office.Home["pipelines/example/inbox/synthetic-districts.geojson"],
            Office.Home["pipelines/troubled/inbox/map.geojson"]
        );
        Office.Rabies("run", "troubled").Exits(1);
    }

    public static IReadOnlyList<string> Sites { get; } = ["example", "troubled"];

    internal Office Office { get; } = new();

    public string[] FilesOf(string site) => Directory.GetFiles(Office.Home[$"reports/{site}/2025-12"]);

    public void Dispose() => Office.Dispose();
}

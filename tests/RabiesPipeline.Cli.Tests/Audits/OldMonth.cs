using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Audits;

/// <summary>
/// The synthetic example, published for two months and then overtaken: by a correction, a new file, other settings,
/// a new revision of the month before, and at last the loss of the site's whole folder.
/// </summary>
public sealed class OldMonth : IDisposable
{
    public const string Month = "2025-11";

    public OldMonth()
    {
        Office.Clock.SetUtcNow(DateTimeOffset.UtcNow.AddDays(1));
        Office.Rabies("init", "city", "--example").Exits(0);
        var settings = File.ReadAllText(Office.Home["pipelines/city/pipeline.json"])
            .Replace("\"synthetic\": true,", "\"synthetic\": true, \"agents\": { \"replicates\": 20 },");
        Office.Settle("city", settings);
        Office.Rabies("run", "city", "--month", "2025-10").Exits(0);
        Office.Rabies("run", "city", "--month", Month, "--threads", "2").Exits(0);

        Office.Clock.Advance(TimeSpan.FromDays(40));
        Office.Drop(
            "city",
            "synthetic-cases-late.csv",
            "id,district,result,onset\nB0521,Northgate,negative,2025-11-03\nC1,Market,positive,2025-09-14\n"
        );
        Office.Drop("city", "synthetic-humans.csv", "month,exposures,deaths\n2025-10,40,1\n");
        Office.Settle("city", settings.Replace("\"en\"", "\"fr\", \"seed\": 7").Replace("0.25", "0.5"));
        Office.Rabies("run", "city", "--month", "2025-10").Exits(0);
        Directory.Delete(Office.Home["pipelines"], recursive: true);
    }

    internal Office Office { get; } = new();

    public void Dispose() => Office.Dispose();
}

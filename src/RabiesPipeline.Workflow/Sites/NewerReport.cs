using System.Text.Json;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>A published report that its store knows nothing of, as after an older store was put back.</summary>
/// <param name="Stored">The store's newest revision of the month, or 0.</param>
/// <param name="Changes">Why the report was revised, in its own words.</param>
internal sealed record NewerReport(string Folder, Month Month, int Revision, int Stored, string Changes)
{
    public string Finding =>
        $"{Folder} holds revision {Revision}, but the store "
        + $"{(Stored == 0 ? "lacks that month" : $"ends at revision {Stored}")}. {Changes}".TrimEnd();

    public string Problem =>
        $"{Finding} The store is older than the report, and lacks what led to it. Make that withdrawal or correction "
        + $"again, and run {Month}. To go back to revision {Stored}, move that folder away.";

    /// <summary>In month order.</summary>
    public static IReadOnlyList<NewerReport> Of(Home home, string site, IReadOnlyList<StoredRun> runs) =>
        Directory.Exists(home.ReportsOf(site))
            ?
            [
                .. Directory
                    .GetDirectories(home.ReportsOf(site))
                    .Order(StringComparer.Ordinal)
                    .Select(folder =>
                        Month.TryParse(Path.GetFileName(folder), out var month) ? In(folder, month, runs) : null
                    )
                    .OfType<NewerReport>(),
            ]
            : [];

    /// <summary>Null where the folder holds no newer report, or none that can be read.</summary>
    public static NewerReport? In(string folder, Month month, IReadOnlyList<StoredRun> runs)
    {
        try
        {
            var summary = JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")));
            var revision = summary.GetProperty("revision").GetInt32();
            var stored = runs.Count(run => run.Header.Month == month);
            var changes = summary.GetProperty("changes").Deserialize<string[]>() ?? [];
            return revision > stored ? new(folder, month, revision, stored, string.Join(' ', changes)) : null;
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or UnauthorizedAccessException
                        or JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
            )
        {
            return null;
        }
    }
}

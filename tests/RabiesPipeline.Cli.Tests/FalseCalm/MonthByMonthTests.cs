using System.Text;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Tests.FalseCalm;

/// <summary>
/// A site's own list is sent again each month for three years, as it would have grown: one row in five comes up to
/// three months late, and each month a stray row is added and the last one deleted.
/// </summary>
public sealed class MonthByMonthTests
{
    [Theory]
    [InlineData("serengeti", "serengeti_rabid_dogs.csv", 2019, 2022)]
    [InlineData("pemba", "rabid_deid.csv", 2010, 2018)]
    [InlineData("example", "synthetic-cases-2022-2025.csv", 2022, 2025)]
    public void Late_rows_and_small_corrections_hold_nothing(string name, string file, int firstYear, int lastYear)
    {
        var site = Site.Load(
            name == "example" ? Path.Combine(Folders.Repository, "pipelines", name) : Folders.Shared($"sites/{name}")
        );
        var bytes = File.ReadAllBytes(Path.Combine(site.Inbox, file));
        var lines = Encoding.Latin1.GetString(bytes).TrimEnd('\n').Split('\n');
        var source = site.Settings.Sources.First(one => one.Kind == SourceKind.Cases);
        var last = new Month(lastYear, 12);
        var months = Data
            .Reading.SourceReader.Read(new(file, bytes), source, new((last + 60).FirstDay))
            .Records.Cast<CaseRecord>()
            .ToDictionary(row => row.Line - 1, row => row.Month);
        var random = new Seed(1).Stream();
        var delays = Array.ConvertAll(lines, _ => random.Uniform() < 0.2 ? 1 + (int)(3 * random.Uniform()) : 0);
        using var folder = new TemporaryFolder();
        using var store = SiteStore.Open(folder["site.sqlite"]);
        Directory.CreateDirectory(folder["inbox"]);

        foreach (var month in Month.Range(last - 35, last))
        {
            var today = new DateTimeOffset((month + 1).FirstDay.AddDays(4), TimeOnly.MinValue, TimeSpan.Zero);
            var sent = months
                .Where(row => row.Value.Year >= firstYear && row.Value + delays[row.Key] <= month)
                .Select(row => lines[row.Key])
                .ToList();
            string[] list = [lines[0], .. sent, sent[(int)(random.Uniform() * sent.Count)], ""];
            File.WriteAllText(folder[$"inbox/{file}"], string.Join('\n', list), Encoding.Latin1);
            File.SetLastWriteTimeUtc(folder[$"inbox/{file}"], today.UtcDateTime);

            var merged = Ingestion
                .Ingest(store, folder["inbox"], site.Settings.Ingesting(month, today) with { Sources = [source] })
                .Site;

            Assert.All(merged.Files, read => Assert.Null(read.Reading.Refusal));
            Assert.Null(merged.Data.IncompleteIn(month));
        }
    }
}

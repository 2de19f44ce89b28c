using System.IO.Compression;
using Dapper;
using Microsoft.Data.Sqlite;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Cli.Tests.Store;

/// <summary>
/// Each file of <c>tests/fixtures/stores</c> was written by a released version, and must serve every later one.
/// </summary>
public sealed class ReleasedStoreTests : IDisposable
{
    private readonly Office office = new();

    public static TheoryData<string> Stores =>
        [.. Directory.GetFiles(Folders.Fixture("stores"), "*.sqlite.gz").Select(file => Path.GetFileName(file))];

    private string Store => office.Home["data/example.sqlite"];

    [Theory]
    [MemberData(nameof(Stores))]
    public void A_released_store_opens_whole_and_carries_the_next_month(string fixture)
    {
        Unpack(fixture);
        var rows = RowsOfEachTable();

        // A later version may correct a result, but what was stored must be there unaltered, and readable by every
        // step.
        var audit = office.Rabies("audit", "example", "--month", "2025-11", "--out", office.Home["audit"]).Out;
        Assert.Matches("stored files +ok\\s+stored results +ok", audit);
        Assert.DoesNotContain("recomputed Failed", audit);
        Assert.Subset(RowsOfEachTable(), rows);

        office.Clock.SetUtcNow(DateTimeOffset.UtcNow);
        office.Settle("example", File.ReadAllText(office.Home["audit/sources/pipeline.json"]));
        office.Rabies("run", "example", "--month", "2025-12").Exits(0);
        Assert.True(office.Summary("example", "2025-12").GetProperty("cases").GetProperty("total").GetInt32() > 400);
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public void A_migrated_store_gives_its_own_version_back_every_row(string fixture)
    {
        Unpack(fixture);
        var released = office.Home["released.sqlite"];
        var again = office.Home["again.sqlite"];
        File.Copy(Store, released);
        using var both = new SqliteConnection($"Data Source={released};Pooling=False");
        both.Open();
        SiteStore.Open(again, [.. Migrations.Scripts.Take(Migrations.FormatOf(both))]).Dispose();

        using (var migrated = SiteStore.Open(Store))
        {
            Assert.True(OtherFormat.Fill(again, migrated));
        }

        both.Execute("ATTACH @again AS again", new { again });
        Assert.All(both.Query<string>("SELECT name FROM main.sqlite_schema WHERE type = 'table'"), table =>
            Assert.Empty(
                both.Query<string>(
                    $"SELECT 'lost' FROM (SELECT * FROM main.{table} EXCEPT SELECT * FROM again.{table})"
                )
            )
        );
    }

    public void Dispose() => office.Dispose();

    private void Unpack(string fixture)
    {
        Directory.CreateDirectory(office.Home["data"]);
        using var packed = new GZipStream(
            File.OpenRead(Folders.Fixture($"stores/{fixture}")),
            CompressionMode.Decompress
        );
        using var store = File.Create(Store);
        packed.CopyTo(store);
    }

    private HashSet<(string Table, long Rows)> RowsOfEachTable()
    {
        using var store = new SqliteConnection($"Data Source={Store};Pooling=False");
        return
        [
            .. store
                .Query<string>("SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')")
                .Select(table => (table, store.ExecuteScalar<long>($"SELECT count(*) FROM {table}"))),
        ];
    }
}

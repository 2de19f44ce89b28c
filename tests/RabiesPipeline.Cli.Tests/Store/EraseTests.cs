using System.IO.Compression;
using System.Text;
using Dapper;
using Microsoft.Data.Sqlite;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Cli.Tests.Store;

/// <summary>Every name here is synthetic, and begins with <see cref="Name"/>.</summary>
public sealed class EraseTests : IDisposable
{
    private const string Name = "Householder";
    private const string List =
        $"id,onset,contact,notes\n1,2024-01-10,{Name} A,kept\n2,2024-03-03,\"{Name}, B\",\n3,2024-03-18,{Name} C,\n";

    private readonly Office office = new Office().WithSite("town", cases: List);

    public EraseTests() => office.Rabies("run", "town").Exits(0);

    private string Store => office.Home["data/town.sqlite"];

    [Fact]
    public void No_byte_of_the_home_keeps_a_value_and_the_months_audit()
    {
        // Long enough to be kept in pieces, with a row that has too many cells.
        var more = Enumerable.Range(4, 40).Select(id => $"{id},2024-03-20,{Name} {id},{new string('x', 2000)}\n");
        var longer = List + string.Concat(more) + $"50,2024-03-21,{Name}, {Name} D,late\n";
        var inbox = office.Drop("town", "cases.csv", longer);
        var saved = File.GetLastWriteTimeUtc(inbox);
        var headless = office.Drop("town", "cases-bare.csv", $"7,2024-03-05,{Name} A\n8,2024-03-06,{Name} E\n");
        Assert.DoesNotContain(Name, office.Rabies("run", "town").Exits(1).Error);
        office.Rabies("backup").Exits(0);
        office.Rabies("audit", "town", "--month", "2024-03", "--out", office.Home["audit"]).Exits(0);
        WriteFormat3(Store + ".format-3.backup");

        Assert.Contains("Nothing was changed", Erase().Exits(0).Out);
        Assert.Equal(longer, File.ReadAllText(inbox));
        Assert.Contains(Store, Holders());
        Erase("--yes").Exits(0);

        Assert.Empty(Holders());
        Assert.StartsWith("id,onset,contact,notes\n1,2024-01-10,,kept\n2,2024-03-03,,\n", File.ReadAllText(inbox));
        Assert.Equal("7,2024-03-05,\n8,2024-03-06,\n", File.ReadAllText(headless));
        Assert.Equal(saved, File.GetLastWriteTimeUtc(inbox));
        Assert.All(["1", "2"], revision => Assert.Contains("\"contact\" was erased", Audit(revision).Exits(0).Out));
        Assert.Contains("Nothing changed", office.Rabies("run", "town").Exits(1).Out);
        using var old = SiteStore.OpenAsItIs(Store + ".format-3.backup");
        Assert.Equal(3, Migrations.FormatOf(old.Connection));
        Assert.Empty(old.Damage());
    }

    [Fact]
    public void Later_files_are_stored_without_the_column_or_not_at_all()
    {
        Erase("--yes").Exits(0);
        var inbox = office.Drop("town", "cases.csv", List + $"4,2024-03-20,{Name} D,\n");
        var headless = office.Drop("town", "cases-bare.csv", $"7,2024-03-05,{Name} F\n");

        office.Rabies("run", "town").Exits(1);

        Assert.Equal([headless, inbox], Holders());
        Assert.Equal(4, office.Summary("town", "2024-03").GetProperty("cases").GetProperty("total").GetInt32());
        Assert.Contains("Nothing changed", office.Rabies("run", "town").Exits(1).Out);
        Audit("2").Exits(0);
    }

    [Fact]
    public void An_erasure_that_stops_within_the_store_changes_nothing_and_can_be_given_again()
    {
        Change(Store, "CREATE TRIGGER stop BEFORE INSERT ON erasure BEGIN SELECT RAISE(ABORT, 'stopped'); END");

        Erase("--yes").Exits(1);

        Assert.Equal(2, Holders().Count);
        Audit("1").Exits(0);
        Change(Store, "DROP TRIGGER stop");
        Erase("--yes").Exits(0);
        Assert.Empty(Holders());
        Change(Store, "UPDATE content SET bytes = x'00' WHERE sha256 IN (SELECT sha256 FROM file_version)");
        Assert.Contains("was altered", Audit("1").Exits(1).Out);
    }

    [Theory]
    [InlineData("onset", "would give other rows")]
    [InlineData("contacts", "No file of town has")]
    public void A_column_that_is_read_or_absent_is_refused(string header, string message)
    {
        var before = File.ReadAllBytes(Store);

        Assert.Contains(message, office.Rabies("erase", "town", "--column", header, "--yes").Exits(2).Error);
        Assert.Equal(before, File.ReadAllBytes(Store));
        Assert.Equal(List, File.ReadAllText(office.Home["pipelines/town/inbox/cases.csv"]));
    }

    public void Dispose() => office.Dispose();

    private static void Change(string store, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={store};Pooling=False");
        connection.Execute(sql);
    }

    // As version 1.0.0 left it, with a refusal that quotes a cell.
    private static void WriteFormat3(string path)
    {
        using var old = SiteStore.Open(path, [.. Migrations.Scripts.Take(3)]);
        old.Connection.Execute(
            $$"""
            INSERT INTO file_version VALUES (1, 'cases.csv', @hash);
            INSERT INTO arrival VALUES (1, '2024-04-05', '2024-04-05');
            INSERT INTO reading VALUES (1, 1, 'Cases', '{"kind":"cases","files":"*"}', '{"today":"2024-04-05"}', '', 'Line 2 has {{Name}} A');
            INSERT INTO fault VALUES (1, 0, 2, 'Row', 'row', '1 {{Name}} A', '', '')
            """,
            new { hash = old.Contents.Add(Encoding.UTF8.GetBytes(List)) }
        );
    }

    private static IEnumerable<byte[]> Unpacked(string path)
    {
        yield return File.ReadAllBytes(path);
        if (!path.EndsWith("town.sqlite", StringComparison.Ordinal))
        {
            yield break;
        }

        using var connection = new SqliteConnection($"Data Source={path};Pooling=False");
        foreach (
            var (isPiece, packed) in connection.Query<(bool, byte[])>(
                "SELECT 1, packed FROM piece UNION ALL SELECT 0, bytes FROM checkpoint"
            )
        )
        {
            using var plain = new MemoryStream();
            using Stream stream = isPiece
                ? new DeflateStream(new MemoryStream(packed), CompressionMode.Decompress)
                : new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress);
            stream.CopyTo(plain);
            yield return plain.ToArray();
        }
    }

    private List<string> Holders() =>
        [
            .. Directory
                .GetFiles(office.Home.Root, "*", SearchOption.AllDirectories)
                .Where(path =>
                    Unpacked(path)
                        .Any(bytes => Encoding.Latin1.GetString(bytes).Contains(Name, StringComparison.Ordinal))
                )
                .Order(StringComparer.Ordinal),
        ];

    private Printed Erase(params string[] more) => office.Rabies(["erase", "town", "--column", "contact", .. more]);

    private Printed Audit(string revision) =>
        office.Rabies("audit", "town", "--month", "2024-03", "--revision", revision);
}

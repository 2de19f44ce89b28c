using System.Security.Cryptography;
using System.Text;
using Dapper;
using Microsoft.Data.Sqlite;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Audits;

public sealed class AlterationTests : IDisposable
{
    private readonly Office office = new Office().WithSite("town");

    public AlterationTests() => office.Rabies("run", "town").Exits(0);

    [Theory]
    [InlineData(
        "UPDATE content SET bytes = CAST('id,onset' AS BLOB) WHERE sha256 IN (SELECT sha256 FROM file_version)",
        "the stored copy of cases.csv was altered"
    )]
    [InlineData(
        "UPDATE content SET bytes = CAST('{}' AS BLOB) WHERE sha256 IN (SELECT settings_sha256 FROM run)",
        "the stored copy of pipeline.json was altered"
    )]
    [InlineData(
        "UPDATE content SET bytes = x'00' WHERE sha256 IN (SELECT sha256 FROM run_output WHERE name = 'bulletin.pdf')",
        "the stored copy of bulletin.pdf was altered"
    )]
    [InlineData("DELETE FROM own_case_row WHERE line = 2", "the stored rows of cases.csv were altered")]
    [InlineData(
        "UPDATE run_step SET json = json_set(json, '$.r0.value', 9) WHERE name = 'calibrate'",
        "the stored result of calibrate was altered"
    )]
    [InlineData("UPDATE run SET seed = 2", "what went into the step")]
    public void A_change_to_the_store_is_noticed(string change, string finding)
    {
        Store(store => store.Execute(change));

        var printed = Audit().Exits(1).Out;

        Assert.Contains(finding, printed);
        Assert.DoesNotContain("identical", printed);
    }

    [Fact]
    public void A_changed_bulletin_is_noticed_and_left_as_it_is()
    {
        var bulletin = office.Report("town", "2024-03", "bulletin.pdf");
        File.AppendAllText(bulletin, "x");

        Assert.Contains($"{bulletin} was altered", Audit().Exits(1).Out);
        Assert.Equal((byte)'x', File.ReadAllBytes(bulletin)[^1]);
    }

    [Fact]
    public void A_value_that_another_version_found_is_shown_with_the_size_of_the_difference()
    {
        Store(store =>
        {
            var json = store.ExecuteScalar<string>(
                "SELECT json_set(json, '$.cases.counts[0]', 4) FROM run_step WHERE name = 'ingest'"
            )!;
            var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"Done\n{json}")));
            store.Execute(
                "UPDATE run_step SET json = @json, result_sha256 = @hash WHERE name = 'ingest'; UPDATE run SET version = '0.9.0'",
                new { json, hash }
            );
        });

        var printed = Audit("--step", "ingest").Exits(1).Out;

        Assert.Contains("cases.counts[0]: stored 4, recomputed 2 (difference -2, -50%)", printed);
        Assert.Contains("the run used 0.9.0", printed);
        Assert.DoesNotContain("altered", printed);
    }

    [Fact]
    public void An_audit_will_not_write_among_the_reports() =>
        Assert.Contains("never changes", Audit("--out", office.Report("town", "2024-03", ".")).Exits(2).Error);

    public void Dispose() => office.Dispose();

    private Printed Audit(params string[] more) => office.Rabies(["audit", "town", "--month", "2024-03", .. more]);

    private void Store(Action<SqliteConnection> change)
    {
        using var store = new SqliteConnection($"Data Source={office.Home["data/town.sqlite"]};Pooling=False");
        change(store);
    }
}

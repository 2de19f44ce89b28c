using System.Text.Json;
using Microsoft.Data.Sqlite;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Runs;

public sealed class HostileTextTests
{
    private static readonly string[] Areas =
    [
        "=SUM(1+1)",
        "@Ward;+B2",
        "x'); DROP TABLE case_row;--",
        "{count} %s {0}",
        @") Tj ET \ (<b>",
    ];

    [Fact]
    public void Users_text_stays_text_in_the_store_the_bulletin_the_tables_the_logs_and_the_terminal()
    {
        var rows = Enumerable
            .Range(0, 150)
            .Select(row => $"{new DateOnly(2021, 10, 1).AddDays(6 * row):O},\"{Areas[row % Areas.Length]}\",dog\n");
        using var office = new Office().WithSite(
            "town",
            cases: $"onset,area,species\n{string.Concat(rows)}2024-03-01,North,\"\u001b[2J\nforged\"\n"
        );
        office.Drop("town", "cases =1+1 {file}.csv", "\u001b]0;title\u0007,\"a\nforged\"\n1,2\n");

        var run = office.Rabies("run", "town").Exits(1);
        var check = office.Rabies("check", "town").Exits(1);

        Assert.Equal(150, office.Summary("town", "2024-03").GetProperty("cases").GetProperty("total").GetInt32());
        Assert.Equal(Areas.Order(StringComparer.Ordinal), StoredAreas(office));

        var bulletin = office.BulletinText("town", "2024-03");
        Assert.All(Areas.Append("cases =1+1 {file}.csv"), text => Assert.Contains(text, bulletin));

        var tables = string.Concat(
            Directory.GetFiles(office.Report("town", "2024-03", ""), "*.csv").Select(File.ReadAllText)
        );
        Assert.Contains("'=SUM(1+1)", tables);
        Assert.DoesNotMatch("(?m)(^|[,;])\"?([=@+]|-[^0-9])", tables);

        var logs = Directory.GetFiles(office.Home["logs"]).SelectMany(File.ReadAllLines).ToArray();
        Assert.NotEmpty(logs);
        Assert.All(logs, line => Assert.Equal(JsonValueKind.Object, JsonElement.Parse(line).ValueKind));
        Assert.DoesNotMatch(
            "(?m)[\u001b\u0007]|^forged",
            string.Join('\n', [run.Out, run.Error, check.Out, check.Error, .. logs])
        );
    }

    private static List<string> StoredAreas(Office office)
    {
        var store = Directory
            .GetFiles(office.Home["data"], "town.*")
            .First(path => Path.GetExtension(path) is ".db" or ".sqlite");
        using var connection = new SqliteConnection($"Data Source={store};Mode=ReadOnly;Pooling=False");
        connection.Open();
        using var command = new SqliteCommand("SELECT DISTINCT area FROM case_row ORDER BY area", connection);
        using var rows = command.ExecuteReader();
        return [.. rows.Cast<System.Data.IDataRecord>().Select(row => row.GetString(0))];
    }
}

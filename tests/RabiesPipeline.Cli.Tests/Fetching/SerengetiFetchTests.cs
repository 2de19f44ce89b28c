using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Testing.Servers;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Tests.Fetching;

public sealed class SerengetiFetchTests
{
    private const string Columns = """
        "columns": { "id": "ID", "area": "Village", "onset": "Symptoms.started", "bitten": "Date.bitten", "month": null,
                     "illFor": "Infectious.period", "illForUnit": "Infectious.period.units" }
        """;

    [Theory]
    [InlineData("file")]
    [InlineData("dhis2")]
    [InlineData("kobo")]
    [InlineData("odk")]
    public void Each_service_gives_the_counts_of_the_file_and_the_month_audits_with_the_server_gone(string service)
    {
        var text = File.ReadAllText(Folders.Shared("sites/serengeti/inbox/serengeti_rabid_dogs.csv"));
        using var office = new Office();
        void Settle(string site, string from, string keys) =>
            office.Settle(
                site,
                $$"""{ "from": "{{from}}", "until": "2022-12", "sources": [ { "kind": "cases", {{keys}} } ] }"""
            );
        SiteData Read(string site) =>
            SiteSnapshot.Of(new Home(office.Home.Root).Load(site), office.Clock.GetUtcNow()).Merged.Data;
        Settle("dropped", "2002-01", $""" "files": "cases.csv", {Columns} """);
        office.Drop("dropped", "cases.csv", text);
        var expected = Read("dropped");
        using var server = new WebServer(
            service switch
            {
                "file" => _ => new(200, text),
                "dhis2" => AsTotals(expected).Answer,
                _ => AsForm(text).Answer,
            }
        );
        using var token = new Token(FormService.SecretOf(service), server);
        var keys =
            $"{token.Keys}, "
            + service switch
            {
                "file" => Columns,
                "dhis2" => Dhis2Service.Keys.Replace("\"level\"", "\"from\": \"2002-01\", \"level\""),
                _ => $"{Columns}, {FormService.Keys(service)}",
            };
        Settle("fetched", "2002-01", keys);

        var fetched = Read("fetched");

        Assert.True(expected.Cases.Total > 3000);
        Assert.Equal(expected.Cases.Counts, fetched.Cases.Counts);
        Assert.All(expected.Areas, area =>
            Assert.Equal(area.Cases.Counts, fetched.Areas.Single(one => one.Name == area.Name).Cases.Counts)
        );

        // A series shorter than a year has no forecast, which would take most of this test's time.
        Settle("fetched", "2022-02", keys);
        office.Rabies("run", "fetched").Exits(0);
        server.Dispose();
        Assert.Contains("identical", office.Rabies("audit", "fetched", "--month", "2022-12").Exits(0).Out);
    }

    private static Dhis2Service AsTotals(SiteData data)
    {
        var dhis2 = new Dhis2Service([.. data.Areas.Select(area => area.Name), "Elsewhere"]);
        foreach (var month in data.Cases.Months)
        {
            var counts = data.Areas.Select(area => area.Cases[month]!.Value).ToList();
            foreach (var (unit, count) in counts.Append(data.Cases[month]!.Value - counts.Sum()).Index())
            {
                dhis2.Report(month.ToString(), unit, count);
            }
        }

        return dhis2;
    }

    private static FormService AsForm(string text)
    {
        var form = new FormService();
        using var table = new Microsoft.VisualBasic.FileIO.TextFieldParser(new StringReader(text))
        {
            Delimiters = [","],
        };
        var headers = table.ReadFields()!;
        while (table.ReadFields() is { } row)
        {
            form.Submit([.. headers.Zip(row, (question, answer) => $"{question}={answer}")]);
        }

        return form;
    }
}

using System.Globalization;
using System.Text.Json;
using RabiesPipeline.Data.Fetching;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Testing.Servers;

namespace RabiesPipeline.Data.Tests.Fetching;

public sealed class Dhis2FetchTests
{
    private const string Token = "d2pat_synthetic";
    private const string Demo = """ "unit": "ImspTQPwCqd", "level": 2 """;

    private readonly Dhis2Service dhis2 = new("North", "South") { Token = Token };

    public Dhis2FetchTests()
    {
        dhis2.Report("2024-03", 0, 2);
        dhis2.Report("2024-03", 1, 1);
        dhis2.Report("2024-04", 0, 0);
        dhis2.Report("2024-04", 1, 0);
        dhis2.Report("2024-06", 0, 3, completed: 0);
    }

    [Fact]
    public void A_completed_blank_is_zero_and_silence_is_not_reported()
    {
        using var remote = Serve();

        var data = remote.Site.Ingest().Data;

        Assert.Equal([3, 0, null, 3], data.Cases.Counts);
        Assert.Equal([1, 0, null, null], data.Areas.Single(area => area.Name == "South").Cases.Counts);
        Assert.Equal(Shortfall.AreasAbsent, data.IncompleteIn(new(2024, 6))?.Cause);

        remote.Site.Today = new(2024, 8, 5);
        Assert.Equal([3, 0, null, 3, null], remote.Site.Cases());
        Assert.Single(remote.Versions);
    }

    [Fact]
    public void An_area_with_some_of_its_forms_gives_no_zero_and_no_whole_month()
    {
        dhis2.FormsExpected = 3;
        dhis2.Report("2024-06", 0, 3, completed: 2);
        dhis2.Report("2024-06", 1, 0, completed: 3);
        using var remote = Serve();

        var data = remote.Site.Ingest().Data;

        Assert.Equal([3, null, null, 3], data.Cases.Counts);
        Assert.Equal(new(new(2024, 6), Shortfall.FormsMissing, 1), data.IncompleteIn(new(2024, 6)));
    }

    [Fact]
    public void Two_units_of_one_name_stay_two_areas()
    {
        var twins = new Dhis2Service("Central", "central");
        twins.Report("2024-06", 0, 1);
        twins.Report("2024-06", 1, 2);
        using var remote = new Remote(twins.Answer, Dhis2Service.Keys);

        Assert.Equal([1, 2], remote.Site.Ingest().Data.Areas.Select(area => area.Cases.Total));
    }

    [Theory]
    [InlineData("humans", "exposures")]
    [InlineData("campaigns", "dogs")]
    public void People_and_doses_are_fetched_too(string kind, string field)
    {
        using var remote = new Remote(
            dhis2.Answer,
            Dhis2Service.Keys.Replace("\"count\"", $"\"{field}\""),
            Token,
            kind: kind
        );

        var data = remote.Site.Ingest().Data;

        Assert.Equal(6, data.Humans.Sum(row => row.Exposures) + data.Campaigns.Sum(row => row.Dogs));
    }

    [Fact]
    public void An_expired_token_another_calendar_and_old_tables_are_each_told_with_their_remedy()
    {
        using var remote = Serve();
        dhis2.TablesBuiltOn = new(2024, 6, 30);
        Assert.Contains("since the end of 2024-06", remote.Fails("stale"));

        dhis2.Calendar = "ethiopian";
        Assert.Contains("not Gregorian", remote.Fails("unusable"));

        dhis2.Token = "another";
        Assert.Contains("30 days", remote.Fails("denied"));
    }

    // Beside completed forms, the missing values would be zeros.
    [Theory]
    [InlineData("Misspelt001")]
    [InlineData($"{Dhis2Service.Element}.Misspelt001")]
    public void An_element_that_the_server_does_not_know_is_not_zero(string element)
    {
        using var remote = new Remote(dhis2.Answer, Dhis2Service.Keys.Replace(Dhis2Service.Element, element), Token);

        Assert.Contains("Misspelt001", remote.Fails("unusable"));
    }

    [Theory]
    [InlineData("2.37")]
    [InlineData("2.41")]
    public void Recorded_replies_give_their_sums_by_district(string version)
    {
        const string Keys =
            $$""" "dhis2": { "dataSet": "QX4ZTUbOt3a", "count": ["fbfJHSPpUQD"], "from": "2023-06", {{Demo}} } """;
        var (recorded, units) = (Recorded(version), Recorded("2.41"));
        var tables = recorded.Where(reply => reply.Url.Contains("LEVEL-2")).Select(reply => reply.Body).ToList();

        // The recordings are of one month each, and a request is for twelve.
        foreach (var table in tables)
        {
            var rows = JsonElement
                .Parse(table)
                .GetProperty("rows")
                .EnumerateArray()
                .Select(row => row.EnumerateArray().Select(cell => cell.GetString()!).ToArray())
                .Where(row => row[0] == "fbfJHSPpUQD")
                .ToList();
            using var remote = new Remote(
                request =>
                    request.Path switch
                    {
                        "/api/dataSets/QX4ZTUbOt3a" => Dhis2Service.DataSetOf("fbfJHSPpUQD"),
                        "/api/analytics" => new(200, table),
                        _ => Replay(request, request.Path == "/api/system/info" ? recorded : units),
                    },
                Keys
            );
            remote.Site.Today = new(2023, 9, 5);

            var data = remote.Site.Ingest().Data;

            static double Sum(IEnumerable<string[]> some) =>
                some.Sum(row => double.Parse(row[4], CultureInfo.InvariantCulture));
            Assert.Equal(Sum(rows), data.Cases.Total);
            Assert.Equal(rows[0][3].Insert(4, "-"), data.Cases.First.ToString());
            Assert.Equal(
                Sum(rows.Where(row => row[2] == "O6uvpzGd5pu")),
                data.Areas.Single(area => area.Name == "Bo").Cases.Total
            );
        }

        Assert.Equal(3, tables.Count);
    }

    [Fact]
    public void Recorded_units_give_the_map_and_recorded_levels_the_choice()
    {
        var recorded = Recorded("2.41");
        using var remote = new Remote(
            request => Replay(request, recorded),
            $$""" "dhis2": { {{Demo}} } """,
            kind: "boundaries"
        );

        var areas = remote.Site.Ingest().Data.Areas;

        Assert.Equal(13, areas.Count(area => area.IsOnMap));
        Assert.Contains("Kenema", areas.Single(area => area.Name == "Bo").Neighbours);
        var source = remote.Site.Sources[0];
        var levels = Choices.Next(source with { Dhis2 = source.Dhis2! with { Level = null } }, remote.Site.Network);
        Assert.Equal(["National", "District", "Chiefdom", "Facility"], levels!.Answers.Select(level => level.Meaning));
    }

    private static List<(string Url, string Body)> Recorded(string version) =>
        [
            .. File.ReadLines(Folders.Shared($"dhis2/recorded-{version}.jsonl"))
                .Select(line => JsonElement.Parse(line))
                .Select(reply => (reply.GetProperty("url").GetString()!, reply.GetProperty("body").GetString()!)),
        ];

    private static Reply Replay(Request request, List<(string Url, string Body)> recorded) =>
        new(
            200,
            recorded
                .First(reply =>
                    reply.Url.Split('?')[0] == request.Path
                    && reply.Url.Contains("page=2") == (request["page"] is ["2"])
                )
                .Body
        );

    private Remote Serve() => new(dhis2.Answer, Dhis2Service.Keys, Token);
}

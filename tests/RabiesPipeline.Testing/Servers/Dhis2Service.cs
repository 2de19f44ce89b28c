using System.Globalization;

namespace RabiesPipeline.Testing.Servers;

/// <summary>Answers as DHIS2 is documented to, with synthetic data. Like DHIS2, it gives no row for a zero.</summary>
public sealed class Dhis2Service(params IReadOnlyList<string> units)
{
    public const string DataSet = "RabiesForm1";
    public const string Element = "RabidDogs01";
    public const string Root = "TheCountry1";

    /// <summary>The keys of a source that takes these data.</summary>
    public const string Keys =
        $$""" "dhis2": { "dataSet": "{{DataSet}}", "count": ["{{Element}}"], "unit": "{{Root}}", "level": 2 } """;

    private const int PageSize = 1000;

    private readonly Dictionary<(string Period, int Unit), (int Cases, int Completed)> reports = [];

    /// <summary>Null lets anybody in.</summary>
    public string? Token { get; set; }

    public string Calendar { get; set; } = "iso8601";

    public DateOnly TablesBuiltOn { get; set; } = new(2100, 1, 1);

    /// <summary>In each unit.</summary>
    public int FormsExpected { get; set; } = 1;

    /// <param name="month">As YYYY-MM.</param>
    /// <param name="unit">Its place among the units.</param>
    public void Report(string month, int unit, int cases, int completed = 1) =>
        reports[(month.Replace("-", ""), unit)] = (cases, completed);

    public Reply Answer(Request request) =>
        Token is not null && request.Authorization != $"ApiToken {Token}"
            ? new(401, """{"httpStatusCode":401}""")
            : request.Path switch
            {
                "/api/system/info" => Reply.Json(
                    new { calendar = Calendar, lastAnalyticsTableSuccess = $"{TablesBuiltOn:O}T02:00:00.000" }
                ),
                "/api/dataSets" => Reply.Json(
                    new
                    {
                        dataSets = new[]
                        {
                            new
                            {
                                id = "WeeklyForm1",
                                name = "Weekly diseases",
                                periodType = "Weekly",
                            },
                            new
                            {
                                id = DataSet,
                                name = "Animal rabies",
                                periodType = "Monthly",
                            },
                        },
                    }
                ),
                $"/api/dataSets/{DataSet}" => DataSetOf(Element),
                "/api/me" => Reply.Json(new { organisationUnits = new[] { new { id = Root, name = "Country" } } }),
                "/api/filledOrganisationUnitLevels" => Reply.Json(
                    new[] { new { level = 1, name = "National" }, new { level = 2, name = "District" } }
                ),
                "/api/organisationUnits" => Units(int.Parse(request["page"][0], CultureInfo.InvariantCulture)),
                "/api/analytics" => Analytics(request),
                _ => new(404),
            };

    public static Reply DataSetOf(params string[] elements) =>
        Reply.Json(
            new
            {
                periodType = "Monthly",
                dataSetElements = elements.Select(id => new
                {
                    dataElement = new
                    {
                        id,
                        name = "Rabid dogs",
                        aggregationType = "SUM",
                    },
                }),
            }
        );

    private static string Id(int unit) => $"Unit{unit:0000000}";

    private Reply Units(int page) =>
        Reply.Json(
            new
            {
                pager = new
                {
                    page,
                    total = units.Count,
                    pageCount = (units.Count + PageSize - 1) / PageSize,
                },
                organisationUnits = units
                    .Select(
                        (name, unit) =>
                            new
                            {
                                id = Id(unit),
                                name,
                                level = 2,
                                path = $"/{Root}/{Id(unit)}",
                            }
                    )
                    .Skip((page - 1) * PageSize)
                    .Take(PageSize),
            }
        );

    private Reply Analytics(Request request)
    {
        string[] Asked(string dimension) =>
            request["dimension"].Single(one => one.StartsWith(dimension, StringComparison.Ordinal))[3..].Split(';');
        var rows = (
            from period in Asked("pe")
            from unit in Enumerable.Range(0, units.Count)
            let report = reports.GetValueOrDefault((period, unit))
            from item in Asked("dx")
            let value = item switch
            {
                Element => report.Cases,
                $"{DataSet}.ACTUAL_REPORTS" => report.Completed,
                $"{DataSet}.EXPECTED_REPORTS" => FormsExpected,
                _ => 0,
            }
            where value > 0
            select new[] { item, Id(unit), period, $"{value}.0" }
        ).ToArray();
        Random.Shared.Shuffle(rows);
        return Reply.Json(
            new
            {
                headers = "dx ou pe value".Split(' ').Select(name => new { name }),
                metaData = new { dimensions = new { dx = Asked("dx").Where(item => item == Element) } },
                rows,
                height = rows.Length,
            }
        );
    }
}

using System.Globalization;
using System.Text.Json;
using RabiesPipeline.Data.Fetching.Http;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Data.Fetching.Dhis2;

/// <summary>Something on a server that a person picks by its name.</summary>
internal sealed record Named(string Id, string Name);

/// <param name="Name">Unlike that of any other unit of its level in the site.</param>
internal sealed record Unit(string Id, string Name, JsonElement Geometry);

/// <summary>The requests that are made of DHIS2's web API.</summary>
internal sealed class Dhis2Server
{
    private readonly Connection connection;

    public Dhis2Server(Connection connection)
    {
        this.connection = connection;
        connection.Authorization = connection.Secret?.Header("ApiToken");
    }

    /// <summary>The day on which the analytics tables were last built. Null where they never were.</summary>
    /// <exception cref="FetchException">The server's months are not Gregorian.</exception>
    public DateOnly? TablesBuiltOn()
    {
        var info = connection.Json("api/system/info");
        if (info.Text("calendar") is not ("iso8601" or "gregorian"))
        {
            throw FetchException.Unusable(
                "the server's calendar is not Gregorian, so its months are not those of the bulletin. "
                    + "Export the data as a file, and set \"calendar\" on its source."
            );
        }

        DateOnly? Day(string key) =>
            DateOnly.TryParseExact(info.At(key).AsText()?.Split('T')[0], "yyyy-MM-dd", out var day) ? day : null;

        // The second is that of continuous analytics, which adds the latest changes between whole builds.
        return new[] { Day("lastAnalyticsTableSuccess"), Day("lastAnalyticsTablePartitionSuccess") }.Max();
    }

    public List<Named> MonthlyDataSets() =>
        Names(
            connection
                .Json("api/dataSets?fields=id,name,periodType&paging=false")
                .Items("dataSets")
                .Where(set => set.At("periodType").AsText() == "Monthly")
        );

    /// <summary>The data elements of a monthly data set that are added up over units.</summary>
    public List<Named> Elements(string dataSet)
    {
        var set = connection.Json(
            $"api/dataSets/{Uri.EscapeDataString(dataSet)}"
                + "?fields=periodType,dataSetElements%5BdataElement%5Bid,name,aggregationType%5D%5D"
        );
        return set.Text("periodType") == "Monthly"
            ? Names(
                set.Items("dataSetElements")
                    .Select(entry => entry.At("dataElement"))
                    .Where(element => element.At("aggregationType").AsText() == "SUM")
            )
            : throw FetchException.Unusable("the data set is not monthly. Name one that is, or export it as a file.");
    }

    /// <summary>The units whose data the user may see, and those directly below them.</summary>
    public List<Named> OwnUnits()
    {
        const string Fields = "%5Bid,name,children%5Bid,name%5D%5D";
        var user = connection.Json($"api/me?fields=dataViewOrganisationUnits{Fields},organisationUnits{Fields}");
        static List<JsonElement> Listed(JsonElement list) =>
            list.ValueKind == JsonValueKind.Array ? [.. list.Items()] : [];
        var own = Listed(user.At("dataViewOrganisationUnits")) is [_, ..] viewed
            ? viewed
            : Listed(user.At("organisationUnits"));
        return [.. Names(own), .. Names(own.SelectMany(unit => Listed(unit.At("children"))))];
    }

    public List<(long Level, string Name)> Levels() =>
        [
            .. connection
                .Json("api/filledOrganisationUnitLevels")
                .Items()
                .Select(level => (level.Number("level"), level.Text("name")))
                .OrderBy(level => level.Item1),
        ];

    /// <summary>The site's areas, in the order of their names.</summary>
    public List<Unit> Units(Dhis2Settings settings, bool withShapes)
    {
        var units = connection
            .Retry(() => AllUnits(settings, withShapes))
            .Where(unit => unit.Number("level") == settings.Level && unit.Text("path").Contains(settings.Unit!))
            .Select(unit => new Unit(unit.Text("id"), unit.Text("name").Trim(), unit.At("geometry")))
            .GroupBy(unit => TextKey.Of(unit.Name))
            .SelectMany(alike =>
                alike.Count() == 1 ? alike : alike.Select(unit => unit with { Name = $"{unit.Name} ({unit.Id})" })
            )
            .OrderBy(unit => unit.Name, StringComparer.Ordinal)
            .ToList();
        return units.Count > 0
            ? units
            : throw FetchException.Unusable(
                $"the unit {settings.Unit} has no units of level {settings.Level}. Correct \"unit\" or \"level\"."
            );
    }

    public Fetched Boundaries(Dhis2Settings settings)
    {
        var units = Units(settings, withShapes: true);
        var features = units
            .Where(unit => unit.Geometry.At("type").AsText() is "Polygon" or "MultiPolygon")
            .Select(unit => new
            {
                Type = "Feature",
                Properties = new { Area = unit.Name },
                Geometry = new
                {
                    Type = unit.Geometry.Text("type"),
                    Coordinates = unit.Geometry.Items("coordinates").ToList(),
                },
            })
            .ToList();
        return features.Count > 0
            ? new(
                JsonSerializer.SerializeToUtf8Bytes(new { Type = "FeatureCollection", features }, StoredJson.Options),
                $"the outlines of {features.Count} of {units.Count} DHIS2 units"
            )
            : throw FetchException.Unusable(
                $"no unit of level {settings.Level} has an outline. Give the map as a file, or remove this source."
            );
    }

    /// <summary>The values of some items in some months, summed up to the site's areas.</summary>
    /// <param name="needed">The items that the server must know. It passes over an unknown one in silence.</param>
    public IEnumerable<(string Item, string Unit, Month Month, decimal Value)> Analytics(
        Dhis2Settings settings,
        IEnumerable<string> items,
        IEnumerable<string> needed,
        IEnumerable<Month> months
    )
    {
        var periods = months.ToDictionary(month => month.ToString().Replace("-", ""));
        var reply = connection.Json(
            $"api/analytics?dimension=dx:{string.Join("%3B", items)}&dimension=pe:{string.Join("%3B", periods.Keys)}"
                + $"&dimension=ou:LEVEL-{settings.Level}%3B{settings.Unit}&ignoreLimit=true&skipRounding=true"
        );
        var known = reply.At("metaData").At("dimensions").Items("dx").Select(Json.AsText);
        if (needed.Except(known).FirstOrDefault() is { } unknown)
        {
            throw FetchException.Unusable($"the server's analytics do not know {unknown}. Correct the id.");
        }

        var headers = reply.Items("headers").Select(header => header.Text("name")).ToList();
        if (reply.Items("rows").Count() != reply.Number("height"))
        {
            throw FetchException.Broken("a table lacks some of its rows");
        }

        foreach (var row in reply.Items("rows"))
        {
            string Cell(string name) =>
                row.Items().ElementAtOrDefault(headers.IndexOf(name)).AsText()
                ?? throw FetchException.Broken($"a row has no \"{name}\"");
            yield return periods.TryGetValue(Cell("pe"), out var month)
            && decimal.TryParse(Cell("value"), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && Math.Abs(value) < int.MaxValue
                ? (Cell("dx"), Cell("ou"), month, value)
                : throw FetchException.Broken("a row has a month that was not asked for, or a value that is no count");
        }
    }

    private static List<Named> Names(IEnumerable<JsonElement> things) =>
        [
            .. things
                .Select(thing => new Named(thing.Text("id"), thing.Text("name")))
                .OrderBy(thing => thing.Name, StringComparer.OrdinalIgnoreCase),
        ];

    // By page number, since a server behind a proxy gives its inner address in the link to the next page.
    private List<JsonElement> AllUnits(Dhis2Settings settings, bool withShapes)
    {
        var units = new Dictionary<string, JsonElement>();
        for (var page = 1; ; page++)
        {
            var reply = connection.Json(
                $"api/organisationUnits?fields=id,name,level,path{(withShapes ? ",geometry" : "")}"
                    + $"&filter=path:like:{settings.Unit}&filter=level:eq:{settings.Level}"
                    + $"&order=id:asc&pageSize=1000&page={page}"
            );
            var added = reply.Items("organisationUnits").Count(unit => units.TryAdd(unit.Text("id"), unit));
            if (added == 0 || page >= reply.At("pager").Number("pageCount"))
            {
                return units.Count == reply.At("pager").Number("total")
                    ? [.. units.Values]
                    : throw FetchException.Broken("the pages of units do not add up to their number");
            }
        }
    }
}

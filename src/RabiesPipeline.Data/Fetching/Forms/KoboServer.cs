using System.Globalization;
using System.Text.Json;
using RabiesPipeline.Data.Fetching.Http;

namespace RabiesPipeline.Data.Fetching.Forms;

/// <summary>The requests that are made of KoboToolbox's API, version 2.</summary>
internal sealed class KoboServer
{
    private readonly Connection connection;

    public KoboServer(Connection connection)
    {
        this.connection = connection;
        connection.Authorization = connection.Secret?.Header("Token");
    }

    public List<(string Id, string Name)> Forms()
    {
        var assets = new Dictionary<string, JsonElement>();
        for (var query = "limit=100"; query is not null; )
        {
            var page = connection.Json($"api/v2/assets/?{query}");
            var added = page.Items("results").Count(asset => assets.TryAdd(asset.Text("uid"), asset));
            query = added > 0 ? page.At("next").AsText()?.Split('?', 2)[^1] : null;
        }

        return
        [
            .. assets
                .Where(asset => asset.Value.At("asset_type").AsText() == "survey")
                .Select(asset => (asset.Key, asset.Value.Text("name"))),
        ];
    }

    // Oldest first, so that a submission which arrives meanwhile moves no other to another page.
    public Submissions Read(KoboSettings settings) =>
        Submissions.Read(
            connection,
            $"api/v2/assets/{Uri.EscapeDataString(settings.Form!)}/data/",
            $"limit=1000&sort={Uri.EscapeDataString("""{"_id":1}""")}",
            new("results", "count", "next"),
            Identify
        );

    private static Submission Identify(JsonElement row)
    {
        var id = row.Number("_id").ToString("D19", CultureInfo.InvariantCulture);
        return new(
            id,
            row.At("meta/rootUuid").AsText() is { Length: > 0 } root ? root : id,
            id,
            row.At("_validation_status").At("uid").AsText() != "validation_status_not_approved"
        );
    }
}

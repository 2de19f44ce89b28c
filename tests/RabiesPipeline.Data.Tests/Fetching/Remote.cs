using System.Text;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Data.Tests.Ingest;
using RabiesPipeline.Testing.Servers;

namespace RabiesPipeline.Data.Tests.Fetching;

/// <summary>A real store whose one source is on a real server. It is 5 July 2024, and pauses take no time.</summary>
internal sealed class Remote : IDisposable
{
    public const string Variable = "RABIES_SECRET_TEST";

    /// <param name="keys">Further keys of the source.</param>
    public Remote(
        Func<Request, Reply> answer,
        string? keys = null,
        string? secret = null,
        string path = "",
        string kind = "cases"
    )
    {
        Server = new(answer);
        Environment = new() { [Variable] = secret, [$"{Variable}_FOR"] = Server.Url };
        Site.Network = new()
        {
            Variable = Environment.GetValueOrDefault,
            Pause = (time, _) => Pauses.Add(time.TotalSeconds),
        };
        var source = StoredJson.Read<SourceSettings>(
            $$"""{ "kind": "{{kind}}", "files": "fetched/{{kind}}" {{(keys is null ? "" : ",")}} {{keys}} }"""
        );
        Site.Sources.Clear();
        Site.Sources.Add(source with { Url = Server.Url + path, Secret = secret is null ? null : Variable });
    }

    public Intake Site { get; } = new();

    public WebServer Server { get; }

    public Dictionary<string, string?> Environment { get; }

    /// <summary>In seconds.</summary>
    public List<double> Pauses { get; } = [];

    public IReadOnlyList<FileVersion> Versions => Site.Store.Files.All();

    public string Stored => Encoding.UTF8.GetString(Site.Store.Files.Load(Versions[^1]).Bytes);

    public static string Hash(MergedSite site) => Sha256.OfJson(new { site.Data, site.Quality });

    /// <summary>Fetches, and gives the message of a failure of this kind, which stored nothing.</summary>
    public string Fails(string reason)
    {
        var before = Versions;
        var refusal = Assert.Single(Site.Ingest().Files).Reading.Refusal;
        Assert.Equal($"fetch.{reason}", refusal?.Reason.Key);
        Assert.Equal(before.Select(one => (one.Id, one.Arrival)), Versions.Select(one => (one.Id, one.Arrival)));
        return refusal!.Message;
    }

    public void Dispose()
    {
        Server.Dispose();
        Site.Dispose();
    }
}

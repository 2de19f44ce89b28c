using RabiesPipeline.Data.Fetching.Http;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Tests.Ingest;

/// <summary>A real inbox and store, with a source for each kind whose files begin with the kind's name.</summary>
internal sealed class Intake : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private int saved;

    public Intake() => Store = SiteStore.Open(folder["site.sqlite"]);

    public SiteStore Store { get; }

    public string Inbox => folder["inbox"];

    public DateOnly Today { get; set; } = new(2024, 7, 5);

    public Month? From { get; set; }

    public Dictionary<string, string> Aliases { get; } = [];

    public List<SourceSettings> Sources { get; } =
    [.. Enum.GetValues<SourceKind>().Select(kind => new SourceSettings { Kind = kind, Files = $"{kind}*" })];

    public Network Network { get; set; } = new();

    /// <summary>For the month before today's.</summary>
    public IngestSettings Settings =>
        new(Sources, new(Today), TimeZoneInfo.Utc, new(From, Month.Of(Today) - 1) { AreaAliases = Aliases })
        {
            Network = Network,
        };

    /// <summary>Saves a file today, a minute after the one before it. Each argument is a line.</summary>
    public Intake Drop(string name, params string[] lines) => Save(name, string.Join('\n', lines) + "\n");

    public Intake Save(string name, string text)
    {
        var path = folder.Write("inbox/" + name, text);
        File.SetLastWriteTimeUtc(path, Today.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc).AddMinutes(++saved));
        return this;
    }

    public void Remove(string name) => File.Delete(Path.Combine(Inbox, name));

    /// <summary>Also checks that an audit would rebuild the same data.</summary>
    public MergedSite Ingest()
    {
        var (inputs, site) = Ingestion.Ingest(Store, Inbox, Settings);
        var stored = inputs with { Notes = StoredJson.Read<InboxNotes>(StoredJson.Write(inputs.Notes)) };
        var again = Ingestion.Reread(Store, stored, Settings.Merge);
        Assert.Equal(
            StoredJson.Write(new { site.Data, site.Quality }),
            StoredJson.Write(new { again.Data, again.Quality })
        );
        return site;
    }

    /// <summary>The key of the reason for which a file is refused or held. Null where none is.</summary>
    public string? Refusal() =>
        Ingest().Quality.Files.Select(file => file.Refusal?.Key).SingleOrDefault(key => key is not null);

    public IReadOnlyList<int?> Cases() => Ingest().Data.Cases.Counts;

    /// <summary>The keys of the warnings, but for those about the sources that a test does not use.</summary>
    public List<string> Warnings() =>
        [.. Ingest().Quality.Warnings.Select(warning => warning.Key).Where(key => key != "inbox.noFile")];

    public void Dispose()
    {
        Store.Dispose();
        folder.Dispose();
    }
}

using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>All that a run's results depend on. A run builds it from the inbox, and an audit from the store.</summary>
internal sealed class RunBasis
{
    /// <param name="earlierRuns">The runs that were stored before this one.</param>
    public RunBasis(
        SiteStore store,
        RunHeader header,
        byte[] settings,
        byte[]? logo,
        RunInputs inputs,
        MergedSite site,
        IEnumerable<StoredRun> earlierRuns
    )
    {
        Header = header;
        Logo = logo;
        Site = site;
        Settings = SettingsReader.Read<SiteSettings>(settings, Sites.Site.SettingsFileName);
        Files = FilesOf(inputs);
        Counted =
        [
            .. inputs
                .Files.Where(input => !input.Reading.Refused && inputs.Notes.DecisionOn(input)?.Hold is null)
                .Select(input => input.Version.File),
        ];
        DataSha256 = Sha256.OfJson(new { site.Data, site.Quality });

        var newest = earlierRuns
            .Where(run => run.Header.Month <= header.Month)
            .GroupBy(run => run.Header.Month)
            .OrderBy(month => month.Key)
            .Select(month => new PublishedMonth(store, month.Last()))
            .ToList();
        History = newest.FindAll(month => month.Month < header.Month);
        PreviousRevision = newest.Find(month => month.Month == header.Month);
        Sha256OfAll = Sha256.OfJson(
            new
            {
                header.Site,
                header.Month,
                header.Revision,
                header.Seed,
                Settings = Sha256.Of(settings),
                Logo = logo is null ? null : Sha256.Of(logo),
                Files,
                DataSha256,
                EarlierRuns = newest.Select(month => new { month.Month, month.Run.Header.Revision }),
            }
        );
    }

    public RunHeader Header { get; }

    public SiteSettings Settings { get; }

    public byte[]? Logo { get; }

    public MergedSite Site { get; }

    /// <summary>Every file version that was read, oldest first.</summary>
    public IReadOnlyList<HashedFile> Files { get; }

    /// <summary>Those of them that were neither refused nor held.</summary>
    public IReadOnlyList<HashedFile> Counted { get; }

    public string DataSha256 { get; }

    /// <summary>The newest revision of each earlier month, in month order.</summary>
    public IReadOnlyList<PublishedMonth> History { get; }

    public PublishedMonth? PreviousRevision { get; }

    public string Sha256OfAll { get; }

    public SharedWork Shared => field ??= new(this);

    /// <summary>Each file version with its companions, once.</summary>
    public static IReadOnlyList<HashedFile> FilesOf(RunInputs inputs) =>
        [.. inputs.Files.SelectMany(input => input.Version.Companions.Prepend(input.Version.File)).Distinct()];
}

using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>Folds file versions, oldest first, into one site's data. Only rows still in force stay in memory.</summary>
internal sealed class SiteMerger(MergeSettings settings)
{
    private readonly AreaNames names = new(settings.AreaAliases);
    private readonly Dictionary<(SourceKind Kind, int Source, string File), FileHistory> histories = [];
    private readonly Dictionary<(int Source, string File), FileReport> reports = [];
    private readonly List<CaseList> caseLists = [];
    private readonly DateOnly lastDay = settings.Through?.LastDay ?? DateOnly.MaxValue;
    private int order;

    public void Add(ReadFile file)
    {
        var kind = file.Source.Kind;
        var reading = file.Reading;

        // A refused file stops mattering once it has been taken out of the inbox.
        if (reading.Refusal is null || file.InInbox)
        {
            reports[(file.SourceNumber, file.Name)] = new(
                file.Name,
                kind,
                reading.Records.DistinctBy(row => row.Line).Count(),
                reading with
                {
                    Records = [],
                }
            );
        }

        if (reading.Refusal is not null)
        {
            return;
        }

        // An empty list reports that there were no cases. A template that nobody has touched reports nothing.
        if (
            kind == SourceKind.Cases
            && (reading.Records.Count > 0 || file.Arrival.SavedOn.Year != Arrival.OfTemplates.Year)
        )
        {
            caseLists.Add(CaseList.Of(file));
        }

        var key = (kind, file.SourceNumber, file.Name);
        histories.TryAdd(key, new());
        histories[key]
            .Add(new(order++, file.Name, file.SourceNumber, reading.Form, [.. reading.Records.Select(names.Match)]));
    }

    public MergedSite Merge(InboxNotes inbox)
    {
        List<Notice> warnings = [.. inbox.Warnings];
        var overlaps = new Overlaps(warnings);

        // Ids are settled before the cut, since a correction can move a case past the run month.
        var cases = overlaps.OfCases(Versions(SourceKind.Cases)).ConvertAll(UpToRunMonth);
        var counter = new CaseCounter(caseLists, cases, settings);
        warnings.AddRange(counter.Warnings().Concat(DoubtfulCounts.Of(counter.Site, caseLists, cases, settings)));
        warnings.AddRange(
            histories
                .Where(file => file.Value.DoubtfullyReplaced > 0)
                .Select(file =>
                    new Notice("merge.rowsReplaced")
                        .WithText("file", file.Key.File)
                        .WithCount("count", file.Value.DoubtfullyReplaced)
                )
        );
        var data = new SiteData
        {
            Cases = counter.Site,
            CasesAsOf = counter.AsOf,
            Dogs =
            [
                .. Rows<CaseRecord>(cases)
                    .Where(row => row is { Species: Species.Dog, Count: > 0 } && row.Month >= counter.Site.First)
                    .OrderBy(row => row.Month),
            ],
            Campaigns =
            [
                .. Rows<CampaignRecord>(overlaps.OfCampaigns(Past(SourceKind.Campaigns)))
                    .Select(row => row.UpTo(lastDay))
                    .OrderBy(row => row.Start),
            ],
            Survey = [.. Rows<SurveyRecord>(overlaps.OfEqualRows(Past(SourceKind.Survey)))],
            Population = KeyedRows.Population(Past(SourceKind.Population), warnings),
            Drivers = KeyedRows.Drivers(Past(SourceKind.Drivers), warnings),
            AreaDrivers = KeyedRows.AreaDrivers(Past(SourceKind.Drivers)),
            Humans = KeyedRows.Humans(Past(SourceKind.Humans)),
        };

        var map = new SiteMap(Versions(SourceKind.Boundaries), warnings);
        var records = Rows<SourceRecord>(cases)
            .Where(row => row is CaseRecord { Species: Species.Dog })
            .Concat(data.Campaigns)
            .Concat(data.Population)
            .Where(row => row.Area is not null)
            .AggregateBy(
                row => row.Area!,
                (Rows: 0, First: lastDay),
                (area, row) => (area.Rows + 1, RecordDates.Earlier(area.First, row.Day()))
            )
            .ToDictionary();
        var areas = records
            .Keys.Union(map.Areas)
            .OrderBy(TextKey.Of, StringComparer.Ordinal)
            .Select(area => new Area(area, counter.Of(area), map.ShapeOf(area), map.NeighboursOf(area))
            {
                FirstNamed =
                    map.ShapeOf(area).Count > 0 || !records.TryGetValue(area, out var named)
                        ? null
                        : Month.Of(named.First),
            })
            .ToList();
        var unmapped = areas
            .Where(area => map.Areas.Count > 0 && !area.IsOnMap)
            .Select(area => new UnmappedArea(
                area.Name,
                Spelling.LikelyPlace(area.Name, map.Areas),
                records[area.Name].Rows
            ));

        var files = Reports(inbox);
        return new(
            data with
            {
                Areas = areas,
            },
            new(files.ConvertAll(Quality), [.. unmapped], counter.IsLate, warnings),
            files
        );
    }

    private static IEnumerable<T> Rows<T>(IEnumerable<VersionRows> versions) =>
        versions.SelectMany(version => version.Rows).Cast<T>();

    private static FileQuality Quality(FileReport file) =>
        new(
            file.File,
            file.Kind,
            file.Rows,
            [
                .. file
                    .Reading.Faults.GroupBy(fault => (fault.Loss, fault.Reason))
                    .Select(faults => new FaultCount(
                        faults.Key.Loss,
                        new(faults.Key.Reason),
                        faults.Count(),
                        faults.First().Line
                    )),
            ],
            file.Reading.Refusal?.Reason
        );

    private List<FileReport> Reports(InboxNotes inbox) =>
        [
            .. reports
                .Values.Where(file => !inbox.Unread.Any(unread => unread.Name == file.File))
                .Concat(
                    inbox.Unread.Select(file => new FileReport(
                        file.Name,
                        file.Kind,
                        0,
                        new() { Refusal = file.Refusal }
                    ))
                )
                .OrderBy(file => file.Kind)
                .ThenBy(file => file.File, StringComparer.Ordinal),
        ];

    private List<VersionRows> Versions(SourceKind kind) =>
        [
            .. histories
                .Where(file => file.Key.Kind == kind)
                .SelectMany(file => file.Value.Versions)
                .OrderBy(version => version.Order)
                .Select(version => version with { Rows = [.. version.Rows.Select(names.Spell)] }),
        ];

    private List<VersionRows> Past(SourceKind kind) => Versions(kind).ConvertAll(UpToRunMonth);

    private VersionRows UpToRunMonth(VersionRows version) =>
        version with
        {
            Rows = [.. version.Rows.Where(row => !(row.Day() > lastDay))],
        };
}

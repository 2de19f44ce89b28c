using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>Folds file versions, oldest first, into one site's data. Only rows still in force stay in memory.</summary>
internal sealed partial class SiteMerger(MergeSettings settings)
{
    private readonly DateOnly lastDay = settings.Through?.LastDay ?? DateOnly.MaxValue;
    private AreaNames names = new(settings.AreaAliases);
    private Dictionary<(SourceKind Kind, int Source, string File), FileHistory> histories = [];
    private Dictionary<(int Source, string File), FileReport> reports = [];
    private int order;

    /// <summary>How many versions have counted.</summary>
    public int Order => order;

    /// <summary>A copy that has one more version, so that its effect can be seen before it is taken.</summary>
    public SiteMerger With(ReadFile file)
    {
        var copy = new SiteMerger(settings)
        {
            names = new(names),
            histories = new(histories),
            reports = new(reports),
            order = order,
        };
        copy.Add(file);
        return copy;
    }

    public FileHistory HistoryOf(ReadFile file) => histories[(file.Source.Kind, file.SourceNumber, file.Name)];

    /// <summary>What a version that is not yet added would follow. Null for a new file.</summary>
    public FileHistory? HistoryBefore(ReadFile file) =>
        histories.GetValueOrDefault((file.Source.Kind, file.SourceNumber, file.FormerName ?? file.Name));

    /// <summary>Of all months, later ones than the run month included.</summary>
    public IEnumerable<SourceRecord> RowsInForce(SourceKind kind) =>
        kind switch
        {
            SourceKind.Cases => Rows<SourceRecord>(new Overlaps([]).OfCases(Unspelt(kind))),
            SourceKind.Humans => KeyedRows.Humans(Unspelt(kind)),
            _ => Rows<SourceRecord>(new Overlaps([]).OfEqualRows(Unspelt(kind))),
        };

    /// <summary>
    /// The list that a new file continues, among those that have left the inbox. Null where there is none.
    /// </summary>
    public string? FormerNameOf(ReadFile file, Func<string, bool> isInInbox)
    {
        var isList =
            file.Source.Kind is SourceKind.Cases or SourceKind.Campaigns && file.Reading.Form != TableForm.Totals;
        if (!isList || HistoryBefore(file) is not null)
        {
            return null;
        }

        var gone = histories
            .Where(old =>
                (old.Key.Kind, old.Key.Source) == (file.Source.Kind, file.SourceNumber) && !isInInbox(old.Key.File)
            )
            .Select(old => old.Value.Newest)
            .OfType<VersionRows>()
            .ToList();
        return gone.Count > 0 ? Renames.FormerName(RowsOf(file, new(names)), gone) : null;
    }

    /// <summary>
    /// Gives a version that has counted its new arrival, on which only its <see cref="CaseList"/> depends.
    /// </summary>
    public void SavedAgain(int place, ReadFile file)
    {
        foreach (
            var (key, history) in histories.Where(old => old.Value.Lists.Any(list => list.Order == place)).ToList()
        )
        {
            var again = CaseList.Of(file) with { File = history.Name, Order = place };
            histories[key] = history with
            {
                Lists = [.. history.Lists.Select(list => list.Order == place ? again : list)],
            };
        }
    }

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

        var history = (HistoryBefore(file) ?? new(file.Name)) with { FormerName = null };
        if (file.FormerName is { } former)
        {
            history = history.Renamed(file.Name);
            histories.Remove((kind, file.SourceNumber, former));
            reports.Remove((file.SourceNumber, former));
        }

        order++;

        // An empty list reports that there were no cases. A template that nobody has touched reports nothing.
        if (
            kind == SourceKind.Cases
            && (reading.Records.Count > 0 || file.Arrival.SavedOn.Year != Arrival.OfTemplates.Year)
        )
        {
            history = history with { Lists = [.. history.Lists, CaseList.Of(file) with { Order = order }] };
        }

        histories[(kind, file.SourceNumber, file.Name)] = history.With(
            RowsOf(file, names),
            reading,
            file.Source.IsWholeRecord
        );
    }

    public MergedSite Merge(InboxNotes inbox)
    {
        List<Notice> warnings = [.. histories.Values.SelectMany(file => file.Guesses), .. inbox.Warnings];
        var overlaps = new Overlaps(warnings);

        // Ids are settled before the cut, since a correction can move a case past the run month.
        var cases = overlaps.OfCases(Versions(SourceKind.Cases)).ConvertAll(UpToRunMonth);
        var isStray = Reports(inbox).ToLookup(file => file.Reading.Refusal?.Reason.Key == PlanSheet.NotOurs);
        warnings.AddRange(isStray[true].Select(file => new Notice(PlanSheet.NotOurs).WithText("file", file.File)));
        var files = isStray[false].ToList();
        var caseFiles = histories
            .Where(file => file.Key.Kind == SourceKind.Cases)
            .OrderBy(file => file.Key.File, StringComparer.Ordinal)
            .ToList();
        List<CaseList> caseLists = [.. caseFiles.SelectMany(file => file.Value.Lists)];
        var notRead = files
            .Where(file => file is { Kind: SourceKind.Cases, Reading.Refusal: not null })
            .Select(file => file.File);
        var counter = new CaseCounter(caseLists, cases, settings, notRead);
        var absent = new AbsentAreas(counter, cases);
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
        warnings.AddRange(
            from file in histories.Values
            where file.FormerName is not null
            select new Notice("merge.renamed").WithText("file", file.Name).WithText("former", file.FormerName!)
        );

        var data = new SiteData
        {
            Cases = counter.Site,
            CasesAsOf = counter.AsOf,
            Incomplete = IncompleteMonths.Of(counter, absent, cases),
            AreaReporting = absent.InRunMonth,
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

        warnings.InsertRange(0, IncompleteMonths.Warnings(data));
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
            .Select(area => new Area(area, absent.Of(area), map.ShapeOf(area), map.NeighboursOf(area))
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

        var casesOf = cases.ToLookup(version => (version.SourceNumber, version.File));
        var accounts = caseFiles.Select(file =>
            CaseRowAccounts.Of(file.Value, casesOf[(file.Key.Source, file.Key.File)], counter.Site)
        );
        return new(
            data with
            {
                Areas = areas,
            },
            new(files.ConvertAll(Quality), [.. unmapped], counter.IsLate, warnings) { CaseRows = [.. accounts] },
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
                .OrderBy(file => file.Key.Source)
                .Select(file => file.Value)
                .Where(file => !inbox.Unread.Any(unread => unread.Name == file.File))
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

    private VersionRows RowsOf(ReadFile file, AreaNames known) =>
        new(order, file.Name, file.SourceNumber, file.Reading.Form, [.. file.Reading.Records.Select(known.Match)]);

    private List<VersionRows> Unspelt(SourceKind kind) =>
        [
            .. histories
                .Where(file => file.Key.Kind == kind)
                .SelectMany(file => file.Value.Versions)
                .OrderBy(version => version.Order),
        ];

    private List<VersionRows> Versions(SourceKind kind) =>
        Unspelt(kind).ConvertAll(version => version with { Rows = [.. version.Rows.Select(names.Spell)] });

    private List<VersionRows> Past(SourceKind kind) => Versions(kind).ConvertAll(UpToRunMonth);

    private VersionRows UpToRunMonth(VersionRows version) =>
        version with
        {
            Rows = [.. version.Rows.Where(row => !(row.Day() > lastDay))],
        };
}

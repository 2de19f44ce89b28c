using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>
/// The maps. On each, darker is worse, and an area without data is hatched. They show whole areas, never a household.
/// </summary>
internal sealed class AreaMaps(BulletinInput input, SignalsResult signals) : Part(input)
{
    /// <summary>
    /// With more areas than this, names would hide the map. That of coverage then numbers the areas to vaccinate first.
    /// </summary>
    private const int FewAreas = 16;
    private const int LongestLabel = 22;
    private const string CoverageMap = "map-coverage";

    public AreaMap? Cases()
    {
        var cases = signals.Areas.Select(area => area.CasesLast12Months ?? 0).ToList();
        var affected = cases.Count(count => count > 0);
        var limits = CountLimits(cases.Max());
        var classes = limits
            .Select(
                (limit, index) =>
                    new MapClass(
                        Book.Range(Book.Count(index == 0 ? 0 : limits[index - 1] + 1), Book.Count(limit)),
                        Hue.Amber,
                        index / Math.Max(limits.Count - 1.0, 2)
                    )
            )
            .ToList();
        var title =
            Input.LastYear.MonthsReported == 0 ? Say("front.cases.unreported", ("month", Input.LastYear.First))
            : Input.LastYear.Total == 0 ? Say("where.cases.none")
            : Say(
                affected == cases.Count && affected > 1 ? "where.cases.all" : "where.cases.title",
                ("count", affected),
                ("all", signals.Areas.Count)
            );
        return Map("map-cases", title, Say("where.cases.note"), classes, area =>
            (
                area.CasesLast12Months is { } count ? classes[limits.FindIndex(limit => count <= limit)] : null,
                area.CasesLast12Months
            )
        );
    }

    public AreaMap? Coverage()
    {
        var target = Input.CoverageTarget;

        // 50% and 30% for the usual target.
        var near = Math.Round(target * 5 / 7, 2);
        var far = Math.Round(target * 3 / 7, 2);
        MapClass[] classes =
        [
            new(Say("where.coverage.met", ("target", Target)), Hue.Purple, 0),
            new(Between(near, target), Hue.Purple, 0.22),
            new(Between(far, near), Hue.Purple, 0.45),
            new(Say("where.coverage.under", ("share", Book.Share(far))), Hue.Purple, 0.7),
            new(Say("tile.coverage.none"), Hue.Purple, 1),
        ];
        var known = signals.Areas.Count(area => area.Coverage is not null);
        var met = signals.Areas.Count(area => area.MeetsTarget == true);
        var title = Say(
            met == 0 ? "where.coverage.noneMet" : "where.coverage.title",
            ("count", met),
            ("all", known),
            ("target", Target)
        );
        return known == 0
            ? null
            : Map(
                CoverageMap,
                title,
                Join(Say("where.coverage.note"), Input.CoverageIsRough ? Say("tile.coverage.rough") : null),
                classes,
                area =>
                    (
                        area.Coverage is { } share
                            ? classes[
                                Meets(share) ? 0
                                : share >= near ? 1
                                : share >= far ? 2
                                : share > 0 ? 3
                                : 4
                            ]
                            : null,
                        area.Coverage
                    )
            );
    }

    public AreaMap? Status()
    {
        var classes = AreaTables
            .WorstFirst.SkipLast(1)
            .Index()
            .Where(status => signals.Areas.Any(area => area.Status == status.Item))
            .ToDictionary(
                status => status.Item,
                status => new MapClass(Word("status", status.Item), Hue.Amber, 1 - (status.Index / 5.0))
            );
        var clear = signals.Areas.Count(area =>
            area.Status is EliminationStatus.Absent or EliminationStatus.AbsentButVulnerable
        );
        var title = Say(
            clear == 0 ? "where.status.noneClear"
                : clear == signals.Areas.Count ? "where.status.allClear"
                : "where.status.title",
            ("count", clear),
            ("all", signals.Areas.Count)
        );
        return classes.Count == 0
            ? null
            : Map("map-status", title, "", [.. classes.Values], area =>
                (classes.GetValueOrDefault(area.Status), CsvCell.Code(area.Status))
            );
    }

    public Exhibit? Risk()
    {
        if (AreaRisks.Of(Input.Areas, Input.Data) is not { MayBeShown: true, Areas: [var top, ..] } risks)
        {
            return null;
        }

        // Each class keeps its shade from month to month, so a map of low chances stays pale.
        double[] limits = [0, 0.02, 0.05, 0.1, 0.25, 0.5, 0.75, 1];
        var classes = limits
            .Zip(limits.Skip(1))
            .TakeWhile(span => span.First <= top.Chance)
            .Select((span, index) => new MapClass(Between(span.First, span.Second), Hue.Red, index / 6.0))
            .ToList();
        var chances = risks.Areas.ToDictionary(area => area.Area, area => (double?)area.Chance);
        var title = Say(
            "where.risk.title",
            ("area", AreaName(top.Area)),
            ("chance", Book.Chance(top.Chance)),
            ("month", risks.Last)
        );
        return Map("area-risks", title, Say(risks.Verdict), classes, area =>
            chances.GetValueOrDefault(area.Area!) is { } chance
                ? (classes[limits[1..^1].Count(limit => chance >= limit)], chance)
                : (null, CsvCell.Empty)
        )
            ?? (Exhibit)
                new Table(
                    "area-risks",
                    title,
                    [Column.Text(Say("word.area"), "area"), Column.Number(Say("where.risk.chance"), "chance")],
                    [
                        .. risks.Areas.Select(area =>
                            new Cell[]
                            {
                                new(AreaName(area.Area), area.Area),
                                new(Book.Chance(area.Chance), area.Chance),
                            }
                        ),
                    ]
                )
                {
                    MostRows = 8,
                    Note = Say(risks.Verdict),
                };
    }

    /// <summary>The upper ends of at most five classes: 0, then round numbers that reach the highest count.</summary>
    private static List<int> CountLimits(int highest)
    {
        var round = Enumerable
            .Range(0, 9)
            .SelectMany(power =>
                Enumerable
                    .Range(1, 5)
                    .Where(lead => lead is 1 or 2 or 5)
                    .Select(lead => lead * (int)Math.Pow(10, power))
            );
        return highest == 0 ? [0] : [0, .. round.TakeWhile(limit => limit < highest).TakeLast(3), highest];
    }

    private string Between(double low, double high) => Book.Range(Book.Fixed(100 * low, 0), Book.Share(high));

    /// <summary>Null where no area is on the map. A null class is "no data".</summary>
    private AreaMap? Map(
        string name,
        string title,
        string note,
        IReadOnlyList<MapClass> classes,
        Func<PlaceSignals, (MapClass? Class, CsvCell Value)> classify
    )
    {
        var unknown = new MapClass(Say("word.noData"), Hue.Grey, null);
        var shapes = Input.Data.Areas.ToDictionary(area => area.Name, area => area.Shape);
        var ranks = signals
            .VaccinateFirst.Where(_ => name == CoverageMap)
            .ToDictionary(priority => priority.Area, priority => priority.Rank);
        var named =
            signals.Areas.Count <= FewAreas && signals.Areas.All(area => AreaName(area.Area).Length <= LongestLabel);
        var areas = (
            from area in signals.Areas
            let rank = ranks.GetValueOrDefault(area.Area!, int.MaxValue)
            let found = classify(area)
            orderby rank
            select new MapArea(area.Area!, shapes[area.Area!], found.Class ?? unknown, found.Value)
            {
                Label =
                    named ? AreaName(area.Area)
                    : rank <= AreaTables.FirstShown ? Book.Count(rank)
                    : null,
            }
        ).ToList();
        var drawn = areas.FindAll(area => area.Shape.Count > 0);
        var unmapped = areas.Count - drawn.Count;
        return drawn.Count == 0
            ? null
            : new(name, title, drawn.Exists(area => area.Class == unknown) ? [.. classes, unknown] : classes, areas)
            {
                Note = Join(
                    note,
                    named || ranks.Count == 0 ? null : Say("where.ranks"),
                    unmapped == 0 ? null : Say("where.unmapped", ("count", unmapped))
                ),
                Height = 165,
            };
    }
}

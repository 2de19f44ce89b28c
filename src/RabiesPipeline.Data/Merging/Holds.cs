using System.Globalization;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>
/// Judges whether a new version of a file is believable beside what is in force. One that is not is held: it counts
/// for nothing until it is replaced or accepted. docs/corrections.md lists these rules and their limits.
/// </summary>
internal sealed class Holds
{
    // Ordinary corrections delete, move or reclassify fewer than these at a time.
    private const int Few = 3;
    private const int Several = 5;
    private const int Many = 10;

    private static readonly string[] FieldsThatDecideCounts =
    [
        .. new[]
        {
            Field.Id,
            Field.Area,
            Field.Species,
            Field.Result,
            Field.Onset,
            Field.Died,
            Field.Reported,
            Field.Bitten,
            Field.Date,
            Field.Month,
            Field.Year,
            Field.Count,
            Field.Start,
            Field.Dogs,
            Field.Coverage,
            Field.People,
            Field.Exposures,
            Field.Deaths,
        }.Select(SourceFields.Name),
    ];

    private readonly ReadFile file;
    private readonly FileHistory? earlier;
    private readonly FileHistory history;
    private readonly Amounts before;
    private readonly Amounts after;

    private Holds(ReadFile file, SiteMerger without, SiteMerger with)
    {
        this.file = file;
        earlier = without.HistoryBefore(file);
        history = with.HistoryOf(file);
        before = new(without.RowsInForce(Kind));
        after = new(with.RowsInForce(Kind));
    }

    private SourceKind Kind => file.Source.Kind;

    private bool IsListOfEvents =>
        Kind is SourceKind.Cases or SourceKind.Campaigns && file.Reading.Form != TableForm.Totals;

    private string Noun =>
        Kind switch
        {
            SourceKind.Cases => "cases",
            SourceKind.Humans => "exposures and deaths",
            _ => "rows",
        };

    /// <summary>Null where the version is believable.</summary>
    /// <param name="with">The same files as <paramref name="without"/>, and this one.</param>
    public static Refusal? Of(ReadFile file, SiteMerger without, SiteMerger with)
    {
        var holds = new Holds(file, without, with);
        return holds.ColumnChanged()
            ?? holds.RowsSetAside()
            ?? holds.EndsEarlier()
            ?? holds.Erases()
            ?? holds.LacksArea();
    }

    /// <param name="finding">What changed, for the operator. It may be mailed, so it quotes no row.</param>
    public static Refusal Hold(string file, Notice reason, FormattableString finding) =>
        new(reason, Printable.Of($"{file} is held: {finding.ToString(CultureInfo.InvariantCulture)}."));

    private Refusal? ColumnChanged()
    {
        if (earlier is null)
        {
            return null;
        }

        string? Header(FileHistory of, string field) => of.Columns.FirstOrDefault(one => one.Field == field)?.Header;
        string Quoted(string? header) => header is null ? "no column" : Quote.One(header);
        var changed = FieldsThatDecideCounts
            .Where(field => !file.Source.Columns.ContainsKey(field))
            .Select(field => (Field: field, Was: Header(earlier, field), Now: Header(history, field)))
            .Where(column => TextKey.Of(column.Was ?? "") != TextKey.Of(column.Now ?? ""))
            .ToList();
        if (changed.Count == 0 || earlier.Newest is null || RepeatsEarlierCounts(earlier.Newest))
        {
            return null;
        }

        var changes = changed.Select(one => $"{one.Field} from {Quoted(one.Now)} in place of {Quoted(one.Was)}");
        return Hold(
            file.Name,
            new Notice("hold.column").WithText("field", changed[0].Field),
            $"it would be read differently from the last version, with {string.Join(", and ", changes)}"
        );
    }

    // A header that was only reworded gives the earlier rows again, each in its month and area.
    private bool RepeatsEarlierCounts(VersionRows previous)
    {
        if (Kind is not (SourceKind.Cases or SourceKind.Humans))
        {
            var rows = (history.Newest?.Rows ?? []).ToHashSet(SameRow.Instance);
            return previous.Rows.All(rows.Contains);
        }

        var was = new Amounts(previous.Rows);
        var now = new Amounts(history.Newest?.Rows ?? []);
        var lateRows = now
            .Months.Where(month => was.Months.Count > 0 && month < was.Months[^1])
            .Sum(month => now.In(month) - was.In(month));
        return was.Cells.All(cell => now.In(cell.Area, cell.Month) >= was.In(cell.Area, cell.Month)) && lateRows < Few;
    }

    private Refusal? RowsSetAside()
    {
        var more = history.RowsSetAside - (earlier?.RowsSetAside ?? history.RowsSetAside);
        var added = after.Months.Sum(month => Math.Max(0, after.RowsIn(month) - before.RowsIn(month)));
        return more >= Few && more >= added
            ? Hold(
                file.Name,
                new Notice("hold.setAside").WithCount("count", more),
                $"{more} more of its rows must be set aside than in the last version, and only {added} new rows can be used. `rabies check` lists them"
            )
            : null;
    }

    // Such a list would say that there has been no case since its last row.
    private Refusal? EndsEarlier()
    {
        if (!IsListOfEvents || earlier?.Newest is not { Span: var (first, last) } previous)
        {
            return null;
        }

        if (file.Reading.Records.Count == 0)
        {
            // A file that is overwritten with each month's rows is rightly empty in a month without any.
            return previous.Rows.Count >= Several && Month.Of(last) - Month.Of(first) >= Few && !earlier.WasEmptied
                ? Hold(
                    file.Name,
                    new("hold.empty"),
                    $"it has no rows, where the last version had {previous.Rows.Count}"
                )
                : null;
        }

        var version = history.Newest!;
        var end = version.Span!.Value.Last;
        var beyond = previous.Rows.Count(row => row.Day() > end);
        var onlyLateReports = Month.Of(last) - Month.Of(end) <= Few && Renames.SharedRows(previous, version) == 0;
        return beyond >= 2 && !onlyLateReports
            ? Hold(
                file.Name,
                new Notice("hold.endsEarlier").WithMonth("month", Month.Of(end)).WithCount("count", beyond),
                $"it ends in {Month.Of(end)}, where the last version had {beyond} later rows, up to {Month.Of(last)}. It may be cut short, filtered or an old copy"
            )
            : null;
    }

    private Refusal? Erases()
    {
        long Lost(Month month) => Math.Max(0, before.In(month) - after.In(month));
        var months = before.Months.Where(month => Lost(month) > 0).ToList();
        var lost = months.Sum(Lost);
        if (lost < Few || Kind is not (SourceKind.Cases or SourceKind.Campaigns or SourceKind.Humans))
        {
            return null;
        }

        // A row that is still there with another result was corrected. One that is gone may have been filtered out.
        var deleted = months.Sum(month =>
            Math.Min(Lost(month), Math.Max(0, before.RowsIn(month) - after.RowsIn(month)))
        );
        var emptied = months.Count(month => after.In(month) == 0);
        var netLoss = before.Months.Sum(month => before.In(month) - after.In(month));
        var areasAfter = after.ByArea();
        var area = before.ByArea().Where(one => one.Value >= Few && areasAfter.GetValueOrDefault(one.Key) == 0);
        bool HalvesAQuarter(Month first) =>
            Month.Range(first, first + 2).Sum(Lost) is >= Many and var inQuarter
            && (2 * inQuarter >= Month.Range(first, first + 2).Sum(before.In) || 2 * Lost(first) >= before.In(first));

        var isReal =
            deleted >= Math.Max(Several, 0.005 * before.Total)
            || lost >= Math.Min(Math.Max(Many, 0.03 * before.Total), 0.25 * before.Total)
            || (emptied >= Few && netLoss >= Few)
            || months.Exists(HalvesAQuarter)
            || area.Any();
        var where = area.Any() ? $", with all those of {Quote.Few(area.Select(one => Quote.One(one.Key)))}" : "";
        return isReal
            ? Hold(
                file.Name,
                new Notice("hold.erases").WithCount("count", lost).WithCount("all", before.Total),
                $"it would erase {lost} of the {before.Total} {Noun} on record, from {months[0]} to {months[^1]}{where}"
            )
            : null;
    }

    private Refusal? LacksArea()
    {
        if (Kind != SourceKind.Cases || earlier is null || file.Reading.Records.Count == 0 || before.Months.Count == 0)
        {
            return null;
        }

        var own = new Amounts(earlier.Versions.SelectMany(version => version.Rows));
        var named = history.Newest!.Rows.Select(row => row.Area).ToHashSet();
        var last = before.Months[^1];
        var lacking = own.ByArea()
            .Keys.Where(area => !named.Contains(area) && AbsentAreas.IsBusy(month => own.In(area, month), last))
            .ToList();
        return lacking.Count > 0 && after.Months[^1] > last
            ? Hold(
                file.Name,
                new Notice("hold.area").WithText("area", lacking[0]),
                $"it has no row for {Quote.Few(lacking.Select(Quote.One))}, which had cases in each of the last 12 months"
            )
            : null;
    }
}

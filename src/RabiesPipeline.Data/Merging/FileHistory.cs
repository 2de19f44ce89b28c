using System.Text.Json.Serialization;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>The rows that are still in force from one version of a file.</summary>
/// <param name="Order">Higher for a version that came later, across all files.</param>
internal sealed record VersionRows(
    int Order,
    string File,
    int SourceNumber,
    TableForm Form,
    IReadOnlyList<SourceRecord> Rows
)
{
    /// <summary>The days of its first and last row. Null where no row has a date.</summary>
    [JsonIgnore]
    public (DateOnly First, DateOnly Last)? Span =>
        Rows.Min(row => row.Day()) is { } first ? (first, Rows.Max(row => row.Day())!.Value) : null;
}

/// <summary>
/// The versions of one file. Each replaces the earlier ones for the dates that it covers, and leaves the rest.
/// </summary>
internal sealed record FileHistory(string Name)
{
    [JsonInclude]
    public IReadOnlyList<VersionRows> Versions { get; private init; } = [];

    /// <summary>The last version that had rows.</summary>
    [JsonIgnore]
    public VersionRows? Newest => Versions.Count > 0 ? Versions[^1] : null;

    /// <summary>Set where the last version came under a new name.</summary>
    public string? FormerName { get; init; }

    /// <summary>The last version had no rows.</summary>
    [JsonInclude]
    public bool WasEmptied { get; private init; }

    /// <summary>Of the last version.</summary>
    [JsonInclude]
    public IReadOnlyList<ColumnChoice> Columns { get; private init; } = [];

    /// <summary>What the reader guessed in the last version, where that changes a count.</summary>
    [JsonInclude]
    public IReadOnlyList<Notice> Guesses { get; private init; } = [];

    /// <summary>In the last version.</summary>
    [JsonInclude]
    public int RowsSetAside { get; private init; }

    /// <summary>What each version vouches for, in a file of cases.</summary>
    public IReadOnlyList<CaseList> Lists { get; init; } = [];

    /// <summary>
    /// How many rows the newest version replaced although it repeats none, and so may have been meant to add to them.
    /// </summary>
    [JsonInclude]
    public int DoubtfullyReplaced { get; private init; }

    /// <param name="next">Gives the rows of each version in turn.</param>
    public FileHistory WithRows(Func<IReadOnlyList<SourceRecord>> next) =>
        this with
        {
            Versions = [.. Versions.Select(version => version with { Rows = next() })],
        };

    public FileHistory Renamed(string name) =>
        this with
        {
            Name = name,
            FormerName = Name,
            Versions = [.. Versions.Select(version => version with { File = name })],
            Lists = [.. Lists.Select(list => list with { File = name })],
        };

    /// <param name="isWhole">The version replaces all earlier rows, whatever its dates.</param>
    public FileHistory With(VersionRows version, FileReading reading, bool isWhole)
    {
        var next = this with
        {
            WasEmptied = version.Rows.Count == 0,
            Columns = reading.Columns,
            Guesses = reading.Notices,
            RowsSetAside = reading.Faults.Count(fault => fault.Loss == Loss.Row),
        };
        if (isWhole)
        {
            return next with { Versions = next.WasEmptied ? [] : [version], DoubtfullyReplaced = 0 };
        }

        if (next.WasEmptied || Newest is null)
        {
            return next.WasEmptied ? next : next with { Versions = [version] };
        }

        var before = Newest.Rows.ToHashSet(SameRow.Instance);

        // A column that was added makes every row differ, so rows are also compared by their days and areas.
        var exportedAgain =
            version.Rows.Any(before.Contains)
            || (version.Form == TableForm.LineList && Renames.Repeats(Newest, version));
        var carriesOn = version.Form == TableForm.LineList && !exportedAgain && version.Span?.Last > Newest.Span?.Last;
        var replaces = carriesOn ? CoveredByNewRows(version) : Covered(version, before, exportedAgain);
        var kept = Versions
            .Select(old => old with { Rows = [.. old.Rows.Where(row => !replaces(row))] })
            .Where(old => old.Rows.Count > 0)
            .ToList();
        return next with
        {
            Versions = [.. kept, version],
            DoubtfullyReplaced = carriesOn ? Versions.Sum(old => old.Rows.Count) - kept.Sum(old => old.Rows.Count) : 0,
        };
    }

    // A list of new rows alone covers its own days. A late report or a wrong year in it must not erase the months in
    // between.
    private Func<SourceRecord, bool> CoveredByNewRows(VersionRows version)
    {
        var earlier = Versions.SelectMany(old => old.Rows).ToList();
        var reportedUntil = earlier.OfType<CaseRecord>().Max(row => row.Reported);
        if (version.Rows.All(row => (row as CaseRecord)?.Reported > reportedUntil))
        {
            return _ => false;
        }

        static IEnumerable<DateOnly> Days(IEnumerable<SourceRecord> rows) =>
            rows.Select(row => row.Day()).OfType<DateOnly>();
        var days = Days(version.Rows).ToList();
        var last = days.Max();
        var skipped = Days(earlier)
            .Where(day => day < last)
            .Select(Month.Of)
            .Except(days.Select(Month.Of))
            .Max(month => (Month?)month);
        var first = days.Where(day => !(Month.Of(day) < skipped)).Min();
        return row => row.Day() >= first && row.Day() <= last;
    }

    // Any other version covers the whole months from its first row to its last, and undated rows if it has any itself.
    private Func<SourceRecord, bool> Covered(VersionRows version, HashSet<SourceRecord> before, bool exportedAgain)
    {
        var previous = Versions[^1];
        if (version.Span is not var (first, last))
        {
            return row => row.Day() is null;
        }

        var from = Month.Of(first).FirstDay;
        var to = Month.Of(last).LastDay;
        if (previous.Span is var (previousFirst, previousLast))
        {
            // A file that carries on from the last one, or whose window has moved, starts in mid-month and says nothing
            // of the days before.
            var windowMoved =
                previousFirst < from && version.Rows.Any(row => row.Day() == first && before.Contains(row));
            if (first > previousLast || windowMoved)
            {
                from = first;
            }

            // A whole list, exported again, runs to the present: a last row that is gone from it was deleted.
            if (
                exportedAgain
                && from <= previousFirst
                && version.Form != TableForm.Totals
                && version.Rows[0] is CaseRecord or CampaignRecord
            )
            {
                to = DateOnly.MaxValue;
            }
        }

        var coversUndated = exportedAgain || version.Rows.Any(row => row.Day() is null);
        return row => row.Day() is { } day ? day >= from && day <= to : coversUndated;
    }
}

using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>
/// What some rows add up to, by month and by area: cases, rows of campaigns, or people exposed and dead.
/// </summary>
internal sealed class Amounts
{
    private readonly Dictionary<Month, long> counted = [];
    private readonly Dictionary<Month, long> listed = [];
    private readonly Dictionary<(string? Area, Month Month), long> cells = [];

    public Amounts(IEnumerable<SourceRecord> rows)
    {
        foreach (var row in rows)
        {
            if (row is CaseRecord { Count: null } || row.Day() is not { } day)
            {
                continue;
            }

            var month = Month.Of(day);
            var amount = row switch
            {
                CaseRecord animal => animal.IsCase ? animal.Count!.Value : 0,
                HumanRecord people => (long)(people.Exposures ?? 0) + (people.Deaths ?? 0),
                _ => 1,
            };
            counted[month] = counted.GetValueOrDefault(month) + amount;
            listed[month] = listed.GetValueOrDefault(month) + 1;
            cells[(row.Area, month)] = cells.GetValueOrDefault((row.Area, month)) + amount;
        }

        Months = [.. counted.Keys.Order()];
    }

    /// <summary>Those that have a row, in order.</summary>
    public IReadOnlyList<Month> Months { get; }

    public long Total => counted.Values.Sum();

    public IEnumerable<(string? Area, Month Month)> Cells => cells.Keys;

    public long In(Month month) => counted.GetValueOrDefault(month);

    public long In(string? area, Month month) => cells.GetValueOrDefault((area, month));

    /// <summary>Negative tests and other species included.</summary>
    public long RowsIn(Month month) => listed.GetValueOrDefault(month);

    public Dictionary<string, long> ByArea() =>
        cells
            .Where(cell => cell.Key.Area is not null)
            .GroupBy(cell => cell.Key.Area!)
            .ToDictionary(area => area.Key, area => area.Sum(cell => cell.Value));
}

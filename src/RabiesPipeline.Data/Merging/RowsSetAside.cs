using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>
/// Rows of a list that were set aside, placed in time by the rows around them, since their own dates are often the
/// fault.
/// </summary>
/// <param name="After">The latest month of the rows that come before them. Null where none does.</param>
/// <param name="Before">The earliest month of the rows that follow. Null at the end of the list.</param>
internal sealed record RowsSetAside(Month? After, Month? Before, int Count)
{
    public static IReadOnlyList<RowsSetAside> Of(FileReading reading)
    {
        var lost = reading
            .Faults.Where(fault => fault.Loss == Loss.Row)
            .Select(fault => fault.Line)
            .Distinct()
            .ToList();
        if (lost.Count == 0 || reading.Form != TableForm.LineList)
        {
            return [];
        }

        var kept = reading.Records.Cast<CaseRecord>().ToList();
        var direction = kept.Count > 0 && kept[0].Month > kept[^1].Month ? -1 : 1;
        var rows = kept.Select(row => (row.Line, Month: (Month?)row.Month))
            .Concat(lost.Select(line => (Line: line, Month: (Month?)null)))
            .OrderBy(row => direction * row.Line)
            .Select(row => row.Month)
            .ToList();

        var earliestFrom = new Month?[rows.Count + 1];
        for (var place = rows.Count - 1; place >= 0; place--)
        {
            earliestFrom[place] =
                rows[place] > earliestFrom[place + 1]
                    ? earliestFrom[place + 1]
                    : rows[place] ?? earliestFrom[place + 1];
        }

        Month? latest = null;
        var places = new List<(Month? After, Month? Before)>();
        foreach (var (place, month) in rows.Index())
        {
            latest = month < latest ? latest : month ?? latest;
            if (month is null)
            {
                places.Add((latest, earliestFrom[place]));
            }
        }

        return
        [
            .. places.CountBy(place => place).Select(run => new RowsSetAside(run.Key.After, run.Key.Before, run.Value)),
        ];
    }
}

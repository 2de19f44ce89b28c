using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>The rows that are still in force from one version of a file.</summary>
/// <param name="Order">Higher for a version that came later, across all files.</param>
internal sealed record Layer(int Order, string File, int SourceNumber, TableForm Form, IReadOnlyList<SourceRecord> Rows);

/// <summary>The versions of one file. Each replaces the earlier ones for the dates that it covers, and leaves the rest.</summary>
internal sealed class FileHistory
{
    private List<Layer> layers = [];

    public IReadOnlyList<Layer> Layers => layers;

    public void Add(Layer version)
    {
        if (version.Rows.Count == 0)
        {
            return;
        }

        if (layers.Count > 0)
        {
            var replaces = Covered(version);
            layers = [.. layers.Select(layer => layer with { Rows = [.. layer.Rows.Where(row => !replaces(row))] }).Where(layer => layer.Rows.Count > 0)];
        }

        layers.Add(version);
    }

    private static (DateOnly First, DateOnly Last)? Span(Layer layer)
    {
        var days = layer.Rows.Select(row => row.Day());
        return days.Min() is { } first ? (first, days.Max()!.Value) : null;
    }

    // A version covers the whole months from its first row to its last, and undated rows if it has any itself.
    private Func<SourceRecord, bool> Covered(Layer version)
    {
        var previous = layers[^1];
        if (Span(version) is not var (first, last))
        {
            return row => row.Day() is null;
        }

        var (from, to) = (Month.Of(first).FirstDay, Month.Of(last).LastDay);
        var before = previous.Rows.ToHashSet(SameRow.Instance);
        var exportedAgain = version.Rows.Any(before.Contains);
        if (Span(previous) is var (previousFirst, previousLast))
        {
            // A file that carries on from the last one, or whose window has moved, starts in mid-month and says nothing of the days before.
            var windowMoved = previousFirst < from && version.Rows.Any(row => row.Day() == first && before.Contains(row));
            if (first > previousLast || windowMoved)
            {
                from = first;
            }

            // A whole list, exported again, runs to the present: a last row that is gone from it was deleted.
            if (exportedAgain && from <= previousFirst && version.Form != TableForm.Totals && version.Rows[0] is CaseRecord or CampaignRecord)
            {
                to = DateOnly.MaxValue;
            }
        }

        var coversUndated = exportedAgain || version.Rows.Any(row => row.Day() is null);
        return row => row.Day() is { } day ? day >= from && day <= to : coversUndated;
    }
}

using System.Globalization;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Fetching.Dhis2;

/// <summary>
/// DHIS2's monthly values as a table of totals, in which a zero is written and a blank is not reported. The values and
/// the completed forms both come from the analytics tables, so that neither is newer than the other.
/// </summary>
internal sealed class Dhis2Table(Dhis2Server server, Dhis2Settings settings, SourceKind kind)
{
    // DHIS2's own default limit on the rows of a reply.
    private const int RowsInReply = 50_000;
    private static readonly Month DefaultFrom = new(2010, 1);

    private readonly Field[] figures = settings.Figures(kind);
    private readonly Dictionary<(Month Month, string Unit), Cell> cells = [];

    /// <summary>All the months that had ended when the tables were built, whichever month is being run.</summary>
    public Fetched Fetch(DateOnly today, Month? runMonth)
    {
        var needed = Month.Min(runMonth ?? Month.Of(today), Month.Of(today) - 1);
        if (server.TablesBuiltOn() is not { } built || built <= needed.LastDay)
        {
            throw new FetchException(
                new("fetch.stale"),
                $"the server's analytics tables have not been built since the end of {needed}. "
                    + "Ask its keeper to run analytics, then run again."
            );
        }

        var elements = figures.SelectMany(field => settings.ElementsOf(field)!).Distinct().ToList();
        var inSet = server.Elements(settings.DataSet!).Select(element => element.Id);
        if (elements.Select(element => element.Split('.')[0]).Except(inSet).FirstOrDefault() is { } other)
        {
            throw FetchException.Unusable(
                $"the data set has no element {other} that is added up. `rabies add SITE URL` lists those that it has."
            );
        }

        var units = server.Units(settings, withShapes: false);
        var months = Month.Range(settings.From ?? DefaultFrom, Month.Min(Month.Of(built), Month.Of(today)) - 1);
        foreach (var some in months.Chunk(Math.Clamp(RowsInReply / (units.Count * (elements.Count + 2)), 1, 12)))
        {
            Read(elements, some);
        }

        if (cells.Keys.Select(cell => cell.Unit).Except(units.Select(unit => unit.Id)).Any())
        {
            throw FetchException.Broken("there are values for a unit that the server does not list");
        }

        // The months before the first report and after the last are left out, so that time alone changes nothing.
        var heard = cells.Where(cell => cell.Value.IsHeard).Select(cell => cell.Key.Month).ToHashSet();
        if (heard.Count == 0)
        {
            throw FetchException.Unusable(
                "no unit has a value or a completed form. Check \"dataSet\", \"level\" and the user's rights."
            );
        }

        var rows =
            from month in Month.Range(heard.Min(), heard.Max())
            from unit in units
            where cells.ContainsKey((month, unit.Id))
            from values in Rows(cells[(month, unit.Id)])
            select values.Prepend(unit.Name).Prepend(month.ToString());
        return new(
            Csv.Of(new[] { Field.Month, Field.Area }.Concat(figures).Select(SourceFields.Name), rows),
            $"the values and completed forms of {units.Count} DHIS2 units, from {heard.Min()} to {heard.Max()}"
        );
    }

    private void Read(List<string> elements, Month[] months)
    {
        var (completed, expected) = ($"{settings.DataSet}.ACTUAL_REPORTS", $"{settings.DataSet}.EXPECTED_REPORTS");
        foreach (
            var (item, unit, month, value) in server.Analytics(
                settings,
                [.. elements, completed, expected],
                elements,
                months
            )
        )
        {
            if (!cells.TryGetValue((month, unit), out var cell))
            {
                cells[(month, unit)] = cell = new(new decimal?[figures.Length]);
            }

            cell.Completed += item == completed ? value : 0;
            cell.Expected += item == expected ? value : 0;
            for (var at = 0; at < figures.Length; at++)
            {
                if (settings.ElementsOf(figures[at])!.Contains(item))
                {
                    cell.Values[at] = (cell.Values[at] ?? 0) + value;
                }
            }
        }
    }

    // Cases beside a blank say that the area has reported in part.
    private IEnumerable<string?[]> Rows(Cell cell)
    {
        var known = Array.ConvertAll(cell.Values, value => cell.IsWhole ? value ?? 0
            : value == 0 ? null
            : value);
        if (known.Any(value => kind == SourceKind.Campaigns ? value > 0 : value is not null))
        {
            yield return Array.ConvertAll(known, value => value?.ToString("0.####", CultureInfo.InvariantCulture));
        }

        if (kind == SourceKind.Cases && !cell.IsWhole && (cell.Expected > 0 || cell.IsHeard))
        {
            yield return [null];
        }
    }

    /// <summary>One area in one month.</summary>
    private sealed class Cell(decimal?[] values)
    {
        public decimal?[] Values { get; } = values;

        public decimal Completed { get; set; }

        public decimal Expected { get; set; }

        public bool IsHeard => Completed > 0 || Values.Any(value => value is not null);

        /// <summary>A value shows that one form was filled in, whether or not it was marked as complete.</summary>
        public bool IsWhole => IsHeard && Math.Max(1, Completed) >= Expected;
    }
}

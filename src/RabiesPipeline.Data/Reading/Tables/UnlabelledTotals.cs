using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>
/// Finds each "area" that is the sum of others: a total without a label, or a province among its districts.
/// </summary>
internal static class UnlabelledTotals
{
    // An area can equal others by chance. It takes this many different figures to rule chance out or, for the sum of a
    // whole table of months or years, one figure this large that is not round.
    private const int ConvincingFigures = 4;
    private const int ConvincingFigure = 200;
    private const int Round = 50;

    private const int MostAreas = 10_000;

    public static void LeaveOut(FieldTable table, ReadingJob job)
    {
        var figure = table
            .Fields.Where(field => field.IsFigure() && field is not (Field.Coverage or Field.Negatives))
            .Order()
            .Select(field => table[field])
            .FirstOrDefault(column => !column.IsEmpty);
        if (
            figure is null
            || table[Field.Area].Values.Count is < 3 or > MostAreas
            || table.Has(Field.Onset)
            || job.Kind == SourceKind.Survey
        )
        {
            return;
        }

        var areas = Areas(table, figure);
        var isByDay = table.Fields.Any(SourceFields.IsDay);
        var evidence = areas
            .Select(
                (area, at) =>
                    Math.Max(
                        SumsRun(area, areas.Skip(at + 1)),
                        SumsRun(area, Enumerable.Range(1, at).Select(back => areas[at - back]))
                    )
            )
            .ToArray();

        // Once a table is known to have subtotals, weaker evidence is enough for the rest of them.
        var subtotals = areas.Where((_, at) => evidence[at] > 1 && evidence.Max() >= ConvincingFigures).ToList();
        var sums = new Sums(areas.Except(subtotals));
        var totals = areas
            .Except(subtotals)
            .Where(area =>
                area.Figures.All(own => 2 * own.Value == sums.Of(own.Key).Sum)
                && area.Figures.Where(own => sums.Of(own.Key).Parts > 2).Select(own => own.Value).Distinct().ToArray()
                    is { Length: > 0 } distinctSums
                && (
                    area.Name.Length == 0
                    || distinctSums.Length >= ConvincingFigures
                    || (!isByDay && distinctSums.Any(sum => sum >= ConvincingFigure && sum % Round != 0))
                )
            );
        foreach (var area in subtotals.Concat(totals))
        {
            area.Rows.ForEach(table.LeaveOut);
            job.Note(
                "Passed over as the sum of other areas: "
                    + $"{(area.Name.Length > 0 ? Quote.One(area.Name) + " on " : "")}"
                    + $"{Quote.Lines([.. area.Rows.Select(table.Line).Distinct()])}."
            );
        }
    }

    private static List<AreaFigures> Areas(FieldTable table, FieldColumn figure)
    {
        // Figures are whole, so a mark that could be either separates the thousands.
        var number = figure.Map(cell =>
            WrittenNumber.Parse(cell) is var written ? Math.Max(written.WithPoint ?? 0, written.WithComma ?? 0) : 0
        );
        var labels = table
            .Fields.Where(field => field.IsTime() || field is Field.Species or Field.Result or Field.Measure)
            .Select(field => table[field])
            .ToArray();
        var names = table[Field.Area];
        return
        [
            .. table
                .Rows.GroupBy(row => names[row].Text)
                .Select(rows => new AreaFigures(
                    rows.Key,
                    [.. rows],
                    rows.AggregateBy(
                            row => string.Join('\n', labels.Select(label => label[row].Text)),
                            0.0,
                            (sum, row) => sum + number(row)
                        )
                        .ToDictionary()
                )),
        ];
    }

    /// <summary>
    /// How many different figures show that an area is the sum of the first few next to it. 0 if any period says
    /// otherwise.
    /// </summary>
    private static int SumsRun(AreaFigures area, IEnumerable<AreaFigures> neighbours)
    {
        if (area.Figures.Values.Distinct().Count() < 2)
        {
            return 0;
        }

        var sums = new Sums([]);
        foreach (var neighbour in neighbours)
        {
            sums.Add(neighbour);
            if (area.Figures.Any(own => sums.Of(own.Key).Sum > own.Value))
            {
                return 0;
            }

            if (area.Figures.All(own => sums.Of(own.Key).Sum == own.Value))
            {
                return area.Figures.Where(own => sums.Of(own.Key).Parts > 1).DistinctBy(own => own.Value).Count();
            }
        }

        return 0;
    }

    /// <param name="Figures">By period, together with the species or result where the table has them.</param>
    private sealed record AreaFigures(string Name, List<int> Rows, Dictionary<string, double> Figures);

    /// <summary>For each period, the sum over some areas and how many of them add to it.</summary>
    private sealed class Sums
    {
        private readonly Dictionary<string, (double Sum, int Parts)> byPeriod = [];

        public Sums(IEnumerable<AreaFigures> areas) => areas.ToList().ForEach(Add);

        public (double Sum, int Parts) Of(string period) => byPeriod.GetValueOrDefault(period);

        public void Add(AreaFigures area)
        {
            foreach (var (period, figure) in area.Figures.Where(own => own.Value > 0))
            {
                byPeriod[period] = (Of(period).Sum + figure, Of(period).Parts + 1);
            }
        }
    }
}

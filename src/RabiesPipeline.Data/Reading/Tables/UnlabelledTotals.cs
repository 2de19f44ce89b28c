using RabiesPipeline.Data.Reading.Values;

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

    // With one period, only a short table is searched for levels of areas.
    private const int FewAreas = 200;

    /// <summary>The odds against chance from which an area that equals the sum of all others is questioned.</summary>
    public const double UsualOdds = 20;

    public static void LeaveOut(FieldTable table, ReadingJob job, double oddsToAsk)
    {
        if (job.Source.TotalAreas is { } named)
        {
            var isTotal = table[Field.Area].Map(cell => named.Any(name => TextKey.Of(name) == TextKey.Of(cell.Text)));
            var rows = table.Rows.Where(isTotal).ToList();
            rows.ForEach(table.LeaveOut);
            job.Note($"Rows left out by \"totalAreas\": {rows.Count}.");
            return;
        }

        var figure = table
            .Fields.Where(field => field.IsFigure() && field is not (Field.Coverage or Field.Negatives))
            .Order()
            .Select(field => table[field])
            .FirstOrDefault(column => !column.IsEmpty);
        if (
            figure is null
            || table[Field.Area].Values.Count is < 3 or > MostAreas
            || table.Has(Field.Onset)
            || !job.Kind.HasPeriods
        )
        {
            return;
        }

        var areas = Areas(table, figure);
        var isByDay = table.Fields.Any(SourceFields.IsDay);
        int Run(int at) =>
            Math.Max(
                SumsRun(areas[at], areas.Skip(at + 1)),
                SumsRun(areas[at], Enumerable.Range(1, at).Select(back => areas[at - back]))
            );
        var evidence = areas
            .Select((area, at) => area.Figures.Count > 1 || areas.Count <= FewAreas ? Run(at) : 0)
            .ToArray();
        oddsToAsk *= isByDay ? ConvincingFigure : 1;

        // Once a table is known to have subtotals, weaker evidence is enough for the rest of them.
        var subtotals = areas.Where((_, at) => evidence[at] > 1 && evidence.Max() >= ConvincingFigures).ToList();
        var sums = new Sums(areas.Except(subtotals));
        var totals = new List<AreaFigures>();
        foreach (
            var area in areas
                .Except(subtotals)
                .Where(area => area.Figures.All(own => 2 * own.Value == sums.Of(own.Key).Sum))
        )
        {
            var ofSeveral = area
                .Figures.Where(own => sums.Of(own.Key).Parts > 2)
                .Select(own => own.Value)
                .Distinct()
                .ToArray();
            var isConvincing =
                area.Name.Length == 0
                || ofSeveral.Length >= ConvincingFigures
                || (!isByDay && ofSeveral.Any(sum => sum >= ConvincingFigure && sum % Round != 0));
            if (ofSeveral.Length > 0 && isConvincing)
            {
                totals.Add(area);
            }
            else if (ofSeveral.Any(sum => sum % Round != 0))
            {
                Question([area], Odds(area), oddsToAsk, subtotals, job);
            }
        }

        if (subtotals.Count + totals.Count == 0)
        {
            QuestionLevels(areas, [.. areas.Where((_, at) => evidence[at] > 0)], sums, oddsToAsk, job);
        }

        foreach (var area in subtotals.Concat(totals))
        {
            area.Rows.ForEach(table.LeaveOut);
            var lines = Quote.Lines([.. area.Rows.Select(table.Line).Distinct()]);
            job.Note(
                "Passed over as the sum of other areas: "
                    + $"{(area.Name.Length > 0 ? Quote.One(area.Name) + " on " : "")}{lines}."
            );
            job.Guess("reading.guess.totalArea", area.Name.Length > 0 ? area.Name : "–");
        }
    }

    // A figure n equals a sum by chance about once in n + 1 times.
    private static double Odds(AreaFigures area) =>
        area.Figures.Values.Aggregate(1.0, (odds, figure) => odds * (figure + 1));

    /// <summary>A country above its regions above their districts, or one region among other areas.</summary>
    /// <param name="runs">The areas that equal the sum of the first few next to them.</param>
    private static void QuestionLevels(
        List<AreaFigures> areas,
        List<AreaFigures> runs,
        Sums sums,
        double oddsToAsk,
        ReadingJob job
    )
    {
        // With three or four levels, all the rows add up to three or four times the top one.
        var top = areas.MaxBy(area => area.Figures.Values.Sum());
        foreach (
            var levels in Enumerable
                .Range(3, 2)
                .Where(levels =>
                    areas.Count > 2 * levels && top!.Figures.All(own => levels * own.Value == sums.Of(own.Key).Sum)
                )
        )
        {
            var middle = runs.FindAll(area => area != top && area.Figures.Values.Sum() > 0);
            var sumsOfMiddle = new Sums(middle);
            if (top!.Figures.All(own => (levels - 2) * own.Value == sumsOfMiddle.Of(own.Key).Sum))
            {
                Question([top, .. middle], Odds(top) * middle.Count, oddsToAsk, [], job);
            }
            else if (Odds(top) >= oddsToAsk * UsualOdds)
            {
                throw Refuse.Rivals(
                    $"All the areas add up to {levels} times {Quote.One(top.Name)} in each period, "
                        + $"as areas of {levels} levels do. "
                        + "If so, export one level, or list the higher ones in \"totalAreas\". "
                        + "Are they all of one level?",
                    new Answer("Yes, none holds another", SourceChange.List("totalAreas", []))
                );
            }
        }

        // Any area may match some run in one period, and any of the areas may be the one that does.
        double OddsOfRun(AreaFigures area) => Odds(area) / (area.Figures.Values.Max() + 1) / areas.Count;
        if (
            runs.FindAll(area => area.Figures.Values.Count(figure => figure > 1) > 2 && OddsOfRun(area) >= oddsToAsk)
            is [var likely, ..] parents
        )
        {
            Question(parents, OddsOfRun(likely), oddsToAsk, [], job);
        }
    }

    private static void Question(
        List<AreaFigures> parents,
        double odds,
        double oddsToAsk,
        List<AreaFigures> subtotals,
        ReadingJob job
    )
    {
        if (odds < oddsToAsk)
        {
            job.Guess("reading.guess.notTotalArea", parents[0].Name);
            return;
        }

        var known = subtotals.ConvertAll(subtotal => subtotal.Name);
        var names = parents.ConvertAll(parent => parent.Name);
        throw Refuse.Rivals(
            $"In each period, the figure for {Quote.All(names)} equals the sum of other areas. Is it their total?",
            new Answer("Yes, it holds those areas", SourceChange.List("totalAreas", [.. known, .. names])),
            new Answer("No, it is an area like the others", SourceChange.List("totalAreas", known))
        );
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
        if (area.Figures.Values.All(figure => figure < 2))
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

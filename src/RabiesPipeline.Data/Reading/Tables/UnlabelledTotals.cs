using RabiesPipeline.Data.Reading.Values;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>Finds the "area" that is the sum of all the others: a total without a label, or the province among its districts.</summary>
internal static class UnlabelledTotals
{
    // One area can equal the rest by chance. It takes this many periods, or a figure this large and not round, to rule chance out.
    private const int ConvincingPeriods = 4;
    private const int ConvincingFigure = 200;

    public static void LeaveOut(Table table, ReadingJob job)
    {
        var figure = table.Fields.Where(field => field.IsFigure() && field is not (Field.Coverage or Field.Negatives)).Order().Select(field => table[field]).FirstOrDefault();
        if (figure is null || table[Field.Area].IsEmpty || table.Has(Field.Onset) || job.Kind == Models.Records.SourceKind.Survey)
        {
            return;
        }

        // Figures are whole, so a mark that could be either parts the thousands.
        var (areas, number) = (table[Field.Area], figure.Map(cell => WrittenNumber.Parse(cell) is var written ? Math.Max(written.WithPoint ?? 0, written.WithComma ?? 0) : 0));
        var labels = table.Fields.Where(field => field.IsTime() || field is Field.Species or Field.Result or Field.Measure).Select(field => table[field]).ToArray();
        var evidence = new Dictionary<string, (int Periods, double Largest, bool Fails)>();
        var periods = table.Rows.GroupBy(row => string.Join('\n', labels.Select(label => label[row].Text))).Where(period => period.Skip(1).Any()).ToList();
        foreach (var period in periods)
        {
            var (sum, parts) = (period.Sum(number), period.Count(row => number(row) > 0) - 1);
            foreach (var row in period)
            {
                var known = evidence.GetValueOrDefault(areas[row].Text);
                evidence[areas[row].Text] = 2 * number(row) != sum ? known with { Fails = true }
                    : parts > 1 ? (known.Periods + 1, Math.Max(known.Largest, double.IsInteger(number(row) / 50) ? 0 : number(row)), known.Fails)
                    : known;
            }
        }

        foreach (var (area, found) in evidence.Where(entry => entry.Value is { Fails: false, Periods: > 0 }))
        {
            if (area.Length == 0 || found.Periods >= ConvincingPeriods || found.Largest >= ConvincingFigure)
            {
                var rows = periods.SelectMany(period => period).Where(row => areas[row].Text == area).ToList();
                rows.ForEach(table.LeaveOut);
                job.Note($"Passed over as the sum of the other areas: {(area.Length > 0 ? Quote.One(area) + " on " : "")}{Quote.Lines([.. rows.Select(table.Line).Distinct()])}.");
            }
        }
    }
}

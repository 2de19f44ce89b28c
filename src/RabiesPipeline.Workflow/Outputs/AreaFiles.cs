using System.Globalization;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Workflow.Outputs;

/// <summary>
/// The forecasts by area and their target data, in the hubverse layouts. A backtest has millions of rows, so they are
/// written as they are made, and not held in a table.
/// </summary>
internal static class AreaFiles
{
    private const string Monthly = "reported cases";
    private const string AnyCase = "any case";
    private const string Total = "six-month cases";
    private const int Months = MonthForecast.MaxHorizon;

    // Each month's report repeats its target data, so it holds only those of recent forecasts.
    private const int MonthsOfReport = 36;

    public static IEnumerable<OutputFile> Of(AreaForecasts forecasts, SiteData data) =>
        [
            File("area-forecast.csv", text => WriteForecasts(text, [forecasts])),
            File("area-target-data.csv", text => WriteTargets(text, data, data.Month - (MonthsOfReport - 1))),
        ];

    public static void WriteForecasts(TextWriter text, IEnumerable<AreaForecasts> forecasts)
    {
        text.Write(ForecastFiles.Forecasts("", []).ToString());
        string[] levels = [.. MonthForecast.Levels.Select(level => $"quantile,{(CsvCell)level},")];
        Dictionary<string, string> fields = [];
        foreach (var (origin, areas, _) in forecasts)
        {
            string Start(string target, int horizon) =>
                $"{EndOf(origin)},{target},{horizon},{EndOf(origin + horizon)},";
            string[] starts = [.. Enumerable.Range(1, Months).Select(horizon => Start(Monthly, horizon))];
            var anyCase = Start(AnyCase, Months);
            var total = Start(Total, Months);
            foreach (var area in areas)
            {
                var location = fields.TryGetValue(area.Area, out var known)
                    ? known
                    : fields[area.Area] = Field(area.Area);
                foreach (var (start, quantiles) in starts.Zip(area.Quantiles))
                {
                    var row = $"{start}{location},";
                    for (var i = 0; i < levels.Length; i++)
                    {
                        text.Write(row);
                        text.Write(levels[i]);
                        text.Write(quantiles[i].ToString(CultureInfo.InvariantCulture));
                        text.Write('\n');
                    }
                }

                text.Write($"{anyCase}{location},mean,,{(CsvCell)area.Chance}\n");
                text.Write($"{total}{location},mean,,{(CsvCell)area.ExpectedCases}\n");
            }
        }
    }

    /// <summary>A month not reported has no row, nor has a six-month target that holds one.</summary>
    public static void WriteTargets(TextWriter text, SiteData data, Month first)
    {
        text.Write("target_end_date,target,location,observation\n");
        string[] locations = [.. data.Areas.Select(area => Field(area.Name))];
        foreach (var month in data.Cases.Between(first, data.Month).Months)
        {
            var end = EndOf(month);
            foreach (var (area, location) in data.Areas.Zip(locations))
            {
                var total = area.Cases[month];
                for (var back = 1; back < Months; back++)
                {
                    total += area.Cases[month - back];
                }

                Write(Monthly, area.Cases[month]);
                Write(AnyCase, total > 0 ? 1 : total);
                Write(Total, total);

                void Write(string target, int? cases) =>
                    text.Write(
                        cases is null ? "" : FormattableString.Invariant($"{end},{target},{location},{cases}\n")
                    );
            }
        }
    }

    private static string EndOf(Month month) => ((CsvCell)month.LastDay).ToString();

    /// <summary>A name as every other CSV file quotes and escapes it.</summary>
    private static string Field(string name) => new CsvTable(name).ToString()[..^1];

    private static OutputFile File(string name, Action<TextWriter> write)
    {
        using var bytes = new MemoryStream();
        using (var text = new StreamWriter(bytes))
        {
            write(text);
        }

        return new(name, bytes.ToArray());
    }
}

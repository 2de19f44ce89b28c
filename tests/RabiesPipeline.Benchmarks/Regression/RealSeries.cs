using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Testing;

namespace RabiesPipeline.Benchmarks.Regression;

/// <summary>The real monthly series that lie beside the checkout.</summary>
internal static class RealSeries
{
    public static IReadOnlyList<(string Name, MonthlyCounts Cases)> All { get; } =
    [
        .. Directory
            .GetFiles(Folders.Shared("series"), "*.csv")
            .Order()
            .Select(path => (Path.GetFileNameWithoutExtension(path), Read(new(path)))),
    ];

    private static MonthlyCounts Read(ReferenceTable table) =>
        new(
            Month.Parse(table.Text(0, "month")),
            [
                .. Enumerable
                    .Range(0, table.Count)
                    .Select(row => table.Text(row, "cases").Length == 0 ? null : (int?)table.Number(row, "cases")),
            ]
        );
}

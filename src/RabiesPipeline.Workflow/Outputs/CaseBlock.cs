using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Workflow.Outputs;

/// <summary>
/// The <c>cases</c> block of <c>summary.json</c> and of <c>check --json</c>. Null is a month not reported.
/// </summary>
internal sealed record CaseBlock(int Total, SortedDictionary<Month, int?> ByMonth)
{
    public static CaseBlock Of(MonthlyCounts cases) =>
        new(cases.Total, new(cases.Months.ToDictionary(month => month, month => cases[month])));
}

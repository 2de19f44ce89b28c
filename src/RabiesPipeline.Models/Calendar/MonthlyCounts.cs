using System.Text.Json.Serialization;

namespace RabiesPipeline.Models.Calendar;

/// <summary>
/// A count for each of a run of months. Null is a month not reported, which is never the same as zero.
/// </summary>
public sealed record MonthlyCounts(Month First, IReadOnlyList<int?> Counts)
{
    [JsonIgnore]
    public Month Last => First + (Counts.Count - 1);

    [JsonIgnore]
    public IEnumerable<Month> Months => Month.Range(First, Last);

    /// <summary>The sum over the months that were reported.</summary>
    [JsonIgnore]
    public int Total => Counts.Sum() ?? 0;

    [JsonIgnore]
    public int MonthsReported => Counts.Count(count => count is not null);

    /// <summary>Null where no month was reported.</summary>
    [JsonIgnore]
    public Month? LastReported => Months.Where(month => this[month] is not null).Cast<Month?>().LastOrDefault();

    /// <summary>Null for a month not reported, or outside the run.</summary>
    public int? this[Month month] => month >= First && month <= Last ? Counts[month - First] : null;

    /// <summary>The part of the run that lies between two months, both included.</summary>
    public MonthlyCounts Between(Month first, Month last) =>
        new(
            Month.Max(first, First),
            [.. Month.Range(Month.Max(first, First), Month.Min(last, Last)).Select(month => this[month])]
        );
}

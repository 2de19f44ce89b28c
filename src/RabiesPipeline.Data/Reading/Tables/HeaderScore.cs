using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>How much a row looks like the header of a source.</summary>
internal static class HeaderScore
{
    /// <summary>The score of one usual name.</summary>
    public const int OneName = 2;

    public static int Of(Row row, ReadingJob job) => Of([.. row.Cells.Select(cell => cell.Text)], job);

    public static int Of(string[] headers, ReadingJob job)
    {
        var named = job
            .Source.Columns.Values.OfType<string>()
            .Concat(job.Source.Where.Keys)
            .Select(TextKey.Of)
            .ToHashSet();
        return headers
                .Distinct()
                .Sum(header =>
                    header.Length == 0 ? 0
                    : named.Count > 0 && named.Contains(TextKey.Of(header)) ? OneName + 1
                    : job.Match(header)
                        .Values.Select(match => match.Certainty <= Certainty.Likely ? OneName : 1)
                        .DefaultIfEmpty(job.Kind.AlsoKnows(header, job) ? 1 : 0)
                        .Max()
                ) + (Periods.Across(headers, job).Count > 1 ? OneName : 0);
    }
}

using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>The rows that <c>where</c> and <c>exclude</c> leave out, and those that a reviewer rejected.</summary>
internal sealed class RowFilter(ColumnSample[] samples, ReadingJob job)
{
    private readonly (ColumnSample Column, string Value)[] wanted =
    [
        .. job.Source.Where.Select(filter => (ColumnSample.Named(samples, filter.Key, "\"where\""), filter.Value)),
    ];
    private readonly (ColumnSample Column, HashSet<string> Keys)[] excluded =
    [
        .. job.Source.Exclude?.Select(filter =>
            (ColumnSample.Named(samples, filter.Key, "\"exclude\""), filter.Value.Select(Words.SignedKey).ToHashSet())
        )
            ?? [],
    ];

    /// <summary>The column in which KoboToolbox or ODK Central gives a reviewer's decision.</summary>
    public ColumnSample? Review { get; } =
        Array.Find(samples, sample =>
            job.Lexicon.HasPhrase(WordList.ReviewHeader, sample.Header)
            && !job.Ignores(sample.Header)
            && !job.Source.Columns.Values.Concat(job.Source.Where.Keys).Contains(sample.Header)
        );

    public bool Picks(ColumnSample sample) => Array.Exists(wanted, filter => filter.Column == sample);

    /// <summary>The value for which <c>where</c> leaves a row out, if it does.</summary>
    public string? Refuses(Row row)
    {
        foreach (var (column, value) in wanted)
        {
            if (row[column.Index].Text is var text && text != value && Words.SignedKey(text) != Words.SignedKey(value))
            {
                return text;
            }
        }

        return null;
    }

    public bool Excludes(Row row) =>
        excluded.Length > 0
        && excluded.Any(filter => filter.Keys.Contains(Words.SignedKey(row[filter.Column.Index].Text)));

    public bool IsRejected(Row row) =>
        Review is not null && job.Lexicon.HasPhrase(WordList.Rejected, row[Review.Index].Text);
}

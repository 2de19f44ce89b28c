using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Values;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>Where a table starts, and what its columns hold.</summary>
/// <param name="Line">The header's last line.</param>
internal sealed record TableStart(int Line, Layout Layout)
{
    /// <summary>The rows that are looked at before a table is read.</summary>
    public const int RowsSampled = 250;

    /// <summary>Takes the first row that can be a header and has data under it.</summary>
    public static TableStart Find(IReadOnlyList<Row> rows, string? sheet, ReadingJob job)
    {
        var best = 0;
        var refusal = (RefusedException?)null;
        var withoutData = (TableStart?)null;
        foreach (var at in Enumerable.Range(0, Row.Top(rows).Length))
        {
            var (headers, last) = HeadersAt(rows, at, job);
            var score = HeaderScore.Of(headers, job);
            var below = rows.Skip(last + 1).ToArray();
            if (score == 0 || score < best || IsTitle(headers, below, job))
            {
                continue;
            }

            try
            {
                string[] titles = [.. sheet is null ? [] : new[] { sheet }, .. rows.Take(at).Select(row => row.Text)];
                var heading = new TableStart(rows[last].Line, new(Align(headers, below), below, titles, job));
                bool IsData(Row row) =>
                    row.Filled.Count(cell => cell.HasDigit) > 1
                    || heading.Layout.Columns.Any(pair =>
                        pair.Key.IsTime()
                        && job.Dates.Parse(row[pair.Value.Index]).Either.Precision
                            is Precision.Day
                                or Precision.Month
                                or Precision.MonthOfYear
                    );
                if (
                    !below
                        .Take(3)
                        .TakeWhile(row => !IsData(row))
                        .Any(row => row.Filled.All(cell => !cell.HasDigit) && HeaderScore.Of(row, job) > score)
                )
                {
                    return score > best ? heading : throw refusal!;
                }

                withoutData ??= heading;
            }
            catch (RefusedException refused)
            {
                (best, refusal) = score > best ? (score, refused) : (best, refusal);
            }
        }

        return withoutData
            ?? throw refusal
                ?? (!rows.Any(row => row.Text.Any(char.IsLetterOrDigit)) ? Refuse.Empty() : NoHeader(rows, job));
    }

    /// <summary>
    /// The header that starts at a row, and the index of its last row. A header of two rows is joined column by column.
    /// </summary>
    public static (string[] Headers, int Last) HeadersAt(IReadOnlyList<Row> rows, int at, ReadingJob job)
    {
        string[] Texts(Row row) => [.. row.Cells.Select(cell => cell.Text)];
        var upper = rows[at];
        var single = Texts(rows[at]);
        if (at + 1 == rows.Count || rows[at + 1].Line > upper.Line + 2)
        {
            return (single, at);
        }

        var lower = rows[at + 1];
        var own = lower.Cells.Index().Where(entry => !entry.Item.IsEmpty && !entry.Item.IsCopy).ToArray();
        var across = Periods.Across(Texts(lower), job);
        var spansColumns = own.Any(entry =>
            upper[entry.Index].IsEmpty || (entry.Index > 0 && upper[entry.Index] == upper[entry.Index - 1])
        );
        var isTitle = !upper[0].IsEmpty && !upper.Filled.Skip(1).Any();
        if (
            own.Length < 2
            || !spansColumns
            || isTitle
            || own.Any(entry =>
                entry.Item.HasDigit && (across.Count < 2 || !across.Exists(column => column.Index == entry.Index))
            )
        )
        {
            return (single, at);
        }

        var joined = new string[Math.Max(upper.Cells.Length, lower.Cells.Length)];
        var group = "";
        for (var index = 0; index < joined.Length; index++)
        {
            var part = lower[index].IsCopy ? "" : lower[index].Text;
            group = !upper[index].IsEmpty || part.Length == 0 ? upper[index].Text : group;
            joined[index] = $"{group} {part}".Trim();
            group = part.Length == 0 ? "" : group;
        }

        // The lower row is a header by itself, unless it has gaps, repeats itself, or has months that need the years
        // above.
        var needsUpperRow =
            own.DistinctBy(entry => entry.Item.Text).Count() < own.Length
            || upper
                .Cells.Index()
                .Any(entry =>
                    (lower[entry.Index].IsEmpty || lower[entry.Index].IsCopy) && job.Match(entry.Item.Text).Count > 0
                )
            || (across.Count > 1 && Periods.Across(single, job).Count > 0);
        return needsUpperRow && HeaderScore.Of(lower, job) > 0
            ? (WithoutNeedlessGroups(joined, lower, job), at + 1)
            : (single, at);
    }

    // "Laboratory" over "Result" adds nothing to it, whereas "Cats" over "Positive" does.
    private static string[] WithoutNeedlessGroups(string[] joined, Row lower, ReadingJob job) =>
        [
            .. joined.Select(
                (both, index) =>
                    lower[index].Text is var part
                    && lower.Cells.Count(cell => cell.Text == part) == 1
                    && job.Match(part)
                        .Any(match => match.Value.Certainty == Vocabulary.Certainty.Sure && !match.Key.IsNumber())
                        ? part
                        : both
            ),
        ];

    // A lone cell above wider rows, or a label with its value, as in "Date:", "5 May".
    private static bool IsTitle(string[] headers, Row[] below, ReadingJob job)
    {
        var filled = headers.Where(header => header.Length > 0).ToArray();
        var isNarrow = below.Take(10).Count(row => row.Filled.Count() > filled.Length) * 2 > Math.Min(below.Length, 10);
        return filled.Length == 1
            ? isNarrow || filled[0].Any(char.IsDigit)
            : Periods.Across(headers, job).Count < 2
                && filled.Any(header =>
                    job.Dates.Parse(new(header)).Either.Precision is Precision.Day || (isNarrow && header.EndsWith(':'))
                );
    }

    // R writes no header above the row names.
    private static string[] Align(string[] headers, Row[] below) =>
        below.Length > 1
        && below.All(row =>
            row.Cells.Length == headers.Length + 1 && !row.Cells[0].Text.AsSpan().ContainsAnyExceptInRange('0', '9')
        )
        && below.Index().All(entry => entry.Item[0].Text == FormattableString.Invariant($"{entry.Index + 1}"))
        && below.Any(row => !row.Cells[^1].IsEmpty)
            ? ["", .. headers]
            : headers;

    private static RefusedException NoHeader(IReadOnlyList<Row> rows, ReadingJob job)
    {
        var widest = Row.Top(rows).MaxBy(row => row.Filled.Count())!;
        return Refuse.Headers(
            $"no header row was found. Line {widest.Line} has {widest.Filled.Count()} cells, and none is a known header. "
                + "Give the columns headers such as "
                + $"{string.Join(", ", SourceFields.Of(job.Source.Kind).Take(6))}, "
                + "or name the file's own in \"columns\"."
        );
    }
}

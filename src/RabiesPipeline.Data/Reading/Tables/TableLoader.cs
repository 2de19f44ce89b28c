using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>Reads the sheets from top to bottom, and puts the cells of each data row under their fields.</summary>
internal sealed class TableLoader(FieldTable table, ReadingJob job, bool namesSheets)
{
    private const int RowsAhead = 30;

    private readonly Dictionary<string, List<int>> passedOver = [];
    private readonly List<Action> wholeSiteRows = [];
    private readonly HashSet<string> filteredValues = [];
    private int filtered;
    private int excluded;
    private bool hasStrayMark;

    public static FieldTable Load(List<SheetTable> sheets, ReadingJob job)
    {
        var table = new FieldTable
        {
            Separator = sheets[0].Sheet.Separator,
            EachRow = sheets[0].Heading.Layout.EachRow,
        };
        var loader = new TableLoader(table, job, sheets.Count > 1);
        sheets.ForEach(loader.Load);
        loader.Finish();
        return table;
    }

    private void Load(SheetTable sheet)
    {
        var name = namesSheets ? sheet.Name : null;
        var block = new TablePart(sheet.Heading.Layout, name, table, job);
        if (sheet.Heading.Line > 1 && !namesSheets)
        {
            job.Note($"The header is on line {sheet.Heading.Line}.");
        }

        var isOtherTable = false;
        var titles = new List<string>();
        var headerEnd = sheet.Heading.Line;
        using var rows = new Lookahead(sheet.Sheet.Rows);
        while (rows.Next() is { } row)
        {
            if (row.Line <= headerEnd)
            {
                continue;
            }

            if (row.HasStrayMark && !hasStrayMark)
            {
                hasStrayMark = true;
                job.Guess(new Notice("reading.guess.strayMark").WithCount("line", row.Line));
            }

            var role = block.Roles.Of(row, isFirst: row.Line == headerEnd + 1);
            if (role == RowRole.Legend)
            {
                PassOver("part of the header", row);
            }
            else if (role == RowRole.Header && block.Roles.RepeatsHeader(row) && titles.Count == 0)
            {
                isOtherTable = false;
                PassOver("a repeated header", row);
                block.StartSection("");
            }
            else if (role == RowRole.Header)
            {
                Row[] ahead = [row, .. rows.Peek(RowsAhead)];
                var (headers, last) = TableStart.HeadersAt(ahead, 0, job);
                var next = headers.SequenceEqual(block.Layout.Headers)
                    ? block.Layout
                    : Under(headers, ahead[(last + 1)..], titles, block);
                isOtherTable = next is null;
                headerEnd = ahead[last].Line;
                block = next is null
                    ? block
                    : new(next, name, table, job, (block, next == block.Layout ? titles : next.Titles));
                PassOver("a further header", row);
                titles.Clear();
            }
            else if (role == RowRole.Remark)
            {
                titles.Add(row.Text);
                block.StartSection(row.Text);
                PassOver("a heading or remark", row);
            }
            else
            {
                titles.Clear();
                Take(row, role, block, isOtherTable);
            }
        }
    }

    private Layout? Under(string[] headers, Row[] below, List<string> titles, TablePart block)
    {
        try
        {
            return new Layout(headers, below, titles, job) is var layout && layout.IsLike(block.Layout) ? layout : null;
        }
        catch (RefusedException)
        {
            return null;
        }
    }

    private void Take(Row row, RowRole role, TablePart block, bool isOtherTable)
    {
        if (role is RowRole.Total or RowRole.WholeSite)
        {
            PassOver("a total", row);
            if (
                role == RowRole.WholeSite
                && !isOtherTable
                && block.Layout.Filter.Refuses(row) is null
                && !block.Layout.Filter.Excludes(row)
            )
            {
                wholeSiteRows.Add(() => block.Add(row, withArea: false));
            }
        }
        else if (isOtherTable || role == RowRole.Shifted)
        {
            job.Faults.Add(
                (isOtherTable ? Problem.OtherTable : Problem.Shifted).At(
                    row.Line,
                    Loss.Row,
                    "row",
                    $"{row.Cells.Length} cells"
                )
            );
        }
        else if (block.Layout.Filter.Refuses(row) is { } value)
        {
            filtered++;
            filteredValues.Add(value);
            block.AddDatesOnly(row);
        }
        else if (block.Layout.Filter.Excludes(row))
        {
            excluded++;
            block.AddDatesOnly(row);
        }
        else if (block.Layout.Filter.IsRejected(row) && block.Layout.Filter.Review is { } review)
        {
            job.Faults.Add(Problem.Rejected.At(row.Line, Loss.Row, review.Header, row[review.Index].Text));
            block.AddDatesOnly(row);
        }
        else
        {
            block.Add(row, withArea: true);
        }
    }

    private void PassOver(string what, Row row)
    {
        passedOver.TryAdd(what, []);
        passedOver[what].Add(row.Line);
    }

    private void Finish()
    {
        // Rows for "all districts" are the data where the file has no others.
        if (!table.Rows.Any() && wholeSiteRows.Count > 0)
        {
            wholeSiteRows.ForEach(add => add());
            passedOver.Remove("a total");
        }

        foreach (var (what, lines) in passedOver)
        {
            job.Note($"Passed over as {what}: {Quote.Lines(lines)}.");
        }

        if (excluded > 0)
        {
            job.Note($"Rows left out by \"exclude\": {excluded}.");
        }

        if (filtered == 0)
        {
            return;
        }

        // A month without dogs is possible, but any other value that never occurs is more likely misspelt.
        var mayBeAbsent =
            excluded > 0
            || Dhis2.Dhis2Reader.Recognises(job.Layouts[0], job)
            || job.Source.Where.Values.All(value =>
                filteredValues.Select(job.Lexicon.Species.Of).All(other => other == Species.Other)
                && job.Lexicon.Species.Of(value) == Species.Dog
            );
        if (!table.Rows.Any() && !mayBeAbsent)
        {
            throw Refuse.NoRows(
                $"no row has the values that \"where\" asks for, {Quote.All(job.Source.Where.Values)}. "
                    + $"The file has {Quote.All(filteredValues)}. Correct \"where\"."
            );
        }

        job.Note($"Rows left out by \"where\": {filtered}.");
    }

    /// <summary>Rows one at a time, with a view of those to come.</summary>
    private sealed class Lookahead(IEnumerable<Row> rows) : IDisposable
    {
        private readonly IEnumerator<Row> source = rows.GetEnumerator();
        private readonly Queue<Row> seen = [];

        public Row? Next() =>
            seen.TryDequeue(out var row) ? row
            : source.MoveNext() ? source.Current
            : null;

        public Queue<Row> Peek(int count)
        {
            while (seen.Count < count && source.MoveNext())
            {
                seen.Enqueue(source.Current);
            }

            return seen;
        }

        public void Dispose() => source.Dispose();
    }
}

using RabiesPipeline.Data.Reading.Values;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>Fills in a year, month or area that is written once above the rows that it stands for.</summary>
internal static class WrittenOnce
{
    private static readonly Field[] Labels = [Field.Area, Field.Species, Field.Result, Field.Measure, Field.Sex];

    public static void FillDown(FieldTable table, ReadingJob job)
    {
        job.Kind.FillDown(table, job);
        if (!job.Kind.HasPeriods || table.Fields.Any(SourceFields.IsDay))
        {
            return;
        }

        TakeYearsFromMonths(table, job);
        Fill(table, Field.Year, [Field.Month, Field.Week, .. Labels], job);
        if (table.NumberColumns.Any())
        {
            Fill(table, Field.Month, Labels, job);
            Fill(table, Field.Area, [Field.Month, Field.Week, Field.Year, Field.Species, Field.Measure], job);
            MonthInitials.Spell(table, Labels, job);
            RefuseTurnOfYear(table, job);
        }
    }

    // A pivot table puts each year, with its subtotal, in the column of months.
    private static void TakeYearsFromMonths(FieldTable table, ReadingJob job)
    {
        var months = table[Field.Month];
        var precision = months.Map(cell => job.Dates.Parse(cell).Either.Precision);
        if (
            !table.Rows.Any(row => precision(row) == Precision.MonthOfYear)
            || !table.Rows.Take(1).Any(row => precision(row) == Precision.Year)
        )
        {
            return;
        }

        var year = Sheets.SheetCell.Empty;
        foreach (var row in table.Rows)
        {
            if (precision(row) == Precision.Year)
            {
                year = months[row] with { IsCopy = true };
                table.LeaveOut(row);
            }

            table.Ensure(Field.Year, months.Header)[row] = year;
        }
    }

    /// <param name="within">
    /// The fields that tell apart the rows under one value. A row with none of them is a total.
    /// </param>
    public static void Fill(FieldTable table, Field field, Field[] within, ReadingJob job)
    {
        var column = table[field];
        var inner = within.Where(table.Has).Select(other => table[other]).ToArray();
        var lines = table.Rows.DistinctBy(row => (table.SectionOf(row), table.Line(row))).ToArray();

        // Where a value is ever repeated on the next line, a blank is a value left out.
        var isRepeated = lines
            .Zip(lines.Skip(1))
            .Any(pair =>
                column[pair.First] is { IsEmpty: false, IsCopy: false } && column[pair.First] == column[pair.Second]
            );
        if (
            lines.Length == 0
            || column[lines[0]].IsEmpty
            || isRepeated
            || (field is Field.Area or Field.Date && lines.Count(row => column[row].IsEmpty) * 2 < lines.Length)
        )
        {
            return;
        }

        var above = Sheets.SheetCell.Empty;
        var filled = new List<(int Row, Sheets.SheetCell Cell)>();
        var seen = new HashSet<string>();
        foreach (var row in table.Rows)
        {
            if (!column[row].IsEmpty && column[row] != above)
            {
                above = column[row];
                seen.Clear();
            }

            // An area's rows never repeat a month, so a blank beside a repeated month is another area.
            var isNew = seen.Add(string.Join(',', inner.Select(other => other.Code(row))));
            if (
                column[row].IsEmpty
                && inner.Any(other => !other[row].IsEmpty && (field != Field.Area || !other[row].IsCopy))
                && (isNew || field != Field.Area)
            )
            {
                filled.Add((row, above with { IsCopy = true }));
            }
        }

        filled.ForEach(entry => column[entry.Row] = entry.Cell);
        if (filled.Count > 0)
        {
            job.Note($"A blank under {Quote.One(column.Header)} is read as the value above it.");
            job.Guess("reading.guess.filledDown", column.Header);
        }
    }

    // January after December, under one year, is the next year or a fiscal one, and nothing says which.
    private static void RefuseTurnOfYear(FieldTable table, ReadingJob job)
    {
        var years = table[Field.Year];
        var labels = Labels.Where(table.Has).Select(field => table[field]).ToArray();
        var month = table[Field.Month]
            .Map(cell =>
                job.Dates.Parse(cell).Either is { Precision: Precision.MonthOfYear } when ? when.First.Month : 0
            );
        foreach (var (before, row) in table.Rows.Zip(table.Rows.Skip(1)))
        {
            if (
                month(before) == 12
                && month(row) == 1
                && !years[row].IsEmpty
                && years[row].Text == years[before].Text
                && (years[row].IsCopy || table.Line(row) == table.Line(before))
                && table.SectionOf(row) == table.SectionOf(before)
                && labels.All(label => label[row].Text == label[before].Text)
            )
            {
                throw Refuse.Dates(
                    $"on {table.Place(row)}, January follows December, but the year is still "
                        + $"{Quote.One(years[row].Text)}. Write each month with its year, as YYYY-MM."
                );
            }
        }
    }
}

using RabiesPipeline.Data.Reading.Dhis2;
using RabiesPipeline.Data.Reading.Kinds;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>The steps from a table's bytes to its records, in their order.</summary>
internal static class TableReader
{
    public static FileReading Read(byte[] bytes, ReadingJob job)
    {
        using var book = Book.Open(bytes, job.Source.Encoding, row => HeaderScore.Of(row, job));
        job.Note(book.Description);
        job.Dates = job.Dates with { CountsFrom1904 = book.CountsFrom1904 };
        if (PlanSheet.Load(book.Sheets, job) is { } plan)
        {
            return job.Kind.Read(new RowReader(plan, job), plan, job) with { Columns = plan.Choices };
        }

        var table = TableLoader.Load(SheetChoice.Of(book.Sheets, job), job);
        var reading = Dhis2Reader.Recognises(job.Layouts[0], job)
            ? Dhis2Reader.Read(table, job)
            : ReadOwnTable(table, job);
        return reading with { Columns = table.Choices };
    }

    // A table that an office laid out itself.
    private static FileReading ReadOwnTable(FieldTable table, ReadingJob job)
    {
        Dhis2Reader.RefuseFinancialYears(table);
        SetAsideDeleted(table, job);
        WrittenOnce.FillDown(table, job);
        Weeks.MoveToDates(table, job);
        Measures.MoveToFields(table, job);
        UnlabelledTotals.LeaveOut(table, job, UnlabelledTotals.UsualOdds);
        return job.Kind.Read(new RowReader(table, job), table, job);
    }

    private static void SetAsideDeleted(FieldTable table, ReadingJob job)
    {
        var marks = table[Field.Deleted];
        var isDeleted = marks.Map(cell => job.Lexicon.Answers.Of(cell.Text) == true);
        foreach (var row in marks.IsEmpty ? [] : table.Rows.Where(isDeleted).ToList())
        {
            table.LeaveOut(row);
            job.Faults.Add(Problem.Rejected.At(table.Line(row), Loss.Row, marks.Header, marks[row].Text));
        }
    }
}

using RabiesPipeline.Data.Reading.Kinds;
using RabiesPipeline.Data.Reading.Maps;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading;

/// <summary>Turns a file's bytes into records. It touches no disk, and any bytes give a reading or a refusal.</summary>
public static class SourceReader
{
    // A file that loses most of this many rows has been misunderstood, and what is left of it would look like a quiet
    // month.
    private const int RowsToJudgeBy = 10;

    public static FileReading Read(SourceFile file, SourceSettings source, ReadingContext context)
    {
        try
        {
            var job = new ReadingJob(source, context);
            RefuseBySize(file);
            var reading = source.Kind == SourceKind.Boundaries ? Boundaries.Read(file, job) : ReadTable(file, job);
            RefuseIfMostlyLost(reading.Records, job.Faults);
            return reading with { Faults = [.. job.Faults.OrderBy(fault => fault.Line)], Notes = job.Notes };
        }
        catch (RefusedException refused)
        {
            return new() { Refusal = Refusal(file, refused) };
        }
    }

    /// <summary>Reads any CSV file or workbook as named columns, whatever they hold.</summary>
    public static PlainTable ReadPlain(SourceFile file)
    {
        try
        {
            RefuseBySize(file);
            return PlainTable.Read(file.Bytes);
        }
        catch (RefusedException refused)
        {
            return new([], []) { Refusal = Refusal(file, refused) };
        }
    }

    private static Refusal Refusal(SourceFile file, RefusedException refused) =>
        new(refused.Reason, Printable.Of($"{file.Name}: {refused.Message}"));

    private static void RefuseBySize(SourceFile file)
    {
        if (file.Bytes.Length is 0 or > (int)ReadingLimits.MaxFileBytes)
        {
            throw file.Bytes.Length == 0 ? Refuse.Empty() : Refuse.TooLarge(ReadingLimits.Excess(file.Bytes.Length));
        }
    }

    private static FileReading ReadTable(SourceFile file, ReadingJob job)
    {
        using var book = Book.Open(file.Bytes, job.Source.Encoding, row => HeaderScore.Of(row, job));
        job.Note(book.Description);
        job.Dates = job.Dates with { CountsFrom1904 = book.CountsFrom1904 };
        var table = TableLoader.Load(SheetChoice.Of(book.Sheets, job), job);
        var columns = table.Choices;
        WrittenOnce.FillDown(table, job);
        Measures.MoveToFields(table, job);
        UnlabelledTotals.LeaveOut(table, job);
        var rows = new RowReader(table, job);
        var reading = job.Kind switch
        {
            SourceKind.Cases => new CaseRows(rows, table, job).Read(),
            SourceKind.Campaigns => new() { Records = CampaignRows.Read(rows, table, job) },
            SourceKind.Survey => new() { Records = SurveyRows.Read(rows, table, job) },
            SourceKind.Population => new() { Form = TableForm.Totals, Records = PeriodRows.Population(rows) },
            SourceKind.Drivers => new() { Form = TableForm.Totals, Records = PeriodRows.Drivers(rows, table) },
            _ => new FileReading { Form = TableForm.Totals, Records = PeriodRows.Humans(rows, table) },
        };
        return reading with { Columns = columns };
    }

    private static void RefuseIfMostlyLost(IReadOnlyList<SourceRecord> records, List<Fault> faults)
    {
        var lost = faults.FindAll(fault =>
            fault.Loss == Loss.Row && fault.Reason != "reading.fault." + Problem.Future.Key
        );
        var kept = records.Count(record => record is not CaseRecord { Count: null });
        if (
            lost.Count > kept
            && (
                records.All(record => record is CaseRecord { Count: null } or CaseRecord { Species: Species.Other })
                || lost.Count >= RowsToJudgeBy
            )
        )
        {
            var alike = lost.GroupBy(fault => (fault.Field, fault.Remedy)).MaxBy(group => group.Count())!;
            throw Refuse.NoRows(
                $"{(kept == 0 ? "none" : $"only {kept}")} of its {kept + lost.Count} rows can be used. "
                    + $"See {alike.Key.Field} on "
                    + $"{Quote.Lines([.. alike.Select(fault => fault.Line).Distinct()])}: "
                    + $"{Quote.Few(alike.Select(fault => Quote.One(fault.Value)).Distinct())}. {alike.Key.Remedy}"
            );
        }
    }
}

using System.Text.RegularExpressions;
using RabiesPipeline.Data.Reading.Kinds;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Reading.Dhis2;

/// <summary>
/// Reads DHIS2's data value, analytics and pivot table exports. DHIS2 stores no zeros, so a month without a row counts
/// as zero, and a value that cannot be placed in a month must refuse the file.
/// </summary>
internal static partial class Dhis2Reader
{
    // Exports often hold a unit beside its own parts, so less evidence is needed than in an office's own table.
    private const double OddsOfParentUnit = 5;

    public static bool Recognises(Layout layout, ReadingJob job) =>
        layout.HasNumbers
        && layout
            .Headers.Select(TextKey.Of)
            .Any(key =>
                job.Lexicon.Has(WordList.Dhis2, key)
                && (
                    layout.Has(Field.Value) || layout.Has(Field.Measure) || key.EndsWith("id", StringComparison.Ordinal)
                )
            );

    /// <summary>Whether a label is an identifier, which may hold a keyword by chance.</summary>
    public static bool IsIdentifier(string label) =>
        label.Length == 11
        && label.All(char.IsAsciiLetterOrDigit)
        && (label.Any(char.IsDigit) || label.Count(char.IsUpper) is > 2 and < 11);

    /// <summary>Some versions write the mark of deletion after the last header.</summary>
    public static void FindDeletedMark(Layout layout, ReadingJob job)
    {
        if (Recognises(layout, job))
        {
            layout.ChooseByValues(Field.Deleted, sample =>
                sample.Index == layout.Headers.Length && sample.HoldsAnswers
            );
        }
    }

    public static FileReading Read(FieldTable table, ReadingJob job)
    {
        table.OmitsZeros = true;
        ApplyDeletions(table, job);
        Weeks.MoveToDates(table, job);
        Measures.MoveToFields(table, job);
        if (job.Kind.NeedsMonths)
        {
            CheckPeriods(table, job);
        }

        UnlabelledTotals.LeaveOut(table, job, OddsOfParentUnit);
        var reading = job.Kind.Read(new RowReader(table, job), table, job);
        return job.Faults.Find(fault => fault.Field == Field.Count.Name()) is { } lost
            ? throw Refuse.Numbers(
                $"{Quote.One(lost.Value)} on line {lost.Line} is no count, "
                    + "and a month left out of a DHIS2 export would read as zero. Correct it."
            )
            : reading;
    }

    /// <summary>In a table made from an export, 2022April and 2023April are still financial years.</summary>
    public static void RefuseFinancialYears(FieldTable table)
    {
        var starts = table[Field.Month]
            .Values.Skip(1)
            .Select(cell => LongPeriod().Match(cell.Text).Groups["start"].Value)
            .Distinct();
        if (starts.Take(2).ToArray() is [{ Length: > 0 }] && table.Rows.Any())
        {
            throw NoMonth(table, table.Rows.First());
        }
    }

    // A deleted count of cases stays as the zero that it now is, so that it replaces the figure of an earlier export.
    private static void ApplyDeletions(FieldTable table, ReadingJob job)
    {
        var isDeleted = table[Field.Deleted].Map(cell => job.Lexicon.Answers.Of(cell.Text) == true);
        var deleted = table.Rows.Where(isDeleted).ToList();
        if (deleted.Count == 0)
        {
            return;
        }

        job.Note($"Left out as deleted: {Quote.Lines(deleted.ConvertAll(table.Line))}.");
        var elements = table[Field.Measure];
        var inUse = table.Rows.Where(row => !isDeleted(row)).Select(elements.Code).ToHashSet();
        var becomesZero = job.Kind.Figure == Field.Count && table.Has(Field.Value) && !table.Has(Field.Count);
        foreach (var row in deleted)
        {
            if (becomesZero && (inUse.Count == 0 || inUse.Contains(elements.Code(row))))
            {
                table[Field.Value][row] = new("0");
                elements[row] = inUse.Count == 0 ? SheetCell.Empty : elements[row];
            }
            else
            {
                table.LeaveOut(row);
            }
        }
    }

    private static void CheckPeriods(FieldTable table, ReadingJob job)
    {
        var periods = table[Field.Month];
        var when = periods.Map(cell => job.Dates.Parse(cell).Either);
        var longYear = periods.Map(cell =>
            LongPeriod().Match(cell.Text) is { Success: true } match
                ? job.Dates.Parse(new(match.Groups["year"].Value)).Either
                : default
        );
        var placed = table
            .Rows.Where(row => !longYear(row).IsKnown)
            .Select(when)
            .Where(period => period.HasMonth)
            .Distinct()
            .ToList();

        // A quarter or year beside its own months is their total.
        foreach (var row in table.Rows.Where(row => longYear(row).IsKnown).ToList())
        {
            if (!placed.Exists(period => period.First.Year == longYear(row).First.Year))
            {
                throw NoMonth(table, row);
            }

            table.LeaveOut(row);
            job.Note("Periods longer than a month are passed over as totals.");
        }

        var months = placed.Where(period => period.Day is null).Select(period => period.Month).ToHashSet();
        if (placed.Find(period => period.Day is not null && months.Contains(period.Month)) is { IsKnown: true } twice)
        {
            throw Refuse.Mixed(
                $"it gives {twice.Month} both as a month and by week or day. Export one kind of period."
            );
        }
    }

    private static RefusedException NoMonth(FieldTable table, int row) =>
        Refuse.Dates(
            $"in DHIS2 the period {Quote.One(table[Field.Month][row].Text)} on {table.Place(row)} is a year, "
                + "a financial year "
                + "or a part of a year, and no single month. Export the data by month or by week."
        );

    // 2022 is a year, 2022April a financial year, 2022Q1 a quarter, 2022S1 six months and 202201B two months. Their
    // names run from one month to another.
    [GeneratedRegex(
        @"^((?<year>[0-9]{4})((?<start>April|July|Sep|Oct|Nov)?([QS][1-4])?|0[1-6]B)"
            + @"|\p{L}+( [0-9]{4})? (-|to) \p{L}+ (?<year>[0-9]{4}))$"
    )]
    private static partial Regex LongPeriod();
}

using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>Gives each row of a table by numbered weeks its date.</summary>
internal static class Weeks
{
    public static void MoveToDates(FieldTable table, ReadingJob job)
    {
        if (FieldOf(table, job) is not { } field)
        {
            return;
        }

        var column = table[field];
        var weeks = column.Map(cell => WrittenWeek.Of(cell.Text, job.Lexicon));
        var years = table[Field.Year].Map(cell => job.Dates.Parse(cell, Field.Year).Either);
        var startsOnSunday = job.Source.WeekStart is { } set
            ? set == WeekStart.Sunday
            : column
                .Values.Take(3)
                .Select(cell => cell.Text)
                .Append(column.Header)
                .Any(text => job.Lexicon.Mentions(WordList.SundayWeek, text));
        table.Remove(field);
        table.Remove(Field.Month);
        var dates = table.Ensure(job.Kind.DateField, column.Header);
        var startMatters = false;
        foreach (var row in table.Rows)
        {
            var year = weeks(row)?.Year
                ?? (years(row).IsKnown ? job.Dates.Calendar.WrittenYear(years(row).First.Year) : null);
            if (weeks(row) is not { Number: var number } || year is null)
            {
                // A number without a year must not be read as a month.
                dates[row] =
                    weeks(row) is null && !column[row].Text.All(char.IsAsciiDigit) ? column[row] : Marked(column[row]);
                continue;
            }

            // A year has a week 53 under one numbering only, so that week says which it follows.
            var monday = WrittenWeek.Middle(year.Value, number, DayOfWeek.Monday, job.Dates);
            var sunday = WrittenWeek.Middle(year.Value, number, DayOfWeek.Sunday, job.Dates);
            var isSunday = monday.IsKnown == sunday.IsKnown ? startsOnSunday : sunday.IsKnown;
            dates[row] = new(FormattableString.Invariant($"{year}{(isSunday ? "Sun" : "")}W{number}"));
            startMatters |= monday.Month != sunday.Month;
        }

        job.Note($"{Quote.One(column.Header)} holds weeks that start on {(startsOnSunday ? "Sunday" : "Monday")}.");
        if (startMatters && job.Source.WeekStart is null)
        {
            job.Guess(startsOnSunday ? "reading.guess.sundayWeeks" : "reading.guess.mondayWeeks", column.Header);
        }
    }

    private static SheetCell Marked(SheetCell cell) => cell.IsEmpty ? cell : new("week " + cell.Text);

    // 202301 to 202312 may be months, but beside 202314 and 202315 they are weeks. 2013-14 is a financial year.
    private static Field? FieldOf(FieldTable table, ReadingJob job)
    {
        bool IsLateWeek(SheetCell cell) =>
            WrittenWeek.Of(cell.Text, job.Lexicon) is { Year: { } year, Number: > 13 and var number }
            && number != (year + 1) % 100
            && job.Dates.Parse(cell).Either.Precision == Precision.Unreadable;
        return table.Has(Field.Week) ? Field.Week
            : job.Kind.Seeks(Field.Week)
            && !job.IsSet(Field.Week)
            && table.Fields.Where(field => field.IsTime() && field != Field.Year).ToArray() is [var only]
            && table[only].Values.Count(IsLateWeek) >= 2
                ? only
            : null;
    }
}

using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>
/// Reads a column of ages or illnesses in days. The unit is in the cell, in a column of units, in the header, or the
/// field's own.
/// </summary>
internal static class Lengths
{
    public static Func<int, Reading<double>> Read(
        RowReader rows,
        FieldTable table,
        ReadingJob job,
        Field field,
        TimeUnit usual,
        double longestDays
    )
    {
        var column = table[field];
        var lexicon = job.Lexicon;
        var numbers = rows.Numbers(column, Magnitude.Small);
        var spelt = column.Map(cell => Durations.Parse(cell.Text, lexicon));
        var headed = lexicon.Units.Mentioned(column.Header);
        var units =
            (field == Field.IllFor ? Field.IllForUnit : Field.AgeUnit) is var unit && table.Has(unit)
                ? table[unit].Map(cell => lexicon.Units.Of(cell.Text) ?? (cell.IsEmpty ? headed : null))
                : _ => headed ?? usual;
        return row =>
            (spelt(row) ?? (numbers(row).Value * units(row)?.Days())) switch
            {
                { } days => days >= 0 && days <= longestDays ? new(days) : new(null, Problem.Duration),
                _ => new(
                    null,
                    numbers(row) is { Value: not null } ? Problem.NoUnit
                        : numbers(row).Problem is null ? null
                        : Problem.Duration
                ),
            };
    }
}

using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>Reads J, F, M, A down a column as months. A letter alone is unclear, so their order must tell.</summary>
internal static class MonthInitials
{
    public static void Spell(FieldTable table, Field[] labelFields, ReadingJob job)
    {
        var months = table[Field.Month];
        if (months.IsEmpty || !months.Values.Skip(1).All(cell => Lexicon.IsMonthInitial(cell.Text)))
        {
            return;
        }

        var labels = labelFields.Where(table.Has).Select(field => table[field]).ToArray();
        var years = table[Field.Year];
        var runs = table
            .Rows.Where(row => !months[row].IsEmpty)
            .GroupBy(row => (Year: years[row].Text, Labels: string.Join('\n', labels.Select(label => label[row].Text))))
            .ToList();
        foreach (var run in runs)
        {
            var letters = run.Select(row => months[row].Text).ToArray();
            var starts = Lexicon.MonthsStartingWith(letters);

            // A year that follows another in the same table starts in January, and the one before ends in December.
            var isFirstYear = runs.First(other => other.Key.Labels == run.Key.Labels) == run;
            var isLastYear = runs.Last(other => other.Key.Labels == run.Key.Labels) == run;
            var likely =
                starts.Length == 1
                    ? starts
                    : Array.FindAll(starts, start =>
                        (!isFirstYear && start == 1) || (!isLastYear && start + letters.Length == 13)
                    );
            if (likely is not [var first])
            {
                throw Refuse.Dates(
                    $"the initials {Quote.Few(letters, 13)} under {Quote.One(months.Header)}, "
                        + $"from {table.Place(run.First())}, "
                        + "do not tell which months of one year they are. Write each month's name or number."
                );
            }

            foreach (var (index, row) in run.Index())
            {
                months[row] = Periods.AsCell(When.OfMonthAlone(first + index), job);
            }
        }

        job.Note($"The letters under {Quote.One(months.Header)} are read as months, by their order.");
    }
}

using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>
/// The risk and the WHO category in a register of bite patients. A word that is not known is a grade not given, and
/// no fault: the patient counts either way.
/// </summary>
internal sealed class BiteGrades(FieldTable table, ReadingJob job)
{
    private readonly Func<int, bool?> isHighRisk = table[Field.Risk].Map(cell => IsHighRisk(cell.Text, job.Lexicon));
    private readonly Func<int, int?> category = table[Field.Category].Map(cell => CategoryOf(cell.Text));

    /// <summary>Header and values must agree, since a patient can be "healthy" and a wound "high" too.</summary>
    public static void FindColumns(Layout layout, ReadingJob job)
    {
        layout.ChooseByValues(Field.Risk, sample =>
            job.Lexicon.HasPhrase(WordList.RiskHeader, sample.Header)
            && sample.Most(cell => IsHighRisk(cell.Text, job.Lexicon) is not null)
        );
        layout.ChooseByValues(Field.Category, sample =>
            job.Lexicon.Mentions(WordList.CategoryHeader, sample.Header)
            && sample.Most(cell => CategoryOf(cell.Text) is not null)
        );
    }

    public BiteCounts Of(int row, Species animal)
    {
        int? Count(Field field, bool counts) =>
            table.Has(field)
                ? counts
                    ? 1
                    : 0
                : null;
        return new(
            1,
            Count(Field.Category, category(row) == 1),
            Count(Field.Risk, animal == Species.Dog && isHighRisk(row) == true),
            Count(Field.Risk, animal == Species.Dog && isHighRisk(row) is null)
        );
    }

    private static bool? IsHighRisk(string text, Lexicon lexicon) =>
        lexicon.Has(WordList.HighRisk, TextKey.Of(text)) ? true
        : lexicon.Has(WordList.LowRisk, TextKey.Of(text)) ? false
        : null;

    private static int? CategoryOf(string text) =>
        text.Split(' ', '_', '-', '.')[^1].ToUpperInvariant() switch
        {
            "I" or "1" => 1,
            "II" or "2" => 2,
            "III" or "3" => 3,
            _ => null,
        };
}

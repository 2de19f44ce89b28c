namespace RabiesPipeline.Models.Records;

/// <summary>What a register of bite patients says beyond their number. Null is a column that it lacks.</summary>
/// <param name="Patients">Bitten by any animal.</param>
/// <param name="CategoryOne">Those of WHO category I, whose skin was not broken and who need no treatment.</param>
/// <param name="HighRisk">Those bitten by a dog that was judged suspect or rabid.</param>
/// <param name="UnknownRisk">Those bitten by a dog that was not judged.</param>
internal sealed record BiteCounts(int Patients, int? CategoryOne, int? HighRisk, int? UnknownRisk)
{
    /// <summary>Null unless every part is known, since the others alone would pass for the whole.</summary>
    public static BiteCounts? Sum(IEnumerable<BiteCounts?> parts) =>
        parts
            .DefaultIfEmpty()
            .Aggregate(
                (sum, next) =>
                    sum is null || next is null
                        ? null
                        : new(
                            sum.Patients + next.Patients,
                            sum.CategoryOne + next.CategoryOne,
                            sum.HighRisk + next.HighRisk,
                            sum.UnknownRisk + next.UnknownRisk
                        )
            );

    /// <summary>No patients, in a register with the same columns.</summary>
    public BiteCounts None() => new(0, CategoryOne * 0, HighRisk * 0, UnknownRisk * 0);
}

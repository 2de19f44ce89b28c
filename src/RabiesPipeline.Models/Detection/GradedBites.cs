using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Detection;

/// <summary>
/// The people whom rabid dogs exposed, among a register's patients, of whom most met a healthy animal.
/// </summary>
internal static class GradedBites
{
    /// <summary>The middle of the range from the high-risk bites alone to those and all of unknown risk.</summary>
    public static double Treated(BiteCounts bites) => (bites.HighRisk ?? 0) + ((bites.UnknownRisk ?? 0) / 2.0);

    /// <summary>A graded month with only those exposures, and the untreated whom its deaths stand for.</summary>
    public static HumanRecord OfRabidDogs(HumanRecord month, double untreatedDeathRisk) =>
        month.Bites is { HighRisk: not null } bites
            ? month with
            {
                Exposures = (int)Math.Round(Treated(bites) + ((month.Deaths ?? 0) / untreatedDeathRisk)),
            }
            : month;
}

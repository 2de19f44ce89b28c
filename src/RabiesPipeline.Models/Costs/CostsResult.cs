using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Costs;

/// <summary>The costs and deaths of one future, each a median with its 95% range.</summary>
/// <param name="Label">Null for a name that the site or the study chose.</param>
/// <param name="DeathsAverted">Against the comparator, in paired runs. Null for the comparator itself.</param>
internal sealed record CostedOption(
    string Name,
    Notice? Label,
    Interval Vaccination,
    Interval Treatment,
    Interval Deaths,
    Interval LifeYearsLost,
    Interval? DeathsAverted,
    CostPerDeath? PerDeathAverted
);

/// <summary>The extra cost over the deaths averted. Below zero, the option also saves money.</summary>
/// <param name="High">Null where so many runs avert no death that the range has no upper end.</param>
internal sealed record CostPerDeath(double Value, double Low, double? High)
{
    /// <summary>Null where half of the runs avert no death.</summary>
    public static CostPerDeath? Of(IEnumerable<(double ExtraCost, double Averted)> runs)
    {
        double[] ratios =
        [
            .. runs.Select(run => run.Averted > 0 ? run.ExtraCost / run.Averted : double.PositiveInfinity).Order(),
        ];
        double? At(double level) =>
            ratios[(int)(level * ratios.Length)] is var ratio && double.IsFinite(ratio) ? ratio : null;
        return At(0.5) is { } median ? new(median, At(0.025)!.Value, At(0.975)) : null;
    }
}

/// <summary>Where the number of patients bitten by healthy animals comes from.</summary>
internal enum OtherPatientsBasis
{
    Set,
    Records,
    Assumed,
}

/// <summary>What the <c>costs</c> step finds, over five years.</summary>
/// <param name="Options">The comparator, the scenarios and then the plan.</param>
/// <param name="OtherPatients">Treated in a year for bites by healthy animals, the same in every option.</param>
internal sealed record CostsResult(
    IReadOnlyList<CostedOption> Options,
    double DiscountRate,
    double LifeYearsPerDeath,
    double OtherPatients,
    OtherPatientsBasis OtherPatientsBasis
);

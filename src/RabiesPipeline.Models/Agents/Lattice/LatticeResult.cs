using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.RankTests;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Agents.Lattice;

/// <summary>Means over the runs, for one period of days.</summary>
/// <param name="Day">The days gone at its end.</param>
/// <param name="RabidDogs">Averaged over the period.</param>
/// <param name="Dogs">Alive at its end.</param>
public sealed record LatticePoint(int Day, double RabidDogs, double Dogs);

/// <summary>
/// One scenario of the experiment. Each interval is a mean over the runs, with its 95% confidence interval.
/// </summary>
/// <param name="Name">A fixed English name for CSV files.</param>
/// <param name="RabidDogs">Rabid dogs averaged over all days: the poster's measure.</param>
/// <param name="NewCases">Dogs that fell ill after the start.</param>
/// <param name="Dogs">Dogs alive, averaged over all days.</param>
/// <param name="Effect">
/// On <paramref name="RabidDogs"/>, against no intervention. Null for that scenario itself.
/// </param>
public sealed record LatticeOutcome(
    string Name,
    Notice Label,
    Interval RabidDogs,
    Interval NewCases,
    Interval Dogs,
    Interval DogsAtEnd,
    InterventionEffect? Effect,
    IReadOnlyList<LatticePoint> Course
);

/// <param name="Outcomes">No intervention first.</param>
/// <param name="Test">On the runs' time-averaged rabid dogs, with groups in the order of the outcomes.</param>
public sealed record LatticeComparison(IReadOnlyList<LatticeOutcome> Outcomes, KruskalWallis Test);

/// <param name="OfSeasons">Of seasons against none, on time-averaged rabid dogs without intervention.</param>
public sealed record LatticeResult(
    LatticeComparison WithoutSeasons,
    LatticeComparison WithSeasons,
    InterventionEffect OfSeasons
);

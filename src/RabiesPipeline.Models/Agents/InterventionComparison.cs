using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.RankTests;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Agents;

/// <summary>How an intervention differs from the first one of its comparison.</summary>
/// <param name="Averted">
/// The mean of cases averted, over runs that share a random stream, with its 95% confidence interval. Negative: cases
/// added.
/// </param>
/// <param name="AvertedShare">The same as a share of the first one's mean cases. Null where that had none.</param>
/// <param name="ChanceOfFewer">
/// The chance that a run with it has fewer cases than a run without, ties counting half: 0.5 is no effect.
/// </param>
/// <param name="DunnZ">Negative where it has fewer cases.</param>
/// <param name="HolmPValue">
/// Of Dunn's test, corrected for all pairs of interventions. More runs shrink it, so it says nothing of size.
/// </param>
public sealed record InterventionEffect(
    Interval Averted,
    Interval? AvertedShare,
    double ChanceOfFewer,
    double DunnZ,
    double HolmPValue
);

/// <summary>What one intervention led to.</summary>
/// <param name="Name">A fixed English name for CSV files, such as <c>castration</c>.</param>
/// <param name="Label">The phrase that says what is done, with its amount.</param>
/// <param name="Cases">Reported cases over the whole period: the median and 95% range of the runs.</param>
/// <param name="Dogs">Dogs alive at the end: the median and 95% range of the runs.</param>
/// <param name="Effect">Null for the first, which the others are compared with.</param>
public sealed record InterventionOutcome(
    string Name,
    Notice Label,
    Interval Cases,
    Interval Dogs,
    InterventionEffect? Effect
);

/// <summary>Interventions, each added to the normal programme and kept up for the whole period.</summary>
/// <param name="Months">The length of the period.</param>
/// <param name="Replicates">Runs of each intervention.</param>
/// <param name="Outcomes">The normal programme first, then the others from most to fewest cases averted.</param>
/// <param name="Test">On the runs' cases, with groups in the order of the outcomes.</param>
public sealed record InterventionComparison(
    int Months,
    int Replicates,
    IReadOnlyList<InterventionOutcome> Outcomes,
    KruskalWallis Test
);

using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.LongTerm;

namespace RabiesPipeline.Bulletin.Studies;

/// <summary>Where one set of values ends up.</summary>
/// <param name="LeadingEigenvalue">
/// The largest real part among the eigenvalues of the Jacobian at <paramref name="State"/>.
/// </param>
public sealed record Equilibrium(
    SeirParameters Values,
    double R0,
    SeirState State,
    double YearlyCases,
    double LeadingEigenvalue
);

/// <summary>Long-run yearly cases over births (x) and the vaccination rate (y), with the line R₀ = 1.</summary>
public sealed record StudyMap(SeirParameters Held, Grid YearlyCases, IReadOnlyList<Datum> Threshold);

public sealed record StudyPath(SeirParameters Values, IReadOnlyList<double> Years, IReadOnlyList<SeirState> States);

public sealed record StudySensitivity(
    Transmission Transmission,
    int Points,
    IReadOnlyList<ParameterRange> Ranges,
    SeirSensitivity Found
);

/// <summary>A study of the long-term model. Any part but the first may be empty.</summary>
/// <param name="ThresholdRate">The vaccination rate at which the study's own values give R₀ = 1.</param>
public sealed record LongTermFindings(Equilibrium Base, double ThresholdRate)
{
    public IReadOnlyList<StudyMap> Maps { get; init; } = [];

    public IReadOnlyList<StudyPath> Paths { get; init; } = [];

    public IReadOnlyList<Equilibrium> Equilibria { get; init; } = [];

    public IReadOnlyList<StudySensitivity> Sensitivities { get; init; } = [];

    /// <summary>The regression of the synthetic example's monthly cases on its drivers.</summary>
    public DriversResult? ExampleDrivers { get; init; }
}

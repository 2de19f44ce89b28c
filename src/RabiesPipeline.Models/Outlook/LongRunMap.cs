namespace RabiesPipeline.Models.Outlook;

/// <summary>A place on the map.</summary>
/// <param name="Births">Puppies born in a year.</param>
/// <param name="Coverage">The coverage of one campaign a year.</param>
public readonly record struct LongRunPoint(double Births, double Coverage);

/// <summary>Long-run yearly cases over puppies born and yearly coverage.</summary>
public sealed record LongRunMap
{
    /// <summary>One axis: evenly spaced, rising.</summary>
    public required IReadOnlyList<double> Births { get; init; }

    /// <summary>The other: evenly spaced from 0 to 1.</summary>
    public required IReadOnlyList<double> Coverages { get; init; }

    /// <summary>σE*, as <c>YearlyCases[coverage][births]</c>. 0 where rabies dies out.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> YearlyCases { get; init; }

    /// <summary>The line R₀ = 1, within the axes. Rabies lasts where births are higher.</summary>
    public required IReadOnlyList<LongRunPoint> Threshold { get; init; }

    /// <summary>The same line at the low end of the calibrated R₀.</summary>
    public required IReadOnlyList<LongRunPoint> ThresholdAtLowR0 { get; init; }

    /// <summary>The same line at the high end of the calibrated R₀.</summary>
    public required IReadOnlyList<LongRunPoint> ThresholdAtHighR0 { get; init; }

    /// <summary>Where the site stands. At no coverage where that is not known.</summary>
    public required LongRunPoint Site { get; init; }
}

using MathNet.Numerics;

namespace RabiesPipeline.Statistics.Outbreaks;

/// <summary>
/// A count with variance φ × mean: negative binomial with size mean/(φ − 1), or Poisson where φ is 1.
/// </summary>
public readonly record struct CountForecast(double Mean, double Dispersion)
{
    /// <summary>The count that is seen when each event is seen with this chance.</summary>
    public CountForecast Thinned(double share) => new(Mean * share, 1 + ((Dispersion - 1) * share));

    /// <summary>P(Y ≥ count).</summary>
    public double AtLeast(double count) =>
        count <= 0 ? 1
        : Dispersion - 1 < 1e-7 ? SpecialFunctions.GammaLowerRegularized(count, Mean)
        : SpecialFunctions.BetaRegularized(count, Mean / (Dispersion - 1), 1 - (1 / Dispersion));

    /// <summary>The smallest whole number that the count passes with at most this chance.</summary>
    public double UpperBound(double chance)
    {
        var below = -1.0;
        var bound = Math.Ceiling(Mean);
        while (AtLeast(bound + 1) > chance)
        {
            below = bound;
            bound = (2 * bound) + 1;
        }

        while (bound - below > 1)
        {
            var middle = Math.Floor((below + bound) / 2);
            (below, bound) = AtLeast(middle + 1) > chance ? (middle, bound) : (below, middle);
        }

        return bound;
    }
}

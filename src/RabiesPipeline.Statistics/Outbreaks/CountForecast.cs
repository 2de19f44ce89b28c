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

    /// <summary>P(Y ≥ 1).</summary>
    internal double ChanceOfAny() => -SpecialFunctions.Expm1(LogOfZero);

    /// <summary>
    /// For each level, in rising order, the smallest count that is not passed with at least that chance.
    /// </summary>
    internal int[] Quantiles(IReadOnlyList<double> levels)
    {
        // Summing from 0 is far quicker for small counts, but P(Y = 0) underflows for large ones.
        var quantiles = new int[levels.Count];
        var isSmall = Mean < 500;
        var count = 0;
        var chance = Math.Exp(LogOfZero);
        var sum = chance;
        for (var i = 0; i < quantiles.Length; i++)
        {
            while (isSmall && sum < levels[i])
            {
                chance *= (Mean + (count * (Dispersion - 1))) / (Dispersion * (count + 1));
                sum += chance;
                count++;
            }

            quantiles[i] = isSmall ? count : int.CreateSaturating(UpperBound(1 - levels[i]));
        }

        return quantiles;
    }

    private double LogOfZero => Dispersion > 1 ? -Mean * Math.Log(Dispersion) / (Dispersion - 1) : -Mean;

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

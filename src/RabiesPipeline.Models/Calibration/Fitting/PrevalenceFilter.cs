using MathNet.Numerics;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Seiv;

namespace RabiesPipeline.Models.Calibration.Fitting;

/// <summary>How far counts differ from the SEIV equations.</summary>
/// <param name="ReportSize">k of the negative-binomial reporting, whose errors affect one month only.</param>
/// <param name="ProcessNoise">
/// φ, the randomness of transmission, whose errors carry over to later months. 0 for none; 1 for whole dogs that infect
/// each other at constant rates.
/// </param>
internal readonly record struct CountNoise(double ReportSize, double ProcessNoise);

/// <summary>
/// Scores one solution of the SEIV equations against the cases, a month at a time, and moves its prevalence towards
/// each count. The true prevalence is the equations' own times a gamma variable of mean 1 and variance P. Random
/// transmission raises P, while imports and counts lower it. A curve that could not be moved would take a random rise
/// in transmission for precise knowledge of R₀.
/// </summary>
/// <param name="seenShares">The share of each month's onsets that its count should hold.</param>
internal sealed class PrevalenceFilter(int?[] counts, double[] seenShares, SeivRates rates, CountNoise noise)
{
    private const double FewestOnsets = 1e-9;

    // Up to this count a product is quicker than two values of ln Γ.
    private const int SmallCount = 16;

    private readonly double importsPerMonth = rates.ImportsPerYear / 12;
    private readonly double monthsInfected = ((1 / rates.OnsetRate) + (1 / rates.RabiesDeathRate)) / Month.MeanDays;

    /// <summary>Of the counts seen so far, less the constant Σ ln y!.</summary>
    public double LogLikelihood { get; private set; }

    /// <summary>P, at the end of the last month seen.</summary>
    public double Variance { get; private set; } = CalibrationPriors.StartingVariance;

    /// <summary>
    /// Takes the month's onsets under the equations, and returns the factor by which the dogs now infected must be
    /// multiplied.
    /// </summary>
    public double Observe(int month, double onsets, double susceptible)
    {
        onsets = Math.Max(onsets, FewestOnsets);
        var lasting = AdvanceHalfMonth(onsets, susceptible);
        var revision = counts[month] is { } count
            ? Update(count, Math.Max(onsets * seenShares[month], FewestOnsets))
            : 1;

        // Dogs imported after the middle of the month are not affected by the revision.
        var factor = 1 + ((revision - 1) * Math.Sqrt(lasting));
        AdvanceHalfMonth(onsets * (revision + factor) / 2, susceptible);
        return factor;
    }

    // With X dogs infected, and n local infections and m imports a month, P′ = 2φn / X² − 2mP / X. Each local infection
    // makes two cases dependent, while imports are independent and reduce the share of earlier randomness. Returns the
    // share of P that lasts.
    private double AdvanceHalfMonth(double onsets, double susceptible)
    {
        var perInfected = 1 / (onsets * monthsInfected);
        var diluted = importsPerMonth * perInfected;
        var lasting = 1 / (1 + diluted + (diluted * diluted / 2));
        var added = noise.ProcessNoise * rates.R0 * susceptible * onsets * perInfected * perInfected;
        Variance = lasting * (Variance + (added * (1 + (diluted / 2))));
        return lasting;
    }

    // The gamma-Poisson update, with the count discounted for the noise of reporting.
    private double Update(int count, double expected)
    {
        var reporting = (1 + Variance) / noise.ReportSize;
        LogLikelihood += LogChance(count, expected, 1 / (Variance + reporting));
        var gain = Variance / (1 + (expected * reporting));
        Variance /= 1 + (gain * count);
        return (1 + (gain * count)) / (1 + (gain * expected));
    }

    // ln Γ(y + k) − ln Γ(k) + y ln(m / (m + k)) + k ln(k / (m + k)), for a count y with mean m and size k.
    private static double LogChance(int count, double mean, double size)
    {
        var share = mean / (mean + size);
        var ofNone = -size * Math.Log(1 + (mean / size));
        if (count > SmallCount)
        {
            return ofNone
                + SpecialFunctions.GammaLn(count + size)
                - SpecialFunctions.GammaLn(size)
                + (count * Math.Log(share));
        }

        var product = 1.0;
        for (var i = 0; i < count; i++)
        {
            product *= (size + i) * share;
        }

        return count == 0 ? ofNone : ofNone + Math.Log(product);
    }
}

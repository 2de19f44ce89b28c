namespace RabiesPipeline.Statistics.Estimates;

/// <summary>The derivatives of ln Γ that MathNet lacks.</summary>
internal static class Polygamma
{
    /// <summary>
    /// ψ′(x) for x > 0: the recurrence up to 15, then the asymptotic series in the Bernoulli numbers.
    /// </summary>
    public static double Trigamma(double x)
    {
        var sum = 0.0;
        for (; x < 15; x++)
        {
            sum += 1 / (x * x);
        }

        var u = 1 / (x * x);
        var series = (1.0 / 6) - (u * ((1.0 / 30) - (u * ((1.0 / 42) - (u * ((1.0 / 30) - (u * 5 / 66)))))));
        return sum + (1 / x) + (u / 2) + (u / x * series);
    }
}

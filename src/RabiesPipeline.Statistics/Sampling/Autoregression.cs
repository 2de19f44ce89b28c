namespace RabiesPipeline.Statistics.Sampling;

internal static class Autoregression
{
    /// <summary>Factors with mean 1, whose logarithm is a stationary first-order autoregression.</summary>
    /// <param name="correlationSteps">The steps over which its correlation with the past falls to 1/e.</param>
    public static double[] Factors(int steps, double logSd, double correlationSteps, RandomStream random)
    {
        var kept = Math.Exp(-1 / correlationSteps);
        var level = random.Normal();
        var factors = new double[steps];
        for (var step = 0; step < steps; step++)
        {
            level = (kept * level) + (Math.Sqrt(1 - (kept * kept)) * random.Normal());
            factors[step] = Math.Exp(logSd * (level - (logSd / 2)));
        }

        return factors;
    }
}

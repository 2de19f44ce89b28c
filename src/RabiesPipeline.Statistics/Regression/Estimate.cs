using MathNet.Numerics;

namespace RabiesPipeline.Statistics.Regression;

/// <summary>An estimate with its standard error.</summary>
public readonly record struct Estimate(double Value, double Error)
{
    /// <summary>Two-sided, against 0, from the normal distribution.</summary>
    public double PValue => SpecialFunctions.Erfc(Math.Abs(Value / Error) / Constants.Sqrt2);
}

/// <summary>A statistic that is chi-square where the hypothesis holds.</summary>
public readonly record struct ChiSquareTest(double Statistic, int Freedom)
{
    public double PValue => Statistic > 0 ? SpecialFunctions.GammaUpperRegularized(Freedom / 2.0, Statistic / 2) : 1;
}

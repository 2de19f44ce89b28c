using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Regression;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>Checks a monthly fit's Pearson residuals for remaining autocorrelation and overdispersion.</summary>
internal static class ResidualChecks
{
    private const int MostLags = 12;

    /// <summary>
    /// Ljung and Box's Q = (n + 2) Σ n r² / pairs over the lags. Months not used break the pairs that they belong to,
    /// so a lag has its own number of pairs, which is n − lag in an unbroken series.
    /// </summary>
    public static ResidualCheck Of(RegressionFit fit)
    {
        var rows = fit.Predictions.ToList();
        var count = rows.Count;
        var mean = rows.Average(row => row.Residual);
        var residuals = rows.ToDictionary(row => row.Row, row => row.Residual - mean);
        var squares = residuals.Values.Sum(residual => residual * residual);
        var correlations = new List<double>();
        var statistic = 0.0;
        var tested = 0;
        for (var lag = 1; lag <= Math.Min(MostLags, count / 4); lag++)
        {
            var pairs = rows.Where(row => residuals.ContainsKey(row.Row - lag))
                .Select(row => residuals[row.Row] * residuals[row.Row - lag])
                .ToList();
            var correlation = squares > 1e-12 ? pairs.Sum() / squares : 0;
            correlations.Add(Math.Round(correlation, 4));
            statistic += pairs.Count == 0 ? 0 : count * (count + 2.0) * correlation * correlation / pairs.Count;
            tested += Math.Sign(pairs.Count);
        }

        var chance = new ChiSquareTest(statistic, Math.Max(1, tested - fit.Model.LagCount)).PValue;
        var dispersion = fit.PearsonChiSquare / Math.Max(1, count - fit.Parameters);
        var isDependent = chance < Evidence.Level;
        var isSpread = dispersion > DriversAssumptions.MostDispersion;
        var verdict =
            isDependent ? new Notice("drivers.residuals.dependent")
            : isSpread ? new Notice("drivers.residuals.spread").WithNumber("dispersion", Math.Round(dispersion, 1))
            : new("drivers.residuals.passed");
        return new(correlations, 1.96 / Math.Sqrt(count), chance, dispersion, !isDependent && !isSpread, verdict);
    }
}

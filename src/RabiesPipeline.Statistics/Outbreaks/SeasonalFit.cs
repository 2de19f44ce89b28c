using MathNet.Numerics;

namespace RabiesPipeline.Statistics.Outbreaks;

/// <summary>
/// A quasi-Poisson regression of a baseline on its seasons and, perhaps, time. Each round of reweighted least squares
/// has a closed form, as the seasons are disjoint: centre time within each season, and one slope is left. The start,
/// the stopping rule and the use of the last round's weights are those of R's <c>glm</c>, which settles what a season
/// without a case comes to.
/// </summary>
internal sealed class SeasonalFit
{
    private const int MostRounds = 25;
    private const double Tolerance = 1e-8;
    private const double SmallestMean = 2.220446049250313e-16;

    private readonly BaselineMonth[] months;
    private readonly double[] priorWeights;
    private readonly double[] predictors;
    private readonly double[] means;
    private readonly double[] weights;
    private readonly (double Weight, double Time, double Level)[] seasons;
    private readonly bool trend;
    private readonly int freedom;
    private double slope;
    private double timeSpread;

    private SeasonalFit(BaselineMonth[] months, bool trend, double[] priorWeights)
    {
        this.months = months;
        this.trend = trend;
        this.priorWeights = priorWeights;
        means = Array.ConvertAll(months, month => month.Count + 0.1);
        predictors = Array.ConvertAll(means, Math.Log);
        weights = new double[months.Length];
        seasons = new (double, double, double)[months.Max(month => month.Season) + 1];
        freedom = months.Length - months.DistinctBy(month => month.Season).Count() - (trend ? 1 : 0);
    }

    public bool HasTrend => trend;

    /// <summary>The mean at the tested month.</summary>
    public double Expected => Math.Max(SmallestMean, Math.Exp(seasons[0].Level - (slope * seasons[0].Time)));

    /// <summary>φ: Pearson's chi-square over its degrees of freedom, and at least 1.</summary>
    public double Dispersion => Math.Max(1, Scatter(weights));

    /// <summary>
    /// The variance of <see cref="Expected"/>. It is scaled as R scales it after reweighting, which is not by φ.
    /// </summary>
    public double ExpectedVariance =>
        Expected
        * Expected
        * Scatter(priorWeights)
        * ((1 / seasons[0].Weight) + (trend ? seasons[0].Time * seasons[0].Time / timeSpread : 0));

    /// <summary>Of the two-sided t test.</summary>
    public double TrendPValue =>
        slope * slope * timeSpread / Scatter(priorWeights) is var square && double.IsNaN(square)
            ? 1
            : SpecialFunctions.BetaRegularized(freedom / 2.0, 0.5, freedom / (freedom + square));

    /// <summary>
    /// Fits, gives past outbreaks less weight, and fits again. Null where the first fit does not converge.
    /// </summary>
    public static SeasonalFit? Of(BaselineMonth[] months, bool trend, double outbreakResidual)
    {
        var first = new SeasonalFit(months, trend, Array.ConvertAll(months, _ => 1.0));
        if (first.freedom < 1 || !first.Converge())
        {
            return null;
        }

        var weights = first.OutbreakWeights(outbreakResidual);
        if (weights.All(weight => weight == 1))
        {
            return first;
        }

        var second = new SeasonalFit(months, trend, weights);
        second.Converge();
        return double.IsFinite(second.Expected + second.Dispersion) ? second : null;
    }

    private bool Converge()
    {
        var deviance = Deviance();
        for (var round = 0; round < MostRounds; round++)
        {
            Step();
            var before = deviance;
            deviance = Deviance();
            if (Math.Abs(deviance - before) / (Math.Abs(deviance) + 0.1) < Tolerance)
            {
                return true;
            }
        }

        return false;
    }

    private void Step()
    {
        Array.Clear(seasons);
        for (var i = 0; i < months.Length; i++)
        {
            weights[i] = priorWeights[i] * means[i];
            predictors[i] += ((months[i].Count - means[i]) / means[i]) - months[i].Offset;
            ref var season = ref seasons[months[i].Season];
            season = (
                season.Weight + weights[i],
                season.Time + (weights[i] * months[i].Time),
                season.Level + (weights[i] * predictors[i])
            );
        }

        foreach (ref var season in seasons.AsSpan())
        {
            season = (season.Weight, season.Time / season.Weight, season.Level / season.Weight);
        }

        var covariation = 0.0;
        timeSpread = 0.0;
        for (var i = 0; trend && i < months.Length; i++)
        {
            covariation += weights[i] * CentredTime(i) * (predictors[i] - seasons[months[i].Season].Level);
            timeSpread += weights[i] * CentredTime(i) * CentredTime(i);
        }

        slope = trend ? covariation / timeSpread : 0;
        for (var i = 0; i < months.Length; i++)
        {
            predictors[i] = seasons[months[i].Season].Level + (slope * CentredTime(i)) + months[i].Offset;
            means[i] = Math.Max(SmallestMean, Math.Exp(predictors[i]));
        }
    }

    private double CentredTime(int i) => months[i].Time - seasons[months[i].Season].Time;

    private double Deviance()
    {
        var sum = 0.0;
        for (var i = 0; i < months.Length; i++)
        {
            var y = months[i].Count;
            sum += priorWeights[i] * (y > 0 ? (y * Math.Log(y / means[i])) - y + means[i] : means[i]);
        }

        return 2 * sum;
    }

    private double Scatter(double[] by) =>
        months.Select((month, i) => by[i] * Math.Pow((month.Count - means[i]) / means[i], 2)).Sum() / freedom;

    /// <summary>
    /// 1/r² where Anscombe's r = 1.5 (y^(2/3) μ^(−1/6) − √μ) / √(φ (1 − h)) is above the limit, else 1; scaled to
    /// average 1.
    /// </summary>
    private double[] OutbreakWeights(double limit)
    {
        var dispersion = Dispersion;
        var raw = months
            .Select(
                (month, i) =>
                {
                    var leverage =
                        weights[i]
                        * (
                            (1 / seasons[month.Season].Weight)
                            + (trend ? CentredTime(i) * CentredTime(i) / timeSpread : 0)
                        );
                    var residual =
                        1.5
                        * Math.Sqrt(means[i] / (dispersion * (1 - leverage)))
                        * (Math.Pow(month.Count / means[i], 2.0 / 3) - 1);

                    // A month alone in its season is fitted exactly, and its residual is 0 over 0.
                    return leverage < 1 - Tolerance && residual > limit ? 1 / (residual * residual) : 1;
                }
            )
            .ToArray();
        var mean = raw.Average();
        return Array.ConvertAll(raw, weight => weight / mean);
    }
}

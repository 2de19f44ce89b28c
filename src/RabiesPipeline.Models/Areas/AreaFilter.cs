using MathNet.Numerics.LinearAlgebra;
using RabiesPipeline.Models.Forecasting;

namespace RabiesPipeline.Models.Areas;

/// <summary>
/// Goes through a panel month by month, and moves the learnt weights towards those that suit the site. It uses no later
/// month, so one pass serves every origin.
/// </summary>
/// <remarks>
/// This is recursive maximum likelihood under a normal prior on the log weights. Each count gives a score g, the mean
/// over the six forecasts made of it, and g g′ stands for its information. With d the shift from the prior at which g
/// was taken, the new shift is (prior precision + Σ g g′)⁻¹ Σ (g + g g′ d).
/// </remarks>
internal sealed class AreaFilter
{
    private const int Size = AreaWeights.Count;

    // The prior's standard deviations, for the log of a weight and of a parameter of the variance.
    private const double WeightSd = 0.7;
    private const double VarianceSd = 1;

    // The errors of neighbouring months and areas go together, so a count is given this weight.
    private const double CountWeight = 0.5;

    // Evidence keeps this share of its weight each month: a half-life of 17 months. Cases cluster far less in a
    // quiet period than in an epidemic, so old evidence misleads.
    private const double Discount = 0.96;

    // A step is a linear approximation, so no parameter moves by more than a factor of e to this power.
    private const double LargestShift = 4;

    private readonly AreaWeights prior;
    private readonly double[] information = new double[Size * Size];
    private readonly double[] scores = new double[Size];
    private readonly double[] shift = new double[Size];

    private AreaFilter(AreaWeights prior) => this.prior = prior;

    /// <summary>One state for each month of the panel.</summary>
    public static IEnumerable<AreaState> Run(AreaPanel panel, AreaWeights? prior = null)
    {
        var filter = new AreaFilter(prior ?? AreaWeights.Learnt);
        var predictors = new AreaPredictors(panel);
        var weights = filter.prior;
        List<AreaState> newestFirst = [];
        foreach (var month in panel.Months)
        {
            if (newestFirst.Count == MonthForecast.MaxHorizon)
            {
                weights = filter.Learn(month, newestFirst);
                newestFirst.RemoveAt(newestFirst.Count - 1);
            }

            var rows = predictors.After(month);
            newestFirst.Insert(0, new(month.Month, rows, weights, predictors.UnplacedShare));
            yield return newestFirst[0];
        }
    }

    private AreaWeights Learn(AreaMonth month, List<AreaState> origins)
    {
        Scale(information, Discount);
        Scale(scores, Discount);
        var models = origins[0].Models;
        var score = new double[Size];
        for (var area = 0; area < month.Cases.Length; area++)
        {
            if (month.Seen[area] == 0 || origins[^1].Predictors[area] is null)
            {
                continue;
            }

            Array.Clear(score);
            for (var ahead = 0; ahead < origins.Count; ahead++)
            {
                models[ahead].AddScore(origins[ahead].Predictors[area]!, month.Cases[area], month.Seen[area], score);
            }

            Scale(score, 1.0 / origins.Count);
            Add(score);
        }

        var precision = CreateMatrix.Dense(Size, Size, (i, j) =>
            information[(i * Size) + j] + (i == j ? Math.Pow(i < AreaPredictors.Count ? WeightSd : VarianceSd, -2) : 0)
        );
        var solved = precision.Cholesky().Solve(CreateVector.DenseOfArray(scores));
        for (var i = 0; i < Size; i++)
        {
            shift[i] = Math.Clamp(solved[i], -LargestShift, LargestShift);
        }

        return prior with
        {
            Logs = [.. prior.Logs.Zip(shift, (log, by) => log + by)],
        };
    }

    private void Add(double[] score)
    {
        var alongShift = 0.0;
        for (var i = 0; i < Size; i++)
        {
            alongShift += score[i] * shift[i];
        }

        for (var i = 0; i < Size; i++)
        {
            scores[i] += CountWeight * score[i] * (1 + alongShift);
            for (var j = 0; j < Size; j++)
            {
                information[(i * Size) + j] += CountWeight * score[i] * score[j];
            }
        }
    }

    private static void Scale(double[] values, double factor)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] *= factor;
        }
    }
}

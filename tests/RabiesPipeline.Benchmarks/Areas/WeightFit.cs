using MathNet.Numerics.LinearAlgebra;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Forecasting;

namespace RabiesPipeline.Benchmarks.Areas;

/// <summary>
/// Fits the weights that every site starts from to several panels, by penalised maximum likelihood over all origins and
/// horizons. It starts from a weak prior, and takes Newton steps with the scores' outer products as the information.
/// </summary>
internal static class WeightFit
{
    private const int Size = AreaWeights.Count;
    private const int FirstOrigin = 18;
    private const int MostSteps = 20;

    // The prior's means and precisions: the logs, then the slopes. The last slope is held at 0.
    private static readonly Vector<double> Prior = CreateVector.Dense<double>([
        .. Enumerable.Repeat(-2.3, 6),
        -3,
        0,
        -1.5,
        .. new double[Size],
    ]);
    private static readonly Vector<double> Precision = CreateVector.Dense<double>([
        .. Enumerable.Repeat(1.0, Size),
        .. Enumerable.Repeat(4.0, Size - 2),
        1,
        1e9,
    ]);

    public static AreaWeights To(IEnumerable<AreaPanel> panels)
    {
        var states = panels.Select(panel => (panel, AreaFilter.Run(panel).ToArray())).ToList();
        var point = Prior;
        var best = (Point: point, Value: double.NegativeInfinity);
        for (var step = 0; step < MostSteps; step++)
        {
            var (value, newton) = Evaluate(states, point);
            if (value < best.Value)
            {
                point = (point + best.Point) / 2;
                continue;
            }

            var gain = value - best.Value;
            best = (point, value);
            point += newton;
            if (gain < 0.01)
            {
                break;
            }
        }

        return WeightsAt(best.Point);
    }

    private static AreaWeights WeightsAt(Vector<double> point) => new([.. point.Take(Size)], [.. point.Skip(Size)]);

    private static (double Value, Vector<double> Newton) Evaluate(
        List<(AreaPanel, AreaState[])> panels,
        Vector<double> point
    )
    {
        var horizons = Enumerable.Range(1, MonthForecast.MaxHorizon).ToArray();
        var models = Array.ConvertAll(horizons, WeightsAt(point).At);
        var logHorizons = Array.ConvertAll(horizons, AreaWeights.LogHorizon);
        var value = -(point - Prior).PointwisePower(2) * Precision / 2;
        var gradient = (Prior - point).PointwiseMultiply(Precision).ToArray();
        var information = CreateMatrix.DenseOfDiagonalVector(Precision).ToColumnMajorArray();
        var one = new double[Size];
        var score = new double[2 * Size];
        foreach (var (panel, states) in panels)
        {
            // A panel with more cases counts for more, but not in proportion, or Serengeti would decide everything.
            var weight = Math.Pow(400.0 / panel.Data.Cases.Total, 0.75) / 4;
            for (var origin = FirstOrigin - 1; origin < states.Length; origin++)
            {
                foreach (var (area, predictors) in states[origin].Predictors.Index().Where(row => row.Item is not null))
                {
                    Array.Clear(score);
                    for (var ahead = 0; ahead < models.Length && origin + ahead + 1 < states.Length; ahead++)
                    {
                        var month = panel.Months[origin + ahead + 1];
                        Array.Clear(one);
                        value +=
                            month.Seen[area] > 0
                                ? weight * models[ahead].AddScore(predictors!, month.Cases[area], month.Seen[area], one)
                                : 0;
                        for (var i = 0; i < Size; i++)
                        {
                            score[i] += one[i];
                            score[Size + i] += one[i] * logHorizons[ahead];
                        }
                    }

                    for (var i = 0; i < score.Length; i++)
                    {
                        gradient[i] += weight * score[i];
                        for (var j = 0; j < score.Length; j++)
                        {
                            information[(i * score.Length) + j] += 0.6 * weight * score[i] * score[j];
                        }
                    }
                }
            }
        }

        return (value, CreateMatrix.Dense(score.Length, score.Length, information).Solve(CreateVector.Dense(gradient)));
    }
}

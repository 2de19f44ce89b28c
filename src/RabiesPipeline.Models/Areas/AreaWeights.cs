namespace RabiesPipeline.Models.Areas;

/// <summary>
/// The parameters of the model of an area's month: a weight for each <see cref="Predictor"/>, then the two of the
/// variance. At horizon h each is exp(log + slope × ln(h / 3)).
/// </summary>
internal sealed record AreaWeights(IReadOnlyList<double> Logs, IReadOnlyList<double> Slopes)
{
    public const int Count = AreaPredictors.Count + 2;

    /// <summary>The position of a in the variance μ (1 + a + b μ). It stands for cases that come in clusters.</summary>
    public const int Clustering = AreaPredictors.Count;

    /// <summary>The position of b, which stands for the doubt about the area's level.</summary>
    public const int LevelDoubt = AreaPredictors.Count + 1;

    /// <summary>Where every site starts. Fitted to six real panels by the benchmark <c>areas-accuracy</c>.</summary>
    public static AreaWeights Learnt { get; } =
        new(
            Array.ConvertAll([0.102, 0.370, 0.067, 0.149, 0.112, 0.130, 0.192, 0.896, 0.338], Math.Log),
            [-0.69, -0.08, 0.08, 0.44, 0.13, 0.15, 0.25, 0.27, 0]
        );

    /// <summary>What a slope is multiplied by.</summary>
    public static double LogHorizon(int horizon) => Math.Log(horizon / 3.0);

    public AreaModel At(int horizon) =>
        new([.. Logs.Zip(Slopes, (log, slope) => Math.Exp(log + (slope * LogHorizon(horizon))))]);
}

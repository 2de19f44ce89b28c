using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Estimates;
using RabiesPipeline.Statistics.Regression;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>
/// Turns a fit into effects. Each error is the larger of the model's and the robust one, and intervals use Student's t:
/// robust errors alone can be far too small for a term that rests on a few months.
/// </summary>
internal sealed class Evidence(RegressionFit fit, Inference robust, int freedom)
{
    public const double Level = 0.05;

    // A ratio beyond e to this power says nothing more, and infinity cannot be stored.
    private const double LargestLogRatio = 20;

    private readonly Inference model = fit.With(ErrorKind.Observed);

    /// <summary>Marks the findings that stay clear after allowing for the number of terms tested.</summary>
    public static List<Effect> WithFirmness(IReadOnlyList<Effect> effects) =>
        [
            .. effects.Zip(Holm.Adjust([.. effects.Select(effect => effect.PValue)]), (effect, adjusted) =>
                effect with
                {
                    IsFirm = adjusted < Level,
                }
            ),
        ];

    public Effect EffectOf(Candidate term, int position)
    {
        var step = StepOf(term, position);
        var plain = model.Contrast(position, step, term.Among);
        var robustContrast = robust.Contrast(position, step, term.Among);
        return EffectOf(
            term,
            step,
            Wider(plain.LogRatio, robustContrast.LogRatio),
            Wider(plain.Difference, robustContrast.Difference),
            freedom
        );
    }

    /// <summary>
    /// A step set far beyond the column's range would give a ratio too large to hold, and is replaced.
    /// </summary>
    public double? StepOf(Candidate term, int position) =>
        Math.Abs(model.Coefficient(position).Value) * term.Per < LargestLogRatio ? term.Per
        : model.IsYesOrNo(position) ? null
        : RoundStep([.. fit.Predictions.Select(row => term.Columns[0][row.Row]!.Value)]);

    public static Effect EffectOf(Candidate term, double? step, Estimate logRatio, Estimate difference, int freedom)
    {
        // Šidák: the best of m lags is tested at the level that keeps all m together at 5%, however they are
        // correlated.
        var confidence = Math.Pow(1 - Level, 1.0 / term.LagsTried);
        var chance = -SpecialFunctions.Expm1(
            term.LagsTried
                * SpecialFunctions.Log1p(-ChanceOf(new(Math.Pow(logRatio.Value / logRatio.Error, 2), 1), freedom))
        );
        var logs = ConfidenceIntervals.OfEstimate(logRatio.Value, logRatio.Error, confidence, freedom);
        return new()
        {
            Term = term.Term,
            Per = step,
            Unit = UnitOf(term, step),
            Ratio = Ratio(logs),
            MarginalEffect = ConfidenceIntervals.OfEstimate(difference.Value, difference.Error, confidence, freedom),
            PValue = chance,
            Finding =
                logs.Low > 0 ? Finding.Higher
                : logs.High < 0 ? Finding.Lower
                : Finding.Unclear,
        };
    }

    /// <summary>
    /// The cycle a cos + b sin peaks where its angle is atan2(b, a), and its peak is 2 √(a² + b²) above its trough.
    /// </summary>
    public SeasonEffect SeasonOf(int[] positions)
    {
        var cosine = model.Coefficient(positions[0]).Value;
        var sine = model.Coefficient(positions[1]).Value;
        var peak = (((int)Math.Round(6 * double.Atan2Pi(sine, cosine)) + 11) % 12) + 1;
        var ratio = Math.Exp(Math.Min(2 * double.Hypot(cosine, sine), LargestLogRatio));
        var chance = Math.Max(ChanceOf(model.WaldOf(positions), freedom), ChanceOf(robust.WaldOf(positions), freedom));
        var summary =
            chance < Level
                ? new Notice("drivers.season.clear")
                    .WithPhrase("month", new($"drivers.month.{peak}"))
                    .WithNumber("ratio", Math.Round(ratio, 1))
                : new("drivers.season.unclear");
        return new(peak, ratio, chance, chance < Level, summary);
    }

    public static Interval Ratio(Interval logs)
    {
        static double Of(double log) => Math.Exp(Math.Clamp(log, -LargestLogRatio, LargestLogRatio));
        return new(Of(logs.Value), Of(logs.Low), Of(logs.High));
    }

    private static Estimate Wider(Estimate first, Estimate second) => second.Error > first.Error ? second : first;

    /// <summary>
    /// 1, 2 or 5 times a power of ten, whichever is nearest the standard deviation. At least 1 for whole numbers.
    /// </summary>
    private static double RoundStep(double[] values)
    {
        var deviation = values.StandardDeviation();
        var power = Math.Pow(10, Math.Floor(Math.Log10(deviation)));
        var step = power * ((double[])[1, 2, 5, 10]).MinBy(digit => Math.Abs(Math.Log(digit * power / deviation)));
        return Array.TrueForAll(values, double.IsInteger) ? Math.Max(1, step) : step;
    }

    private static Notice UnitOf(Candidate term, double? step) =>
        (term.Term.Kind, step) switch
        {
            (_, null) => term.Against ?? new("drivers.unit.yesOrNo"),
            (_, { } share) when term.Term.IsImmunity => new Notice("drivers.unit.points").WithNumber(
                "step",
                100 * share
            ),
            (TermKind.DogsVaccinated, { } dogs) => new Notice("drivers.unit.dogs").WithNumber("count", dogs),
            (_, { } size) when term.Unit is { } unit => new Notice("drivers.unit.named")
                .WithNumber("step", size)
                .WithText("unit", unit),
            (_, { } size) => new Notice("drivers.unit.more").WithNumber("step", size),
        };

    /// <summary>A Wald statistic over its degrees of freedom, compared with Fisher's F.</summary>
    private static double ChanceOf(ChiSquareTest wald, int freedom) =>
        wald.Statistic > 0
            ? SpecialFunctions.BetaRegularized(freedom / 2.0, wald.Freedom / 2.0, freedom / (freedom + wald.Statistic))
            : 1;
}

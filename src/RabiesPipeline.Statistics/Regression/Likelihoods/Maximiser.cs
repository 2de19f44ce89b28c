using MathNet.Numerics.LinearAlgebra;

namespace RabiesPipeline.Statistics.Regression.Likelihoods;

/// <summary>
/// A log-likelihood at one point, with its gradient and its observed information (minus the Hessian).
/// </summary>
internal sealed record Evaluation(
    Vector<double> Point,
    double Value,
    Vector<double> Gradient,
    Matrix<double> Information
)
{
    public bool IsFinite => double.IsFinite(Value) && Information.Enumerate().All(double.IsFinite);
}

/// <param name="Best">The highest point reached, which is the maximum only if the search converged.</param>
internal sealed record Maximum(Evaluation Best, bool Converged);

/// <summary>
/// Newton's method with exact derivatives, for every regression here. Steps that lower the likelihood are halved.
/// </summary>
internal static class Maximiser
{
    private const int MostSteps = 200;
    private const int MostHalvings = 40;

    // Both limits are on g′I⁻¹g, the squared distance from the maximum in standard errors. Within the first, a full
    // step is safe, and with large counts its gain is lost in the rounding of the likelihood. One step from the second
    // leaves rounding.
    private const double FullStepDistance = 1e-4;
    private const double ConvergedDistance = 1e-10;

    private const double SmallestCurvature = 1e-12;

    public static Maximum Maximise(Func<Vector<double>, Evaluation> evaluate, Vector<double> start)
    {
        var current = evaluate(start);
        var arrived = false;
        for (var round = 0; round < MostSteps && current.IsFinite; round++)
        {
            var (inverse, isPeak) = Invert(current.Information);
            if (arrived && isPeak)
            {
                return new(current, Converged: true);
            }

            var step = inverse * current.Gradient;
            var distance = step * current.Gradient;
            arrived = isPeak && distance < ConvergedDistance;
            if (
                LineSearch(
                    evaluate,
                    current,
                    step,
                    tolerance: isPeak && distance < FullStepDistance ? FullStepDistance : 0
                )
                is not { } next
            )
            {
                break;
            }

            current = next;
        }

        return new(current, Converged: false);
    }

    /// <summary>
    /// The inverse of an information matrix, and whether it is positive definite. If it is not, its eigenvalues are
    /// replaced by their sizes, so that Newton's step raises the likelihood and leaves a saddle point.
    /// </summary>
    public static (Matrix<double> Inverse, bool IsPeak) Invert(Matrix<double> information)
    {
        var scales = information
            .Diagonal()
            .Map(value => value == 0 ? 1 : 1 / Math.Sqrt(Math.Abs(value)), Zeros.Include);
        var evd = information.MapIndexed((i, j, value) => value * scales[i] * scales[j]).Evd(Symmetricity.Symmetric);
        var curvatures = evd.D.Diagonal();
        var isPeak = curvatures.Minimum() > SmallestCurvature;
        var floor = isPeak ? 0 : 1e-4;
        var root = evd.EigenVectors.MapIndexed(
            (i, j, value) => value * scales[i] / Math.Sqrt(Math.Max(Math.Abs(curvatures[j]), floor))
        );
        return (root.TransposeAndMultiply(root), isPeak);
    }

    private static Evaluation? LineSearch(
        Func<Vector<double>, Evaluation> evaluate,
        Evaluation from,
        Vector<double> step,
        double tolerance
    )
    {
        for (var halving = 0; halving < MostHalvings; halving++, step /= 2)
        {
            var trial = evaluate(from.Point + step);
            if (trial.Value > from.Value - tolerance && trial.IsFinite)
            {
                return trial;
            }
        }

        return null;
    }
}

using MathNet.Numerics.Statistics;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Statistics.Tempering;

/// <summary>
/// The logarithm of a density, up to a constant, over that of independent standard normals, for many points at once.
/// </summary>
public delegate double[] LogWeights(IReadOnlyList<double[]> points);

/// <summary>
/// Draws from a posterior by sequential Monte Carlo (Del Moral, Doucet and Jasra 2006). Points start as standard
/// normals, and the weight is brought in by rising powers. They move by differences between other points (ter Braak
/// 2006), which finds the width and direction of a narrow ridge without tuning. The caller computes weights for whole
/// batches, so it can use vectors and threads.
/// </summary>
public sealed class TemperedSampler
{
    private const double KeptShare = 0.5;
    private const int MostPowers = 60;
    private const int MostMoves = 40;

    // Points keep moving until no coordinate is more correlated than this with where it began, so a difficult posterior
    // gets more moves.
    private const double MostCorrelation = 0.75;

    private readonly RandomStream random;
    private readonly LogWeights logWeights;
    private double[][] points;
    private double[] weights;
    private double scale;

    /// <summary>Brings a population of points to the posterior.</summary>
    public TemperedSampler(int dimensions, int population, LogWeights logWeights, Seed seed)
    {
        random = seed.Stream();
        this.logWeights = logWeights;
        scale = 2.38 / Math.Sqrt(2.0 * dimensions);

        // A large first sample makes it likelier that some point starts near the highest of several peaks.
        points =
        [
            .. Enumerable
                .Range(0, 4 * population)
                .Select(_ => Enumerable.Range(0, dimensions).Select(_ => random.Normal()).ToArray()),
        ];
        weights = LogWeightsOf(points);
        var power = 0.0;
        for (var stage = 1; power < 1; stage++)
        {
            var rise = stage < MostPowers ? LargestRise(1 - power, KeptShare * population) : 1 - power;
            power = rise >= 1 - power ? 1 : power + rise;
            Resample(rise, population);
            Mix(power);
        }
    }

    /// <summary>Successive populations, each moved well away from the last.</summary>
    public double[][] Draw(int count)
    {
        var draws = new List<double[]>();
        while (draws.Count < count)
        {
            Mix(1);
            draws.AddRange(points.Take(count - draws.Count));
        }

        return [.. draws];
    }

    private double[] LogWeightsOf(double[][] batch) =>
        Array.ConvertAll(logWeights(batch), weight => weight > -1e300 ? weight : -1e300);

    private double[] Shares(double rise)
    {
        var highest = weights.Max();
        var shares = Array.ConvertAll(weights, weight => Math.Exp(rise * (weight - highest)));
        var total = shares.Sum();
        return Array.ConvertAll(shares, share => share / total);
    }

    // The effective number of points, 1 / Σ share², falls as the rise grows. Bisection is on the logarithm, as rises
    // can be tiny.
    private double LargestRise(double most, double effectivePoints)
    {
        bool Keeps(double rise) => Shares(rise).Sum(share => share * share) * effectivePoints <= 1;

        var low = Keeps(most) ? most : 1e-12 * most;
        var high = most;
        while (high > 1.02 * low)
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = Keeps(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }

    // Systematic resampling.
    private void Resample(double rise, int count)
    {
        var shares = Shares(rise);
        var offset = random.Uniform();
        var source = 0;
        var reached = shares[0];
        var chosen = new int[count];
        for (var i = 0; i < count; i++)
        {
            while (reached < (i + offset) / count && source < shares.Length - 1)
            {
                reached += shares[++source];
            }

            chosen[i] = source;
        }

        points = Array.ConvertAll(chosen, i => points[i]);
        weights = Array.ConvertAll(chosen, i => weights[i]);
    }

    private void Mix(double power)
    {
        var began = Enumerable.Range(0, points[0].Length).Select(Coordinate).ToArray();
        for (var move = 0; move < MostMoves; move++)
        {
            Move(power);
            if (began.Index().All(axis => Correlation.Pearson(axis.Item, Coordinate(axis.Index)) < MostCorrelation))
            {
                return;
            }
        }
    }

    private double[] Coordinate(int axis) => Array.ConvertAll(points, point => point[axis]);

    private void Move(double power)
    {
        var proposals = Array.ConvertAll(points, Propose);
        var proposed = LogWeightsOf(proposals);
        var accepted = 0;
        for (var i = 0; i < points.Length; i++)
        {
            var logRatio =
                (power * (proposed[i] - weights[i])) + ((SquaredLength(points[i]) - SquaredLength(proposals[i])) / 2);
            if (logRatio > -random.Exponential())
            {
                points[i] = proposals[i];
                weights[i] = proposed[i];
                accepted++;
            }
        }

        // About 30% accepted explores fastest.
        scale = Math.Clamp(scale * Math.Exp(((double)accepted / points.Length) - 0.3), 0.01, 1.5);
    }

    // Lengths are mixed, so that points in a bend of the ridge can still move. The added noise separates points that
    // resampling made equal.
    private double[] Propose(double[] point)
    {
        var from = points[random.Below(points.Length)];
        var to = points[random.Below(points.Length)];
        var length = scale * (0.25 + (1.5 * random.Uniform()));
        var proposal = new double[point.Length];
        for (var i = 0; i < point.Length; i++)
        {
            proposal[i] = point[i] + (length * (to[i] - from[i])) + (1e-5 * (random.Uniform() - 0.5));
        }

        return proposal;
    }

    private static double SquaredLength(double[] point)
    {
        var sum = 0.0;
        foreach (var coordinate in point)
        {
            sum += coordinate * coordinate;
        }

        return sum;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using RabiesPipeline.Statistics.Filtering;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Sampling.Lanes;
using static RabiesPipeline.Statistics.Sampling.Lanes.LaneMath;

namespace RabiesPipeline.Models.Forecasting.Model;

// From rabid dogs to reported cases: a negative binomial about the reported share of them, with a rare outlier.
internal sealed partial class StochasticSeiv
{
    // Keeps a case from being impossible where no particle has a rabid dog.
    private const float StrayReports = 1e-4f;

    /// <summary>Draws the month's reported cases.</summary>
    /// <param name="complete">The share of the month's reports to count.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Report(ReadOnlySpan<Epidemic> blocks, Seed seed, float complete = 1)
    {
        var cases = new int[blocks.Length * Vector<float>.Count];
        for (var block = 0; block < blocks.Length; block++)
        {
            var random = new LaneStream(seed, block * Vector<float>.Count);
            var size = Vector.ConditionalSelect(
                Vector.LessThan(random.Uniform(), All(priors.OutlierChance)),
                All(1),
                ReportSize(blocks[block])
            );
            var count = random.Poisson(blocks[block].Rabid * (reportedShare * complete) * random.Gamma(size) / size);
            Vector.ConvertToInt32(count).CopyTo(cases, block * Vector<float>.Count);
        }

        return cases;
    }

    /// <summary>
    /// Moves every particle to the end of a month whose count is known, and weighs it. Breaks are so rare that a
    /// tenfold jump would leave one particle alive. So some particles are steered into a break that fits the count, and
    /// weigh less by as much as that was made more likely (importance sampling).
    /// </summary>
    /// <param name="complete">The share of the month's reports that are in.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AdvanceAndWeigh(
        Span<Epidemic> blocks,
        Span<Vector<float>> logWeights,
        int cases,
        float complete,
        Seed seed
    )
    {
        var chance = priors.BreakChance;
        var steered = priors.BreakChance > 0 ? priors.SteeredShare : 0;
        var wanted = (cases + 0.5f) / (reportedShare * complete * onsetChance * steps);
        var width = MathF.Sqrt(0.05f + (1f / (cases + 1)));
        var unbroken = Log(All((1 - chance) / (1 - chance - steered)));
        for (var block = 0; block < blocks.Length; block++)
        {
            var random = new LaneStream(seed, block * Vector<float>.Count);
            var kind = random.Uniform();
            var aim = Log(All(wanted) / (BreakBase(blocks[block]) + All(0.01f)));
            var breaks = Vector.LessThan(kind, All(chance + steered));
            var change = Vector.ConditionalSelect(
                Vector.LessThan(kind, All(chance)),
                BreakSize(ref random),
                aim + (random.Normal() * width)
            );

            // A break of this size had the density p in the model, and has p + q here.
            var miss = (change - aim) / width;
            var p = Exp(-Vector.Abs(change) / priors.BreakScale) * (chance / (2 * priors.BreakScale));
            var q = Exp(miss * miss * -0.5f) * (steered / (width * MathF.Sqrt(2 * MathF.PI)));
            Advance(ref blocks[block], change & Vector.AsVectorSingle(breaks), ref random);
            logWeights[block] =
                LogLikelihood(blocks[block], cases, complete)
                + Vector.ConditionalSelect(breaks, Log(p / (p + q)), unbroken);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> ReportSize(in Epidemic state) => Exp(state.LogReportSize) + All(0.5f);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<float> LogLikelihood(in Epidemic state, int cases, float complete)
    {
        var mean = (state.Rabid * (reportedShare * complete)) + All(StrayReports);
        var usual = LaneLikelihood.NegativeBinomial(cases, mean, ReportSize(state));
        var geometric = (Log(mean / (mean + All(1))) * cases) - Log(mean + All(1));
        var peak = Vector.MaxNative(usual, geometric);
        return peak
            + Log((Exp(usual - peak) * (1 - priors.OutlierChance)) + (Exp(geometric - peak) * priors.OutlierChance));
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using RabiesPipeline.Statistics.Filtering;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Sampling.Lanes;
using static RabiesPipeline.Models.Forecasting.Model.StochasticSeivPriors;
using static RabiesPipeline.Statistics.Sampling.Lanes.LaneMath;

namespace RabiesPipeline.Models.Forecasting.Model;

// From rabid dogs to reported cases: a negative binomial about the reported share of them, with a rare outlier.
internal sealed partial class StochasticSeiv
{
    /// <summary>Draws the month's reported cases.</summary>
    /// <param name="complete">The share of the month's reports to count.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Report(ReadOnlySpan<ParticleBlock> blocks, Seed seed, float complete = 1)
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
    /// Moves every particle to the end of a month whose count is known, and gives it a weight. Breaks are so rare that
    /// after a tenfold jump one particle would have all the weight. So some particles are given a break that fits the
    /// count, and their weights are lowered to correct for that (importance sampling).
    /// </summary>
    /// <param name="complete">The share of the month's reports that are in.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AdvanceAndWeigh(
        Span<ParticleBlock> blocks,
        Span<Vector<float>> logWeights,
        int cases,
        float complete,
        Seed seed
    )
    {
        var chance = priors.BreakChance;
        var proposed = priors.BreakChance > 0 ? priors.ProposedShare : 0;
        var impliedInfected = (cases + 0.5f) / (reportedShare * complete * onsetChance * steps);
        var proposalSd = MathF.Sqrt(0.05f + (1f / (cases + 1)));
        var logWeightWithoutBreak = Log(All((1 - chance) / (1 - chance - proposed)));
        for (var block = 0; block < blocks.Length; block++)
        {
            var random = new LaneStream(seed, block * Vector<float>.Count);
            var kind = random.Uniform();
            var proposalMean = Log(All(impliedInfected) / (BreakBase(blocks[block]) + All(0.01f)));
            var breaks = Vector.LessThan(kind, All(chance + proposed));
            var breakSize = Vector.ConditionalSelect(
                Vector.LessThan(kind, All(chance)),
                BreakSize(ref random),
                proposalMean + (random.Normal() * proposalSd)
            );

            // A break of this size has one density in the model, and that plus the proposal's here.
            var deviations = (breakSize - proposalMean) / proposalSd;
            var modelDensity = Exp(-Vector.Abs(breakSize) / priors.BreakScale) * (chance / (2 * priors.BreakScale));
            var proposalDensity =
                Exp(deviations * deviations * -0.5f) * (proposed / (proposalSd * MathF.Sqrt(2 * MathF.PI)));
            Advance(ref blocks[block], breakSize & Vector.AsVectorSingle(breaks), ref random);
            logWeights[block] =
                LogLikelihood(blocks[block], cases, complete)
                + Vector.ConditionalSelect(
                    breaks,
                    Log(modelDensity / (modelDensity + proposalDensity)),
                    logWeightWithoutBreak
                );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> ReportSize(in ParticleBlock state) =>
        Exp(state.LogExcessReportSize) + All(LeastReportSize);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<float> LogLikelihood(in ParticleBlock state, int cases, float complete)
    {
        var mean = (state.Rabid * (reportedShare * complete)) + All(BackgroundCases);
        var usual = LaneLikelihood.NegativeBinomial(cases, mean, ReportSize(state));
        var geometric = (Log(mean / (mean + All(1))) * cases) - Log(mean + All(1));
        var peak = Vector.MaxNative(usual, geometric);
        return peak
            + Log((Exp(usual - peak) * (1 - priors.OutlierChance)) + (Exp(geometric - peak) * priors.OutlierChance));
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Sampling.Lanes;
using static RabiesPipeline.Models.Forecasting.Model.StochasticSeivPriors;
using static RabiesPipeline.Statistics.Sampling.Lanes.LaneMath;

namespace RabiesPipeline.Models.Forecasting.Model;

/// <summary>
/// The fast form of <see cref="ScalarSeiv"/>, which has the equations and symbols. It runs one particle in each lane of
/// a vector. A change to the model is made in both, and <c>ScalarSeivTests</c> checks that they agree.
/// </summary>
internal sealed partial class StochasticSeiv
{
    /// <summary>
    /// A float holds whole numbers exactly up to 1.6e7, and no site has that many rabid dogs in a month.
    /// </summary>
    public const float MostDogs = 1e7f;

    private const float PastWeight = ScalarSeiv.PastWeight;

    private readonly StochasticSeivPriors priors;
    private readonly int steps;
    private readonly float onsetChance,
        logUnprotected,
        perDog,
        survivalFactor,
        importsPerStep,
        reportedShare,
        seasonalLevel,
        seasonalGrowth;

    public StochasticSeiv(StochasticSeivPriors priors, Conditions month, Season season = default)
    {
        this.priors = priors;
        steps = (int)
            Math.Ceiling(Month.MeanDays / (month.IncubationDays + month.SurvivalDays) / ScalarSeiv.LongestStep);
        onsetChance = (float)Math.Min(1, Month.MeanDays / steps / month.GenerationDays);
        logUnprotected = (float)Math.Log(1 - month.Immune);
        perDog = (float)(1 / month.Dogs ?? 0);
        survivalFactor = (float)month.SurvivalFactor;
        importsPerStep = month.IsClosed ? 0 : 1f / steps;
        reportedShare = (float)month.ReportedShare;

        var number = month.Month.Number;
        seasonalLevel = (float)season.At(number);
        seasonalGrowth = (float)((season.At(number + 0.75) - season.At(number - 0.25)) / (onsetChance * steps));
    }

    /// <summary>
    /// Draws the state before the first month from the priors. Only the scale comes from that month's count.
    /// </summary>
    public void Start(Span<ParticleBlock> blocks, int firstCount, Seed seed)
    {
        var infected = (firstCount + 0.5f) / reportedShare / (onsetChance * steps);
        for (var block = 0; block < blocks.Length; block++)
        {
            var random = new LaneStream(seed, block * Vector<float>.Count);
            var scale = Exp(random.Normal() * priors.StartLogSd) * infected;
            blocks[block] = new()
            {
                Infected = random.Poisson(Vector.MinNative(scale, All(MostDogs))),
                RecentInfections = scale,
                RecentRabid = scale,
                LogSaturation = Log(scale * StartSaturationRatio) + (random.Normal() * priors.StartLogSd),
                LogR0 = Draw(priors.R0, ref random),
                LogMinusLogReach = Draw(priors.MinusLogReach, ref random),
                SaturationTrend = Draw(priors.SaturationTrend, ref random),
                Fluctuation = Draw(priors.Fluctuation, ref random),
                LogImports = Draw(priors.Imports, ref random),
                LogNoiseSd = Draw(priors.NoiseSd, ref random),
                LogSaturationStepSd = Draw(priors.SaturationStepSd, ref random),
                LogExcessReportSize = Draw(priors.ExcessReportSize, ref random),
            };
        }
    }

    /// <summary>Moves every particle to the end of the month.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(Span<ParticleBlock> blocks, Seed seed)
    {
        for (var block = 0; block < blocks.Length; block++)
        {
            var random = new LaneStream(seed, block * Vector<float>.Count);
            var breaks = Vector.LessThan(random.Uniform(), All(priors.BreakChance));
            Advance(ref blocks[block], BreakSize(ref random) & Vector.AsVectorSingle(breaks), ref random);
        }
    }

    /// <summary>
    /// Rₑ: dogs infected for each rabid dog over recent months.
    /// </summary>
    public Vector<float> EffectiveReproduction(in ParticleBlock state)
    {
        var expected =
            Transmission(state, All(seasonalGrowth))
            * SusceptibleTerm(Unprotected(state), state.Infected, InverseSaturation(state));
        return (Vector.MaxNative(state.RecentInfections, Vector<float>.Zero) + (expected * (1 - PastWeight)))
            / (state.RecentRabid + All(1 - PastWeight));
    }

    /// <summary>Rᵢ: dogs that one rabid dog would infect in a site without rabies.</summary>
    public Vector<float> InvasionReproduction(in ParticleBlock state) =>
        Transmission(state, Vector<float>.Zero) * Unprotected(state);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> RunningMean(Vector<float> mean, Vector<float> value) =>
        (mean * PastWeight) + (value * (1 - PastWeight));

    private static Vector<float> Draw(Ar1Prior prior, ref LaneStream random) =>
        All(prior.Mean) + (random.Normal() * prior.Sd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Autoregress(ref Vector<float> value, Ar1Prior prior, ref LaneStream random) =>
        value =
            All(prior.Mean)
            + ((value - All(prior.Mean)) * prior.Autocorrelation)
            + ((random.Uniform() - All(0.5f)) * prior.StepWidth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Transmission(in ParticleBlock state, Vector<float> logFactor) =>
        Exp(state.LogR0 + state.Fluctuation + logFactor) * survivalFactor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Unprotected(in ParticleBlock state) =>
        logUnprotected == 0 ? All(1) : Exp(Exp(-Exp(state.LogMinusLogReach)) * logUnprotected);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> InverseSaturation(in ParticleBlock state) => Exp(-state.LogSaturation - All(seasonalLevel));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> ImportsInStep(in ParticleBlock state) =>
        Exp(state.LogImports + All(seasonalLevel)) * importsPerStep;

    // The difference of two exponentials is Laplace.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> BreakSize(ref LaneStream random) =>
        Log(random.Uniform() / random.Uniform()) * priors.BreakScale;

    // X + min(m exp(s), 1), which a break multiplies.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> BreakBase(in ParticleBlock state) =>
        state.Infected + Vector.MinNative(ImportsInStep(state) * steps, All(1));

    // max((1 − v)^h − X/N, 0) / (1 + X / (K exp(s))).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> SusceptibleTerm(
        Vector<float> unprotected,
        Vector<float> infected,
        Vector<float> inverseSaturation
    ) =>
        Vector.MaxNative(unprotected - (infected * perDog), Vector<float>.Zero)
        / (All(1) + (infected * inverseSaturation));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(ref ParticleBlock state, Vector<float> breakSize, ref LaneStream random)
    {
        var before = state.Infected;
        state.Infected = Vector.ConditionalSelect(
            Vector.Equals(breakSize, Vector<float>.Zero),
            before,
            Vector.MinNative(Vector.Floor(BreakBase(state) * Exp(breakSize)), All(MostDogs))
        );
        UpdateParameters(ref state, breakSize, ref random);

        var onsets = Transmit(ref state, ref random);
        state.RecentInfections = RunningMean(state.RecentInfections, state.Infected - before + onsets);
        state.RecentRabid = RunningMean(state.RecentRabid, state.Rabid);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateParameters(ref ParticleBlock state, Vector<float> breakSize, ref LaneStream random)
    {
        Autoregress(ref state.LogR0, priors.R0, ref random);
        Autoregress(ref state.LogMinusLogReach, priors.MinusLogReach, ref random);
        Autoregress(ref state.SaturationTrend, priors.SaturationTrend, ref random);
        Autoregress(ref state.Fluctuation, priors.Fluctuation, ref random);
        Autoregress(ref state.LogImports, priors.Imports, ref random);
        Autoregress(ref state.LogNoiseSd, priors.NoiseSd, ref random);
        Autoregress(ref state.LogSaturationStepSd, priors.SaturationStepSd, ref random);
        Autoregress(ref state.LogExcessReportSize, priors.ExcessReportSize, ref random);
        state.LogSaturation = Vector.MaxNative(
            state.LogSaturation
                + state.SaturationTrend
                + breakSize
                + (random.Normal() * Exp(state.LogSaturationStepSd)),
            All(LeastLogSaturation)
        );
    }

    // Returns the onsets among dogs infected within the site.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<float> Transmit(ref ParticleBlock state, ref LaneStream random)
    {
        var transmission = Transmission(state, All(seasonalGrowth) + (random.Normal() * Exp(state.LogNoiseSd)));
        var unprotected = Unprotected(state);
        var inverseSaturation = InverseSaturation(state);
        var imports = ImportsInStep(state);
        var infected = state.Infected;
        var rabid = Vector<float>.Zero;
        var local = Vector<float>.Zero;
        for (var step = 0; step < steps; step++)
        {
            var onsets = random.Binomial(infected, onsetChance);
            var biting = onsets + random.Poisson(imports);

            // The sum of n negative binomials of size k is a Poisson whose mean is a gamma of shape nk.
            var infectiousness =
                random.Gamma(Vector.MaxNative(biting, All(1)) * priors.OffspringSize)
                * Vector.MinNative(biting, All(1))
                * (1 / priors.OffspringSize);
            var offspring = random.Poisson(
                infectiousness * transmission * SusceptibleTerm(unprotected, infected, inverseSaturation)
            );
            infected = Vector.MinNative(infected - onsets + offspring, All(MostDogs));
            rabid = rabid + biting;
            local = local + onsets;
        }

        state.Infected = infected;
        state.Rabid = rabid;
        return local;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Sampling.Lanes;
using static RabiesPipeline.Statistics.Sampling.Lanes.LaneMath;

namespace RabiesPipeline.Models.Forecasting.Model;

/// <summary>
/// One month of the SEIV model in whole dogs. Each rabid dog infects a negative binomial number of others, with mean
/// R = R₀ × swing × season × shock × S/N / (1 + infected / K). The last factor stands for local spread: neighbourhoods
/// run out of dogs to bite, and people react, long before the site as a whole does.
/// </summary>
internal sealed partial class StochasticSeiv
{
    /// <summary>
    /// A float holds whole numbers exactly up to 1.6e7, and no site has that many rabid dogs in a month.
    /// </summary>
    public const float MostDogs = 1e7f;

    // K stays above a handful of dogs, so that years without a case never rule out a new outbreak.
    private const float LeastLogCrowding = 2;

    // A month counts half in the running means two months later.
    private const float Remembered = 0.7f;

    private readonly Priors priors;
    private readonly int steps;
    private readonly float onsetChance,
        logUnprotected,
        perDog,
        survivalFactor,
        importsPerStep,
        reportedShare,
        seasonalLevel,
        seasonalPush;

    public StochasticSeiv(Priors priors, Conditions month, Season season = default)
    {
        // The steps are those of normal times, so that scenarios use their streams alike. A step's onsets bite within
        // it, and the wait for an onset is geometric with the mean of a generation.
        this.priors = priors;
        steps = (int)Math.Ceiling(Month.MeanDays / (month.IncubationDays + month.SurvivalDays) / 0.75);
        onsetChance = (float)Math.Min(1, Month.MeanDays / steps / month.GenerationDays);
        logUnprotected = (float)Math.Log(1 - month.Immune);
        perDog = (float)(1 / month.Dogs ?? 0);
        survivalFactor = (float)month.SurvivalFactor;
        importsPerStep = month.IsClosed ? 0 : 1f / steps;
        reportedShare = (float)month.ReportedShare;

        // K and the imports ride the wave, and R is pushed by as much as makes the infected follow its slope.
        var number = month.Month.Number;
        seasonalLevel = (float)season.At(number);
        seasonalPush = (float)((season.At(number + 0.75) - season.At(number - 0.25)) / (onsetChance * steps));
    }

    /// <summary>
    /// Draws the state before the first month from the priors. Only the scale comes from that month's count.
    /// </summary>
    public void Start(Span<Epidemic> blocks, int firstCount, Seed seed)
    {
        var infected = (firstCount + 0.5f) / reportedShare / (onsetChance * steps);
        for (var block = 0; block < blocks.Length; block++)
        {
            var random = new LaneStream(seed, block * Vector<float>.Count);
            var scale = Exp(random.Normal() * priors.StartSpread) * infected;
            blocks[block] = new()
            {
                Infected = random.Poisson(Vector.MinNative(scale, All(MostDogs))),
                RecentInfections = scale,
                RecentRabid = scale,
                RecentLogInfected = Log(scale + All(1)),
                LogCrowding = Log(scale * 3) + (random.Normal() * priors.StartSpread),
                LogExcessR0 = Draw(priors.ExcessR0, ref random),
                LogGaps = Draw(priors.Gaps, ref random),
                Slope = Draw(priors.Slope, ref random),
                Swing = Draw(priors.Swing, ref random),
                LogImports = Draw(priors.Imports, ref random),
                LogShock = Draw(priors.Shock, ref random),
                LogDrift = Draw(priors.Drift, ref random),
                LogReportSize = Draw(priors.ReportSize, ref random),
            };
        }
    }

    /// <summary>Moves every particle to the end of the month.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(Span<Epidemic> blocks, Seed seed)
    {
        for (var block = 0; block < blocks.Length; block++)
        {
            var random = new LaneStream(seed, block * Vector<float>.Count);
            var breaks = Vector.LessThan(random.Uniform(), All(priors.BreakChance));
            Advance(ref blocks[block], BreakSize(ref random) & Vector.AsVectorSingle(breaks), ref random);
        }
    }

    /// <summary>
    /// The effective reproduction number: dogs infected for each rabid dog over recent months. One more rabid dog with
    /// the model's own R is counted in, which gives it a meaning where there have been none.
    /// </summary>
    public Vector<float> Reproduction(in Epidemic state)
    {
        var expected =
            Transmission(state, All(seasonalPush)) * Openness(Unprotected(state), state.Infected, PerCrowding(state));
        return (Vector.MaxNative(state.RecentInfections, Vector<float>.Zero) + (expected * (1 - Remembered)))
            / (state.RecentRabid + All(1 - Remembered));
    }

    /// <summary>What a rabid dog would infect if it came to a site without rabies, the season aside.</summary>
    public Vector<float> Potential(in Epidemic state) => Transmission(state, Vector<float>.Zero) * Unprotected(state);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Running(Vector<float> mean, Vector<float> value) =>
        (mean * Remembered) + (value * (1 - Remembered));

    private static Vector<float> Draw(Wander prior, ref LaneStream random) =>
        All(prior.Centre) + (random.Normal() * prior.Spread);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Move(ref Vector<float> value, Wander prior, ref LaneStream random) =>
        value =
            All(prior.Centre)
            + ((value - All(prior.Centre)) * prior.Kept)
            + ((random.Uniform() - All(0.5f)) * prior.StepWidth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Transmission(in Epidemic state, Vector<float> push) =>
        (All(priors.LeastR0) + Exp(state.LogExcessR0)) * Exp(state.Swing + push) * survivalFactor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Unprotected(in Epidemic state) =>
        logUnprotected == 0 ? All(1) : Exp(Exp(-Exp(state.LogGaps)) * logUnprotected);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> PerCrowding(in Epidemic state) => Exp(-state.LogCrowding - All(seasonalLevel));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> ImportsInStep(in Epidemic state) =>
        Exp(state.LogImports + All(seasonalLevel)) * importsPerStep;

    // The difference of two exponentials is Laplace.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> BreakSize(ref LaneStream random) =>
        Log(random.Uniform() / random.Uniform()) * priors.BreakScale;

    // What a break multiplies. The month's imports count for up to one dog, so a break can strike a site that was free
    // of rabies.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> BreakBase(in Epidemic state) =>
        state.Infected + Vector.MinNative(ImportsInStep(state) * steps, All(1));

    // S/N, damped by crowding.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Openness(Vector<float> unprotected, Vector<float> infected, Vector<float> perCrowding) =>
        Vector.MaxNative(unprotected - (infected * perDog), Vector<float>.Zero) / (All(1) + (infected * perCrowding));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(ref Epidemic state, Vector<float> change, ref LaneStream random)
    {
        var before = state.Infected;
        state.RecentLogInfected = Running(state.RecentLogInfected, Log(before + All(1)));
        state.Infected = Vector.ConditionalSelect(
            Vector.Equals(change, Vector<float>.Zero),
            before,
            Vector.MinNative(Vector.Floor(BreakBase(state) * Exp(change)), All(MostDogs))
        );
        Drift(ref state, change, ref random);

        // Dogs that a break adds count as infections, and those that it takes away as infections that never were.
        var onsets = Spread(ref state, ref random);
        state.RecentInfections = Running(state.RecentInfections, state.Infected - before + onsets);
        state.RecentRabid = Running(state.RecentRabid, state.Rabid);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Drift(ref Epidemic state, Vector<float> change, ref LaneStream random)
    {
        Move(ref state.LogExcessR0, priors.ExcessR0, ref random);
        Move(ref state.LogGaps, priors.Gaps, ref random);
        Move(ref state.Slope, priors.Slope, ref random);
        Move(ref state.Swing, priors.Swing, ref random);
        Move(ref state.LogImports, priors.Imports, ref random);
        Move(ref state.LogShock, priors.Shock, ref random);
        Move(ref state.LogDrift, priors.Drift, ref random);
        Move(ref state.LogReportSize, priors.ReportSize, ref random);
        state.LogCrowding = Vector.MaxNative(
            state.LogCrowding + state.Slope + change + (random.Normal() * Exp(state.LogDrift)),
            All(LeastLogCrowding)
        );
    }

    // Returns the onsets among dogs infected within the site.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<float> Spread(ref Epidemic state, ref LaneStream random)
    {
        var transmission = Transmission(state, All(seasonalPush) + (random.Normal() * Exp(state.LogShock)));
        var unprotected = Unprotected(state);
        var perCrowding = PerCrowding(state);
        var imports = ImportsInStep(state);
        var infected = state.Infected;
        var rabid = Vector<float>.Zero;
        var local = Vector<float>.Zero;
        for (var step = 0; step < steps; step++)
        {
            var onsets = random.Binomial(infected, onsetChance);
            var biting = onsets + random.Poisson(imports);

            // The sum of n negative binomials of size k is a Poisson whose mean is a gamma of shape nk.
            var bites =
                random.Gamma(Vector.MaxNative(biting, All(1)) * priors.OffspringSize)
                * Vector.MinNative(biting, All(1))
                * (1 / priors.OffspringSize);
            var offspring = random.Poisson(bites * transmission * Openness(unprotected, infected, perCrowding));
            infected = Vector.MinNative(infected - onsets + offspring, All(MostDogs));
            rabid = rabid + biting;
            local = local + onsets;
        }

        state.Infected = infected;
        state.Rabid = rabid;
        return local;
    }
}

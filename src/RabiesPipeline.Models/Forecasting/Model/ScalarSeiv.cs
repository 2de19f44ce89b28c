using MathNet.Numerics.Distributions;
using RabiesPipeline.Models.Calendar;
using static System.Math;
using static RabiesPipeline.Models.Forecasting.Model.StochasticSeivPriors;

namespace RabiesPipeline.Models.Forecasting.Model;

/// <summary>
/// One month of the stochastic SEIV model for one particle, written to be read. The product runs the fast form,
/// <see cref="StochasticSeiv"/>, which is tested against this one draw for draw. The equations have the same numbers
/// and symbols in docs/methods/forecast.md. NegBin(mean, size) has the variance mean + mean² / size.
/// <code>
/// Once a month
///  (1) In a month with a break, b ~ Laplace and X ← floor((X + min(m exp(s), 1)) exp(b)). Otherwise b = 0.
///  (2) R₀, h, τ, f, m, σ, ω and r each take one step of their autoregression.
///  (3) ln K ← max(ln K + τ + b + Normal(0, ω), 3)
///  (4) ε ~ Normal(0, σ)
/// In each of the month's n steps
///  (5) O ~ Binomial(X, p)        M ~ Poisson(m exp(s) / n)
///  (6) R = R₀ a exp(f + g + ε) × max((1 − v)^h − X/N, 0) / (1 + X / (K exp(s)))
///  (7) Y ~ NegBin((O + M) R, (O + M) k)
///  (8) X ← X − O + Y             D ← D + O + M, from 0 at the start of the month
/// At the month's end
///  (9) C ~ NegBin(q c D, r), or with size 1 in a month that is an outlier
///
/// Symbol  Name in the code    Meaning                                                   Unit
/// X       Infected            Living dogs that were infected within the site, E + I     dogs
/// O       onsets              Those of them that become rabid, bite and die in a step   dogs
/// M       imported            Rabid dogs that arrive in a step                          dogs
/// Y       infections          Dogs infected in a step                                   dogs
/// D       Rabid               Dogs that became rabid in the month, imports included     dogs
/// C       cases               Cases reported for the month                              dogs
/// R       Reproduction        Mean dogs infected by one rabid dog in a step
/// R₀      R0                  The same where rabies is rare and no dog is immune
/// h       Reach               Exponent under 1: campaigns miss some neighbourhoods
/// K       Saturation          The X at which local spread halves R                      dogs
/// τ       SaturationTrend     Trend in ln K                                             a month
/// ω       SaturationStepSd    Standard deviation of a month's step in ln K
/// b       breakSize           ln of a sudden and lasting change in X and K
/// f       Fluctuation         Change in ln R that lasts about a year
/// ε       noise               Change in ln R that lasts one month
/// σ       NoiseSd             Standard deviation of ε
/// m       Imports             Mean rabid dogs that arrive from outside                  dogs a month
/// k       OffspringSize       Size of the negative binomial of one dog's infections
/// r       ReportSize          Size of the negative binomial of the cases
/// s       SeasonalLevel       Season of the month, in ln cases
/// g       SeasonalGrowth      Change in ln R that makes X follow the season
/// v       Immune              Share of dogs immune in the middle of the month, V/N
/// N       Dogs                Dogs in the site. X/N is 0 where it is unknown            dogs
/// a       SurvivalFactor      How many times as long as usual a rabid dog lives
/// q       ReportedShare       Share of rabid dogs that are reported
/// c       complete            Share of the month's reports that have arrived
/// n       Steps               Steps in a month
/// p       OnsetChance         Chance that an infected dog becomes rabid in a step
/// </code>
/// </summary>
internal sealed class ScalarSeiv(StochasticSeivPriors priors, Conditions month, Season season)
{
    /// <summary>The longest step, in generations (incubation + survival).</summary>
    public const double LongestStep = 0.75;

    /// <summary>The weight of the past in a running mean. A month counts half two months later.</summary>
    public const float PastWeight = 0.7f;

    /// <summary>n. It ignores a, so that all scenarios take the same steps and can share their draws.</summary>
    private int Steps => (int)Ceiling(Month.MeanDays / (month.IncubationDays + month.SurvivalDays) / LongestStep);

    /// <summary>p = step / (incubation + a × survival), so that the mean wait for an onset is a generation.</summary>
    private double OnsetChance =>
        Min(1, Month.MeanDays / Steps / (month.IncubationDays + (month.SurvivalFactor * month.SurvivalDays)));

    /// <summary>s = s(t), where t is the number of the month.</summary>
    private double SeasonalLevel => season.At(month.Month.Number);

    /// <summary>g = (s(t + 0.75) − s(t − 0.25)) / (n p): the change in the season over one generation.</summary>
    private double SeasonalGrowth =>
        (season.At(month.Month.Number + 0.75) - season.At(month.Month.Number - 0.25)) / (Steps * OnsetChance);

    /// <summary>The state before the first month. Only the sizes of X and K come from that month's count.</summary>
    public ScalarSeivState Start(int firstCount, IScalarDraws draw)
    {
        var median = (firstCount + 0.5) / (month.ReportedShare * Steps * OnsetChance);
        var meanInfected = median * Exp(draw.Normal(0, priors.StartLogSd));
        return new()
        {
            Infected = draw.Poisson(Min(meanInfected, StochasticSeiv.MostDogs)),
            LogSaturation = draw.Normal(Log(StartSaturationRatio * meanInfected), priors.StartLogSd),
            LogR0 = From(priors.R0),
            LogMinusLogReach = From(priors.MinusLogReach),
            SaturationTrend = From(priors.SaturationTrend),
            Fluctuation = From(priors.Fluctuation),
            LogImports = From(priors.Imports),
            LogNoiseSd = From(priors.NoiseSd),
            LogSaturationStepSd = From(priors.SaturationStepSd),
            LogExcessReportSize = From(priors.ExcessReportSize),
            RecentInfections = meanInfected,
            RecentRabid = meanInfected,
        };

        double From(Ar1Prior prior) => draw.Normal(prior.Mean, prior.Sd);
    }

    /// <summary>The state at the end of the month, from that at the end of the month before.</summary>
    public ScalarSeivState Update(ScalarSeivState before, IScalarDraws draw)
    {
        var state = before;

        // (1) Imports count for up to one dog, so that a break can start an outbreak in a site without rabies.
        var isBreak = draw.Chance(priors.BreakChance);
        var possibleBreak = draw.Laplace(priors.BreakScale);
        var breakSize = isBreak ? possibleBreak : 0;
        if (isBreak)
        {
            var infected = (state.Infected + Min(ImportsInMonth(state), 1)) * Exp(breakSize);
            state.Infected = Min(Floor(infected), StochasticSeiv.MostDogs);
        }

        // (2)
        state.LogR0 = Autoregress(state.LogR0, priors.R0, draw);
        state.LogMinusLogReach = Autoregress(state.LogMinusLogReach, priors.MinusLogReach, draw);
        state.SaturationTrend = Autoregress(state.SaturationTrend, priors.SaturationTrend, draw);
        state.Fluctuation = Autoregress(state.Fluctuation, priors.Fluctuation, draw);
        state.LogImports = Autoregress(state.LogImports, priors.Imports, draw);
        state.LogNoiseSd = Autoregress(state.LogNoiseSd, priors.NoiseSd, draw);
        state.LogSaturationStepSd = Autoregress(state.LogSaturationStepSd, priors.SaturationStepSd, draw);
        state.LogExcessReportSize = Autoregress(state.LogExcessReportSize, priors.ExcessReportSize, draw);

        // (3)
        var change = state.SaturationTrend + breakSize + draw.Normal(0, state.SaturationStepSd);
        state.LogSaturation = Max(state.LogSaturation + change, LeastLogSaturation);

        // (4)
        var noise = draw.Normal(0, state.NoiseSd);

        var onsetsInMonth = 0.0;
        state.Rabid = 0;
        for (var step = 0; step < Steps; step++)
        {
            // (5)
            var onsets = draw.Binomial(state.Infected, OnsetChance);
            var imported = draw.Poisson(ImportsInMonth(state) / Steps);

            // (6) and (7). Each rabid dog infects NegBin(R, k) others, and this is their sum.
            var rabid = onsets + imported;
            var infections = draw.NegativeBinomial(rabid * Reproduction(state, noise), rabid * priors.OffspringSize);

            // (8)
            state.Infected = Min(state.Infected - onsets + infections, StochasticSeiv.MostDogs);
            state.Rabid += rabid;
            onsetsInMonth += onsets;
        }

        // Dogs that a break adds or removes count as more or fewer infections.
        var infectionsInMonth = state.Infected - before.Infected + onsetsInMonth;
        state.RecentInfections = RunningMean(before.RecentInfections, infectionsInMonth);
        state.RecentRabid = RunningMean(before.RecentRabid, state.Rabid);
        return state;
    }

    /// <summary>(9) Draws C.</summary>
    public double Report(ScalarSeivState state, double complete, IScalarDraws draw)
    {
        var size = draw.Chance(priors.OutlierChance) ? 1 : state.ReportSize;
        return draw.NegativeBinomial(month.ReportedShare * complete * state.Rabid, size);
    }

    /// <summary>(9) ln of the chance of a count C, by which the particle filter weights the state.</summary>
    public double LogLikelihood(ScalarSeivState state, int cases, double complete)
    {
        var mean = (month.ReportedShare * complete * state.Rabid) + BackgroundCases;
        return Log(((1 - priors.OutlierChance) * Mass(state.ReportSize)) + (priors.OutlierChance * Mass(1)));

        double Mass(double size) => NegativeBinomial.PMF(size, size / (size + mean), cases);
    }

    /// <summary>
    /// (10) Rₑ = (recent infections + 0.3 R) / (recent D + 0.3), with ε = 0 in R. The terms with 0.3 add one rabid dog
    /// to the newest month, so that Rₑ has a value where there have been none.
    /// </summary>
    public double EffectiveReproduction(ScalarSeivState state) =>
        (Max(state.RecentInfections, 0) + ((1 - PastWeight) * Reproduction(state, noise: 0)))
        / (state.RecentRabid + (1 - PastWeight));

    /// <summary>(11) Rᵢ = R₀ a exp(f) (1 − v)^h: the R of a dog that arrives in a site without rabies.</summary>
    public double InvasionReproduction(ScalarSeivState state) =>
        state.R0 * month.SurvivalFactor * Exp(state.Fluctuation) * Pow(1 - month.Immune, state.Reach);

    // x′ = mean + ρ (x − mean) + sd √(1 − ρ²) u, where u is uniform with mean 0 and variance 1.
    private static double Autoregress(double value, Ar1Prior prior, IScalarDraws draw)
    {
        var rho = Exp(-1.0 / prior.CorrelationMonths);
        var u = draw.Uniform(-Sqrt(3), Sqrt(3));
        return prior.Mean + (rho * (value - prior.Mean)) + (prior.Sd * Sqrt(1 - (rho * rho)) * u);
    }

    private static double RunningMean(double mean, double value) => (PastWeight * mean) + ((1 - PastWeight) * value);

    // (6)
    private double Reproduction(ScalarSeivState state, double noise)
    {
        var transmission = state.R0 * month.SurvivalFactor * Exp(state.Fluctuation + SeasonalGrowth + noise);
        var infectedShare = month.Dogs is { } dogs ? state.Infected / dogs : 0;
        var susceptibleShare = Max(Pow(1 - month.Immune, state.Reach) - infectedShare, 0);
        return transmission * susceptibleShare / (1 + (state.Infected / (state.Saturation * Exp(SeasonalLevel))));
    }

    // m exp(s), or none where a scenario closes the site.
    private double ImportsInMonth(ScalarSeivState state) => month.IsClosed ? 0 : state.Imports * Exp(SeasonalLevel);
}

/// <summary>One particle at the end of a month. Each parameter is held on the scale of its autoregression.</summary>
internal record struct ScalarSeivState
{
    /// <summary>X.</summary>
    public double Infected { get; set; }

    /// <summary>D.</summary>
    public double Rabid { get; set; }

    /// <summary>ln R₀.</summary>
    public double LogR0 { get; set; }

    /// <summary>f.</summary>
    public double Fluctuation { get; set; }

    /// <summary>ln(−ln h), which keeps h between 0 and 1.</summary>
    public double LogMinusLogReach { get; set; }

    /// <summary>ln K.</summary>
    public double LogSaturation { get; set; }

    /// <summary>τ.</summary>
    public double SaturationTrend { get; set; }

    /// <summary>ln m.</summary>
    public double LogImports { get; set; }

    /// <summary>ln σ.</summary>
    public double LogNoiseSd { get; set; }

    /// <summary>ln ω.</summary>
    public double LogSaturationStepSd { get; set; }

    /// <summary>ln(r − its least value).</summary>
    public double LogExcessReportSize { get; set; }

    /// <summary>A running mean of the dogs infected in a month. It is used only for Rₑ.</summary>
    public double RecentInfections { get; set; }

    /// <summary>A running mean of D. It is used only for Rₑ.</summary>
    public double RecentRabid { get; set; }

    /// <summary>The sum of (1 − q c) D over the 12 months up to the run month. The filter adds to it.</summary>
    public double UnreportedInYear { get; set; }

    public readonly double R0 => Exp(LogR0);

    public readonly double Reach => Exp(-Exp(LogMinusLogReach));

    public readonly double Saturation => Exp(LogSaturation);

    public readonly double Imports => Exp(LogImports);

    public readonly double NoiseSd => Exp(LogNoiseSd);

    public readonly double SaturationStepSd => Exp(LogSaturationStepSd);

    public readonly double ReportSize => LeastReportSize + Exp(LogExcessReportSize);
}

/// <summary>The random draws of <see cref="ScalarSeiv"/>. Counts are whole numbers.</summary>
internal interface IScalarDraws
{
    bool Chance(double probability);

    double Uniform(double low, double high);

    double Normal(double mean, double sd);

    /// <summary>With mean 0.</summary>
    double Laplace(double scale);

    double Binomial(double trials, double probability);

    double Poisson(double mean);

    /// <summary>0 where the mean is 0, whatever the size.</summary>
    double NegativeBinomial(double mean, double size);
}

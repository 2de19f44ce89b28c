using System.Numerics;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Forecasting.Levels;
using RabiesPipeline.Models.Forecasting.Model;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Filtering;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Forecasting;

/// <summary>
/// All that the stochastic model is fitted from. The forecast, the scenarios and the backtest share it, and so start
/// from the same state.
/// </summary>
public sealed record ForecastInputs(SiteData Data, SiteParameters Parameters, Completeness Completeness, Seed Seed)
{
    /// <summary>How many particles the filter runs. Fewer are quicker and noisier.</summary>
    internal int Particles { get; init; } = 16384;

    /// <summary>The default priors, unless the site's settings replace some.</summary>
    internal StochasticSeivPriors Priors { get; init; } = new();
}

/// <summary>Both models at the end of a month, given the counts up to and including it.</summary>
/// <param name="States">Equally likely states of the SEIV model.</param>
/// <param name="Model">The SEIV model as it ran in the month.</param>
/// <param name="LogLikelihood">
/// Of the month's count under that model, given the earlier ones. 0 for a month not reported.
/// </param>
internal sealed record FilteredMonth(
    Month Month,
    ParticleBlock[] States,
    StochasticSeiv Model,
    LevelModel Levels,
    double LogLikelihood
);

/// <summary>
/// Fits the SEIV and level models to a site's counts, one month after another. It uses no later month, so one pass
/// serves every origin.
/// </summary>
internal sealed class CaseFilter
{
    /// <summary>With fewer reported months a forecast would show the priors more than the site.</summary>
    public const int FewestMonths = 12;

    private const int KeptStates = 2048;

    private readonly ForecastInputs inputs;
    private FilteredMonth? last;

    private CaseFilter(ForecastInputs inputs, SiteFacts facts)
    {
        this.inputs = inputs;
        Conditions = new(facts);
        First = Cases.Months.First(month => Cases[month] is not null);
        Priors = inputs.Priors.For(inputs.Parameters);
    }

    public MonthlyCounts Cases => inputs.Data.Cases;

    public Completeness Completeness => inputs.Completeness;

    /// <summary>The first month that was reported.</summary>
    public Month First { get; }

    public SiteConditions Conditions { get; }

    public StochasticSeivPriors Priors { get; }

    /// <summary>The run month. The filter runs for it only if it has not run already.</summary>
    public FilteredMonth Now => last ??= Run().Last();

    /// <param name="facts">Those of the inputs, where the caller has them.</param>
    public static Outcome<CaseFilter> Of(ForecastInputs inputs, SiteFacts? facts = null) =>
        inputs.Data.Cases.MonthsReported is < FewestMonths and var months
            ? new Notice("forecast.shortHistory").WithCount("months", months).WithCount("needed", FewestMonths)
            : new CaseFilter(inputs, facts ?? new(inputs.Data, inputs.Parameters, inputs.Completeness));

    /// <summary>A seed for one purpose in one month, which later months cannot change.</summary>
    public Seed SeedFor(string purpose, Month month) => inputs.Seed.For(purpose).For(month - First);

    /// <summary>From the first reported month to the run month.</summary>
    public IEnumerable<FilteredMonth> Run()
    {
        var filter = new ParticleFilter<ParticleBlock>(inputs.Particles);
        var levels = new LevelModel(Cases[First]!.Value, Priors.Seasons);
        new StochasticSeiv(Priors, Conditions.In(First)).Start(
            filter.Blocks,
            Cases[First]!.Value,
            SeedFor("start", First)
        );
        foreach (var month in Month.Range(First, Cases.Last))
        {
            var complete = inputs.Completeness.ShareOf(month);
            var model = new StochasticSeiv(Priors, Conditions.In(month), levels.Season);
            var cases = complete > 0 ? Cases[month] : null;
            var logLikelihood = 0.0;
            if (cases is { } count)
            {
                model.AdvanceAndWeigh(
                    filter.Blocks,
                    filter.LogWeights,
                    count,
                    (float)complete,
                    SeedFor("filter", month)
                );
                logLikelihood = filter.Resample(SeedFor("resample", month).Stream().Uniform());
            }
            else
            {
                model.Advance(filter.Blocks, SeedFor("filter", month));
            }

            levels = levels.After(month, cases, complete);
            var filtered = new FilteredMonth(
                month,
                filter.Sample(Math.Min(KeptStates, inputs.Particles)),
                model,
                levels,
                logLikelihood
            );
            last = month == Cases.Last ? filtered : last;
            yield return filtered;
        }
    }

    /// <summary>
    /// Draws of the cases reported in each of the months that follow. Draw i of every month is one path. The first half
    /// of the paths are the SEIV model's and the rest the level model's.
    /// </summary>
    /// <param name="planned">The vaccination to come. Null for that of recent years.</param>
    /// <param name="complete">The share of each month's reports to count.</param>
    public int[][] Project(FilteredMonth origin, int months, IReadOnlyList<Pulse>? planned = null, double complete = 1)
    {
        var states = origin.States.ToArray();
        var seed = SeedFor("project", origin.Month);
        var levels = origin.Levels.Project(
            origin.Month,
            months,
            states.Length * Vector<float>.Count,
            complete,
            seed.For("levels")
        );
        return
        [
            .. Conditions
                .After(origin.Month, months, planned)
                .Select(
                    int[] (month, ahead) =>
                    {
                        var model = new StochasticSeiv(Priors, month.Conditions, origin.Levels.Season);
                        model.Advance(states, seed.For(2 * ahead));
                        return [.. model.Report(states, seed.For((2 * ahead) + 1), (float)complete), .. levels[ahead]];
                    }
                ),
        ];
    }
}

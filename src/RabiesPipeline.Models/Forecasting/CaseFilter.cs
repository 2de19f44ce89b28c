using System.Numerics;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Forecasting.Levels;
using RabiesPipeline.Models.Forecasting.Means;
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

/// <summary>The three models at the end of a month, given the counts up to and including it.</summary>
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
    MeansModel Means,
    double LogLikelihood
);

/// <summary>
/// Fits the SEIV, means and level models to a site's counts, one month after another. It uses no later month, so one
/// pass serves every origin.
/// </summary>
internal sealed class CaseFilter
{
    /// <summary>With fewer reported months a forecast would show the priors more than the site.</summary>
    public const int FewestMonths = 12;

    private const int KeptStates = 2048;
    private const int DecemberStates = 1024;

    private readonly ForecastInputs inputs;
    private Kept? kept;

    private CaseFilter(ForecastInputs inputs, SiteFacts facts)
    {
        this.inputs = inputs;
        Facts = facts;
        Conditions = new(facts);
        First = Cases.Months.First(month => Cases[month] is not null);
        Priors = inputs.Priors.For(inputs.Parameters);
    }

    public SiteFacts Facts { get; }

    public MonthlyCounts Cases => inputs.Data.Cases;

    public Completeness Completeness => inputs.Completeness;

    /// <summary>The first month that was reported.</summary>
    public Month First { get; }

    public SiteConditions Conditions { get; }

    public StochasticSeivPriors Priors { get; }

    /// <summary>The run month. The filter runs for it only if it has not run already.</summary>
    public FilteredMonth Now => Finished().Now;

    /// <summary>Each December before the run month, with fewer states.</summary>
    public IReadOnlyList<FilteredMonth> Decembers => Finished().Decembers;

    /// <param name="facts">Those of the inputs, where the caller has them.</param>
    public static Outcome<CaseFilter> Of(ForecastInputs inputs, SiteFacts? facts = null) =>
        inputs.Data.Cases.MonthsReported is < FewestMonths and var months
            ? new Notice("forecast.shortHistory").WithCount("months", months).WithCount("needed", FewestMonths)
            : new CaseFilter(inputs, facts ?? new(inputs.Data, inputs.Parameters, inputs.Completeness));

    /// <summary>A month that is not reported, or whose reports are not all in, cannot score a forecast.</summary>
    public bool IsOutcome(Month month) => Cases[month] is not null && Completeness.ShareOf(month) == 1;

    /// <summary>A seed for one purpose in one month, which later months cannot change.</summary>
    public Seed SeedFor(string purpose, Month month) => inputs.Seed.For(purpose).For(month - First);

    /// <summary>From the first reported month to the run month.</summary>
    public IEnumerable<FilteredMonth> Run()
    {
        var filter = new ParticleFilter<ParticleBlock>(inputs.Particles);
        var levels = new LevelModel(Cases[First]!.Value, Priors.Seasons);
        var means = new MeansModel();
        List<FilteredMonth> decembers = [];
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

            if (Cases.Last - month < 12)
            {
                AddUnreported(filter.Blocks, cases is null ? 1 : 1 - (Conditions.In(month).ReportedShare * complete));
            }

            means = means.After(month, cases, complete, levels.Season);
            levels = levels.After(month, cases, complete);
            var filtered = new FilteredMonth(
                month,
                filter.Sample(Math.Min(KeptStates, inputs.Particles)),
                model,
                levels,
                means,
                logLikelihood
            );
            if (month == Cases.Last)
            {
                kept = new(filtered, decembers);
            }
            else if (month.Number == 12)
            {
                decembers.Add(filtered with { States = filter.Sample(Math.Min(DecemberStates, inputs.Particles)) });
            }

            yield return filtered;
        }
    }

    /// <summary>
    /// Draws of the cases reported in each of the months that follow. Draw i of every month is one path. Of every eight
    /// paths, four are the SEIV model's, three the means model's and one the level model's, in that order.
    /// </summary>
    /// <param name="planned">The vaccination to come. Null for that of recent years.</param>
    /// <param name="complete">The share of each month's reports to count.</param>
    public int[][] Project(FilteredMonth origin, int months, IReadOnlyList<Pulse>? planned = null, double complete = 1)
    {
        var states = origin.States.ToArray();
        var seed = SeedFor("project", origin.Month);
        var quarter = states.Length * Vector<float>.Count / 4;
        var means = origin.Means.Project(
            origin.Month,
            months,
            3 * quarter,
            complete,
            origin.Levels.Season,
            seed.For("means")
        );
        var levels = origin.Levels.Project(origin.Month, months, quarter, complete, seed.For("levels"));
        return
        [
            .. Conditions
                .After(origin.Month, months, planned)
                .Select(
                    int[] (month, ahead) =>
                    {
                        var model = new StochasticSeiv(Priors, month.Conditions, origin.Levels.Season);
                        model.Advance(states, seed.For(2 * ahead));
                        return
                        [
                            .. model.Report(states, seed.For((2 * ahead) + 1), (float)complete),
                            .. means[ahead],
                            .. levels[ahead],
                        ];
                    }
                ),
        ];
    }

    private static void AddUnreported(Span<ParticleBlock> blocks, double share)
    {
        foreach (ref var block in blocks)
        {
            block.UnreportedInYear += block.Rabid * (float)share;
        }
    }

    private Kept Finished()
    {
        if (kept is null)
        {
            _ = Run().Last();
        }

        return kept!;
    }

    private sealed record Kept(FilteredMonth Now, List<FilteredMonth> Decembers);
}

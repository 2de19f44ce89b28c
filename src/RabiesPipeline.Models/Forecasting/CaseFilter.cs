using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Forecasting.Model;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Filtering;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Forecasting;

/// <summary>All that the stochastic model is fitted from. The forecast, the scenarios and the backtest share it, and so start from the same state.</summary>
public sealed record ForecastInputs(SiteData Data, SiteParameters Parameters, Completeness Completeness, Seed Seed)
{
    /// <summary>How many particles the filter runs. Fewer are quicker and noisier.</summary>
    internal int Particles { get; init; } = 32768;

    /// <summary>The default priors, unless the site's settings replace some.</summary>
    internal Priors Priors { get; init; } = new();
}

/// <summary>Equally likely states at the end of a month, given the counts up to and including it.</summary>
/// <param name="LogLikelihood">Of the month's count, given the earlier ones. 0 for a month not reported.</param>
internal sealed record FilteredMonth(Month Month, Epidemic[] States, double LogLikelihood);

/// <summary>Fits the stochastic model to a site's counts, one month after another. It only looks back, so one pass serves every origin.</summary>
internal sealed class CaseFilter
{
    /// <summary>With fewer reported months a forecast would show the priors more than the site.</summary>
    public const int FewestMonths = 12;

    private const int KeptStates = 4096;

    private readonly ForecastInputs inputs;

    private CaseFilter(ForecastInputs inputs)
    {
        this.inputs = inputs;
        Conditions = new(inputs.Data, inputs.Parameters);
        First = Cases.Months.First(month => Cases[month] is not null);
        Priors = ForSite(inputs.Priors, inputs.Parameters, Conditions.In(First).ReportedShare);
    }

    public MonthlyCounts Cases => inputs.Data.Cases;

    /// <summary>The first month that was reported.</summary>
    public Month First { get; }

    public SiteConditions Conditions { get; }

    public Priors Priors { get; }

    public static Outcome<CaseFilter> Of(ForecastInputs inputs) => inputs.Data.Cases.Counts.Count(count => count is not null) is < FewestMonths and var months
        ? new Notice("forecast.shortHistory").WithCount("months", months).WithCount("needed", FewestMonths)
        : new CaseFilter(inputs);

    public StochasticSeiv ModelIn(Month month) => new(Priors, Conditions.In(month));

    /// <summary>A seed for one purpose in one month, which later months cannot change.</summary>
    public Seed SeedFor(string purpose, Month month) => inputs.Seed.For(purpose).For(month - First);

    /// <summary>From the first reported month to the run month.</summary>
    public IEnumerable<FilteredMonth> Run()
    {
        var filter = new ParticleFilter<Epidemic>(inputs.Particles);
        ModelIn(First).Start(filter.Blocks, Cases[First]!.Value, SeedFor("start", First));
        foreach (var month in Month.Range(First, Cases.Last))
        {
            var model = ModelIn(month);
            model.Advance(filter.Blocks, SeedFor("filter", month));
            var logLikelihood = Cases[month] is { } cases && (float)inputs.Completeness.ShareOf(month) is > 0 and var complete
                ? Weigh(filter, model, cases, complete, SeedFor("resample", month))
                : 0;
            yield return new(month, filter.Sample(Math.Min(KeptStates, inputs.Particles)), logLikelihood);
        }
    }

    /// <summary>Draws of the cases reported in each of the months that follow. Draw i of every month is one path.</summary>
    /// <param name="planned">The vaccination to come. Null for that of recent years.</param>
    /// <param name="complete">The share of each month's reports to count.</param>
    public int[][] Project(FilteredMonth origin, int months, IReadOnlyList<Pulse>? planned = null, double complete = 1)
    {
        var (states, seed) = (origin.States.ToArray(), SeedFor("project", origin.Month));
        return [.. Conditions.After(origin.Month, months, planned).Select((month, ahead) =>
        {
            var model = new StochasticSeiv(Priors, month.Conditions);
            model.Advance(states, seed.For(2 * ahead));
            return model.Report(states, seed.For((2 * ahead) + 1), (float)complete);
        })];
    }

    private static double Weigh(ParticleFilter<Epidemic> filter, StochasticSeiv model, int cases, float complete, Seed seed)
    {
        var blocks = filter.Blocks;
        for (var block = 0; block < blocks.Length; block++)
        {
            filter.LogWeights[block] = model.LogLikelihood(blocks[block], cases, complete);
        }

        return filter.Resample(seed.Stream().Uniform());
    }

    private static Priors ForSite(Priors priors, SiteParameters site, double reportedShare) => priors with
    {
        R0 = (site.R0 ?? site.R0PriorMedian) is { } r0 ? Wander.Around(Math.Max(r0, 1e-3), priors.R0.Spread, priors.R0.Memory) : priors.R0,
        Imports = site.ImportsPerYear is { } imports
            ? Wander.Around(Math.Max(imports / 12, 1e-30), 0, 1)
            : priors.Imports with { Centre = priors.Imports.Centre - (float)Math.Log(reportedShare) },
    };
}

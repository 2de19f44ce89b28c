using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting.Model;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Forecasting.Levels;

/// <summary>
/// A time-series model with no biology: a set of level filters, weighted by their recent likelihood. It estimates the
/// season with far less noise than particles can, and the other two models take
/// their season from it.
/// </summary>
internal sealed class LevelModel
{
    private readonly LevelFilter[] filters;
    private readonly double[] scores,
        weights;

    public LevelModel(int firstCount, bool seasons)
        : this([.. LevelSettings.Grid(seasons).Select(settings => (new LevelFilter(settings, firstCount), 0.0))]) { }

    private LevelModel((LevelFilter Filter, double Score)[] scored)
    {
        filters = [.. scored.Select(entry => entry.Filter)];
        scores = [.. scored.Select(entry => entry.Score)];
        var best = scores.Max();
        var odds = Array.ConvertAll(scores, score => Math.Exp(score - best));
        var total = odds.Sum();
        weights = Array.ConvertAll(odds, weight => weight / total);
        Season = new(
            Mean(season => season.Cosine),
            Mean(season => season.Sine),
            Mean(season => season.HalfYearCosine),
            Mean(season => season.HalfYearSine)
        );

        double Mean(Func<Season, double> term) =>
            filters.Zip(weights, (filter, weight) => weight * term(filter.Season)).Sum();
    }

    /// <summary>The posterior mean, which stays near no season until the counts show one.</summary>
    public Season Season { get; }

    /// <param name="cases">Null for a month not reported.</param>
    public LevelModel After(Month month, int? cases, double complete) => new([.. filters.Zip(scores, (filter, score) =>
            {
                var (next, logLikelihood) = filter.After(month, cases, complete);
                return (next, (LevelPriors.ForgettingFactor * score) + logLikelihood);
            })]);

    /// <summary>Paths of reported cases, months first. Each filter draws its weight's share of them.</summary>
    public int[][] Project(Month origin, int months, int paths, double complete, Seed seed)
    {
        int[][] cases = [.. Enumerable.Range(0, months).Select(_ => new int[paths])];
        var random = seed.Stream();
        var cumulativePaths = 0.5;
        var drawn = 0;
        foreach (var (filter, weight) in filters.Zip(weights))
        {
            if ((int)(cumulativePaths += weight * paths) is var end && end > drawn)
            {
                filter.Draw(origin, cases, drawn..end, complete, random);
                drawn = end;
            }
        }

        return cases;
    }
}

using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting.Model;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Forecasting.Levels;

/// <summary>
/// The SEIV model's partner, which knows nothing of rabies: a bank of level filters, weighted by their recent
/// likelihood. It learns the season far more steadily than particles can, and its errors differ enough for a pool to
/// beat either model.
/// </summary>
internal sealed class LevelModel
{
    // A month's evidence counts half after about three years.
    private const double Remembered = 0.98;

    private readonly LevelFilter[] filters;
    private readonly double[] scores,
        weights;

    public LevelModel(int firstCount, bool seasons)
        : this([.. LevelSettings.Grid(seasons).Select(settings => (new LevelFilter(settings, firstCount), 0.0))]) { }

    private LevelModel((LevelFilter Filter, double Score)[] bank)
    {
        filters = [.. bank.Select(entry => entry.Filter)];
        scores = [.. bank.Select(entry => entry.Score)];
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
                return (next, (Remembered * score) + logLikelihood);
            })]);

    /// <summary>Paths of reported cases, months first. Each filter draws its weight's share of them.</summary>
    public int[][] Project(Month origin, int months, int paths, double complete, Seed seed)
    {
        int[][] cases = [.. Enumerable.Range(0, months).Select(_ => new int[paths])];
        var random = seed.Stream();
        var reach = 0.5;
        var drawn = 0;
        foreach (var (filter, weight) in filters.Zip(weights))
        {
            if ((int)(reach += weight * paths) is var end && end > drawn)
            {
                filter.Draw(origin, cases, drawn..end, complete, random);
                drawn = end;
            }
        }

        return cases;
    }
}

using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Agents.Fitting;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Projecting;

/// <summary>One run of one future, at the size of the whole site.</summary>
/// <param name="Dogs">Alive at the end.</param>
internal sealed record RunOutcome(double[] Rabid, double[] Reported, double Dogs);

/// <summary>
/// Replicates of every future, on shared seeds and within a budget of work. No run is ever cut short or capped: if the budget
/// would not last, all of them start again on fewer dogs.
/// </summary>
/// <param name="Model">The site at the size that was run.</param>
/// <param name="Runs">By future, then by replicate.</param>
internal sealed record Projection(SiteModel Model, IReadOnlyList<IReadOnlyList<RunOutcome>> Runs)
{
    public const int UsualReplicates = 100;

    private const int MostReplicates = 400;
    private const int Batch = 10;
    private const double Budget = 5e9;

    // Replicates beyond the usual number are a luxury, and get only this share of the budget.
    private const double SpareShare = 0.05;
    private const int CensusHomes = 2000;

    public int Replicates => Runs[0].Count;

    public static Projection Run(FittedSite site, IReadOnlyList<Future> futures, Seed seed, int threads)
    {
        for (var model = site.Model; ;)
        {
            var (projection, excess) = Attempt(site.Present, model, futures, seed, threads);
            if (projection is not null)
            {
                return projection;
            }

            model = site.ScaledTo(Math.Max(FittedSite.FewestDogs, (int)(model.Ground.Homes.Length / (1.5 * excess))));
        }
    }

    private static (Projection? Done, double Excess) Attempt(Standpoint present, SiteModel model, IReadOnlyList<Future> futures, Seed seed, int threads)
    {
        var settings = model.Inputs.Settings;
        var (needed, wanted) = (settings.Replicates ?? UsualReplicates, settings.Replicates ?? MostReplicates);
        var budget = Budget * settings.Effort * Math.Max(1, (double)needed / UsualReplicates);
        var canShrink = model.Ground.Homes.Length > FittedSite.FewestDogs + model.Territories.Length;
        var runLimit = canShrink ? (long)(budget / (Batch * futures.Count)) : long.MaxValue;
        var plans = futures.Select(future => (Programme: future.ProgrammeOf(model), Months: future.MonthsOf(model))).ToArray();
        var runs = futures.Select(_ => new List<RunOutcome>()).ToArray();
        var (done, work) = (0, 0.0);
        while (done < wanted && work < (done < needed ? 2 : SpareShare) * budget)
        {
            var (first, count) = (done, Math.Min(Batch, wanted - done));
            var batch = Statistics.Sampling.Replicates.Run(count * plans.Length, threads, i =>
            {
                var (programme, months) = plans[i % plans.Length];
                var run = present.Start(model, programme, months, seed.For(first + (i / plans.Length))).Finish(runLimit);
                return (Outcome: run.IsOver ? Summarise(run, model, programme) : null, Work: (double)run.Work * months.Sum(month => month.Days) / Math.Max(1, run.Day));
            });
            (done, work) = (done + count, work + batch.Sum(run => run.Work));
            var excess = work / done * needed / budget;
            if (batch.Any(run => run.Outcome is null) || (canShrink && excess > (first == 0 ? 1 : 1.5)))
            {
                return (null, Math.Max(excess, 1.2));
            }

            for (var i = 0; i < batch.Length; i++)
            {
                runs[i % plans.Length].Add(batch[i].Outcome!);
            }
        }

        return (new(model, runs), 0);
    }

    private static RunOutcome Summarise(Simulation run, SiteModel model, Programme programme)
    {
        // Only castration and impounding leave homes empty. Their effect is counted in an even sample of the homes.
        var homes = model.Ground.Homes.Length;
        var sample = programme is { BirthsPrevented: 0, ImpoundingRate: 0 } ? 0 : Math.Min(homes, CensusHomes);
        var empty = Enumerable.Range(0, sample).Count(i => run.Dogs.At((int)((long)i * homes / sample), run.Day - 1) is null);
        return new(
            Array.ConvertAll(run.Tally.Cases, cases => cases * model.Scale),
            Array.ConvertAll(run.Tally.Reported, cases => (double)cases),
            model.Scale * homes * (1 - ((double)empty / Math.Max(1, sample))));
    }
}

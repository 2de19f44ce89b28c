using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Agents.Fitting;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Projecting;

/// <summary>One run of one future.</summary>
/// <param name="Dogs">Alive at the end.</param>
internal sealed record RunOutcome(double[] Rabid, double[] Reported, double Dogs, double HeaviestWeight, long Work);

/// <summary>Replicates of every future, on shared seeds.</summary>
/// <param name="Runs">By future, then by replicate.</param>
internal sealed record Projection(IReadOnlyList<IReadOnlyList<RunOutcome>> Runs)
{
    private const int UsualReplicates = 100;
    private const int MostReplicates = 400;

    // Replicates beyond the usual number are added while all of them take no more work than this: a few seconds.
    private const double SpareWork = 4e8;
    private const int CensusHomes = 2000;

    public int Replicates => Runs[0].Count;

    public static Projection Run(FittedSite site, IReadOnlyList<Future> futures, Seed seed, int threads)
    {
        var model = site.Model;
        var set = site.Model.Inputs.Settings.Replicates;
        var plans = futures
            .Select(future => (Programme: future.ProgrammeOf(model), Months: future.MonthsOf(model)))
            .ToArray();
        var runs = Play(0, set ?? UsualReplicates);
        if (set is null)
        {
            var affordable = Math.Min(MostReplicates, UsualReplicates * SpareWork / (1 + runs.Sum(run => run.Work)));
            runs = [.. runs, .. Play(UsualReplicates, Math.Max(0, ((int)affordable / 50 * 50) - UsualReplicates))];
        }

        return new([.. plans.Select((_, future) => runs.Where((_, i) => i % plans.Length == future).ToArray())]);

        RunOutcome[] Play(int first, int count) =>
            Statistics.Sampling.Replicates.Run(count * plans.Length, threads, i =>
            {
                var (programme, months) = plans[i % plans.Length];
                var run = site.Present.Start(model, programme, months, seed.For(first + (i / plans.Length))).Finish();
                return new RunOutcome(
                    run.Tally.Cases,
                    run.Tally.Reported,
                    DogsAlive(run, model, programme),
                    run.HeaviestWeight,
                    run.Work
                );
            });
    }

    // Only castration and impounding leave homes empty. Their effect is counted in an even sample of the homes.
    private static double DogsAlive(Simulation run, SiteModel model, Programme programme)
    {
        var homes = model.Ground.Homes.Length;
        var sample = programme is { BirthsPrevented: 0, ImpoundingRate: 0 } ? 0 : Math.Min(homes, CensusHomes);
        var empty = Enumerable
            .Range(0, sample)
            .Count(i => run.Dogs.At((int)((long)i * homes / sample), run.Day - 1) is null);
        return model.DogsPerHome * homes * (1 - ((double)empty / Math.Max(1, sample)));
    }
}

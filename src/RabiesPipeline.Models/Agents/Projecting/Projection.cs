using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Agents.Fitting;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Projecting;

/// <summary>One run of one scenario.</summary>
/// <param name="Dogs">Alive at the end.</param>
internal sealed record RunOutcome(double[] Rabid, double[] Reported, double Dogs, double LargestWeight, long Work);

/// <summary>Replicates of every scenario, on shared seeds.</summary>
/// <param name="Runs">By scenario, then by replicate.</param>
internal sealed record Projection(IReadOnlyList<IReadOnlyList<RunOutcome>> Runs)
{
    private const int UsualReplicates = 100;
    private const int MostReplicates = 400;

    // Replicates beyond the usual number are added while all of them take no more work than this: a few seconds.
    private const double WorkLimit = 4e8;
    private const int CensusHomes = 2000;

    public int Replicates => Runs[0].Count;

    public static Projection Run(FittedSite site, IReadOnlyList<ProjectedScenario> scenarios, Seed seed, int threads)
    {
        var model = site.Model;
        var set = site.Model.Inputs.Settings.Replicates;
        var plans = scenarios
            .Select(scenario => (Programme: scenario.ProgrammeOf(model), Months: scenario.MonthsOf(model)))
            .ToArray();
        var runs = Simulate(0, set ?? UsualReplicates);
        if (set is null)
        {
            var affordable = Math.Min(MostReplicates, UsualReplicates * WorkLimit / (1 + runs.Sum(run => run.Work)));
            runs = [.. runs, .. Simulate(UsualReplicates, Math.Max(0, ((int)affordable / 50 * 50) - UsualReplicates))];
        }

        return new([.. plans.Select((_, scenario) => runs.Where((_, i) => i % plans.Length == scenario).ToArray())]);

        RunOutcome[] Simulate(int first, int count) =>
            Statistics.Sampling.Replicates.Run(count * plans.Length, threads, i =>
            {
                var (programme, months) = plans[i % plans.Length];
                var run = site.Present.Start(model, programme, months, seed.For(first + (i / plans.Length))).Finish();
                return new RunOutcome(
                    run.Counts.Cases,
                    run.Counts.Reported,
                    DogsAlive(run, model, programme),
                    run.LargestWeight,
                    run.Work
                );
            });
    }

    // Only castration and impounding leave homes empty. Their effect is counted in an even sample of the homes.
    private static double DogsAlive(Simulation run, SiteModel model, Programme programme)
    {
        var homes = model.Landscape.Homes.Length;
        var sample = programme is { BirthsPrevented: 0, ImpoundingRate: 0 } ? 0 : Math.Min(homes, CensusHomes);
        var empty = Enumerable
            .Range(0, sample)
            .Count(i => run.Dogs.At((int)((long)i * homes / sample), run.Day - 1) is null);
        return model.DogsPerHome * homes * (1 - ((double)empty / Math.Max(1, sample)));
    }
}

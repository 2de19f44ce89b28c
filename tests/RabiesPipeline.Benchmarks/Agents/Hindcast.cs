using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Agents.Fitting;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Benchmarks.Agents;

/// <summary>The agent model started in the past, beside what then happened.</summary>
internal sealed class Hindcast
{
    public const int Months = 24;

    private const int Runs = 400;

    private readonly SiteData truth;
    private readonly double[][] reported;

    /// <param name="then">Holds no case from the first month on.</param>
    public Hindcast(AgentInputs then, SiteData truth)
    {
        var seed = new Seed(1);
        var site = new FittedSite(then, then.Calibration.Dogs!.Value, seed, Environment.ProcessorCount);
        this.truth = truth;
        First = site.Present.First;
        var months = site.Model.Months(First, Months);
        reported = Replicates.Run(Runs, Environment.ProcessorCount, i =>
            site.Present.Start(site.Model, site.Past, months, seed.For(i)).Finish().Counts.Reported
        );
    }

    public Month First { get; }

    /// <summary>Reported over some months, counted from the first. Negative offsets lie before it.</summary>
    public int Real(int offset, int months) => truth.Cases.Between(First + offset, First + (offset + months - 1)).Total;

    public Interval Modelled(int offset, int months, double level = 0.95) =>
        Interval.OfDraws(reported.Select(run => run.Skip(offset).Take(months).Sum()), level);
}

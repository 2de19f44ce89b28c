using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Fitting;

/// <summary>
/// Half a year of the past, with the reported cases that the model expects in it from the cases before it. Chains from
/// the start and from imports are counted apart, so one set of runs serves every number of imports.
/// </summary>
internal sealed class Window
{
    public const int Months = AreaRisks.Months;

    // R₀ is simulated at these steps of its logarithm, and interpolated between them.
    private const double KnotStep = 0.25;
    private const int MostRuns = 100;
    private const long WorkPerKnot = 600_000;
    private const double FewestImportsPerYear = 8;
    private const double Tiny = 1e-3;

    private readonly double lowestR0;
    private readonly List<(double FromStart, double PerImport)> logMeans = [];

    public Window(
        SiteModel model,
        PastCases history,
        Programme past,
        Month first,
        (double Lowest, double Highest) r0,
        Seed seed
    )
    {
        InitialInfection = history.Before(first);
        lowestR0 = Math.Max(r0.Lowest, Tiny);
        Observed = model.Inputs.Data.Cases.Between(first, first + (Months - 1)).Total;
        var reports = model.Inputs.ReportedShare * history.Seen(first, Months) / Months;
        var imports = model.Inputs.Parameters.ImportsPerYear is > 0 and var set
            ? set
            : Math.Max(FewestImportsPerYear, TransmissionFit.UsualImports(history, first));
        var knots = 1 + (int)Math.Round(Math.Log(Math.Max(r0.Highest, Tiny) / lowestR0) / KnotStep);
        for (var knot = 0; knot < knots; knot++)
        {
            // Once the model is this far above what happened, a higher R₀ would only cost time.
            var isFarTooHigh = knot > 0 && Math.Exp(logMeans[^1].FromStart) > 20 * (Observed + 10);
            logMeans.Add(
                isFarTooHigh
                    ? logMeans[^1]
                    : Simulate(model, past, new(lowestR0 * Math.Exp(knot * KnotStep), imports), reports, seed)
            );
        }
    }

    public InitialInfection InitialInfection { get; }

    public int Observed { get; }

    /// <summary>
    /// How many times more than a Poisson count reports vary, since rabid dogs come in clusters.
    /// </summary>
    public static double Clustering(double reportedShare) => 1 + ((AgentParameters.ClusterSize - 1) * reportedShare);

    /// <summary>Expected reports from the dogs infected at the start, and from each imported dog a year.</summary>
    public (double FromStart, double PerImport) Expected(double r0)
    {
        var position = Math.Clamp(Math.Log(r0 / lowestR0) / KnotStep, 0, logMeans.Count - 1);
        var below = logMeans[(int)position];
        var above = logMeans[(int)Math.Ceiling(position)];
        var part = position % 1;
        return (
            Math.Exp(double.Lerp(below.FromStart, above.FromStart, part)),
            Math.Exp(double.Lerp(below.PerImport, above.PerImport, part))
        );
    }

    private (double, double) Simulate(
        SiteModel model,
        Programme past,
        TransmissionValues transmission,
        double reports,
        Seed seed
    )
    {
        var months = model.Months(InitialInfection.First, Months);
        var runs = 0;
        var work = 0L;
        var cases = 0.0;
        var imported = 0.0;
        for (; runs < MostRuns && (runs < 2 || work < WorkPerKnot); runs++)
        {
            // The mean is wanted, so uncertainty in the number infected would only add noise.
            var plan = model.Plan(
                InitialInfection with
                {
                    Shape = 1000,
                },
                transmission,
                past,
                months,
                seed.For(0).For(runs).Stream()
            );
            var run = new Simulation(plan, seed.For(1).For(runs)).Finish();
            work += run.Work;
            cases += run.Counts.Cases.Sum();
            imported += run.Counts.FromImports;
        }

        return (
            Math.Log(Tiny + (reports * (cases - imported) / runs)),
            Math.Log(reports * (imported + Tiny) / runs / transmission.ImportsPerYear)
        );
    }
}

using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Agents.Placing;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Fitting;

/// <summary>
/// A site with its dogs placed and its recent half-years simulated, ready to be run from the present or from any of
/// them.
/// </summary>
internal sealed class FittedSite
{
    private const double FewestMonthsSeen = 2;

    public FittedSite(AgentInputs inputs, double dogs, Seed seed, int threads)
    {
        var now = inputs.Data.Month + 1;
        Model = new(inputs, dogs, seed.For("ground"));
        History = new(inputs, Model.Parts);
        Past = Model.Vaccinating([]);

        var firsts = Enumerable
            .Range(1, Math.Max(0, (now - inputs.Data.Cases.First - 1) / Window.Months))
            .Select(back => now - (back * Window.Months))
            .Where(first =>
                History.Seen(first, Window.Months) >= FewestMonthsSeen
                && History.Seen(first - Window.Months, Window.Months) >= FewestMonthsSeen
            )
            .Take(TransmissionFit.MostWindows)
            .ToArray();
        var range = TransmissionFit.RangeOfR0(inputs.Parameters);
        var windowSeed = seed.For("windows");
        Windows = Replicates.Run(firsts.Length, threads, i => new Window(
            Model,
            History,
            Past,
            firsts[i],
            range,
            windowSeed.For(i)
        ));
        Present = Before(History.Now());
    }

    public SiteModel Model { get; }

    public PastCases History { get; }

    /// <summary>The campaigns on record, and none after them.</summary>
    public Programme Past { get; }

    /// <summary>Newest first.</summary>
    public Window[] Windows { get; }

    public ForecastOrigin Present { get; }

    public ForecastOrigin Before(InitialInfection state) =>
        new(state, new(Model.Inputs, History, Windows, state.First));
}

/// <summary>What is known as a month begins: the infection, and the transmission fitted to earlier cases.</summary>
internal sealed record ForecastOrigin(InitialInfection InitialInfection, TransmissionFit Fit)
{
    public Month First => InitialInfection.First;

    /// <summary>
    /// One replicate. Its seed fixes its start, transmission, dogs and imports, whatever the programme.
    /// </summary>
    public Simulation Start(SiteModel model, Programme programme, IReadOnlyList<Period> months, Seed seed)
    {
        var random = seed.For(0).Stream();
        var transmission = Fit.Draw(random);
        return new(
            model.Plan(
                InitialInfection,
                transmission,
                programme,
                TransmissionFit.Drift(months, seed.For(1).Stream()),
                random
            ),
            seed.For(2)
        );
    }
}

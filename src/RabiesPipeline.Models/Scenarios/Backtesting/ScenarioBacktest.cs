using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Scenarios.Backtesting;

/// <summary>
/// Runs the scenarios' models from each past January. Each is fitted to the records dated before it, and is given the
/// campaigns that really followed.
/// </summary>
/// <param name="Forecasts">By origin, then by model and span.</param>
/// <param name="LeftOut">Why a model could not be run.</param>
internal sealed record ScenarioBacktest(IReadOnlyList<TotalForecast> Forecasts, IReadOnlyList<Notice> LeftOut)
{
    public static Outcome<ScenarioBacktest> Run(
        ForecastInputs inputs,
        DateOnly? introduced,
        AgentSettings agents,
        int threads
    )
    {
        var fitted = CaseFilter.Of(inputs);
        if (!fitted.HasResult)
        {
            return fitted.Reason;
        }

        var filter = fitted.Result;
        var years = PastYear.Of(filter);
        if (years.Length == 0)
        {
            return new Notice("scenarios.shortBacktest").WithCount("needed", Backtest.FirstOrigin);
        }

        var results = Replicates.Run(years.Length, threads, i => From(filter, years[i], introduced, agents));
        return new ScenarioBacktest(
            [.. results.SelectMany(result => result.Forecasts)],
            [.. results.SelectMany(result => result.LeftOut).DistinctBy(reason => reason.Key)]
        );
    }

    /// <summary>The stochastic model alone. It needs no new fit, so every monthly run can afford it.</summary>
    public static ScenarioScores[] OfStochasticModel(CaseFilter filter, int threads)
    {
        var years = PastYear.Of(filter);
        return ScenarioScores.Of(
            Replicates.Run(years.Length, threads, i => Stochastic(filter, years[i])).SelectMany(totals => totals)
        );
    }

    private static TotalForecast[] Stochastic(CaseFilter filter, PastYear year) =>
        year.Totals(ScenarioModel.Stochastic, StochasticScenarios.Reported(filter, year.State, year.AsItWas));

    private static ScenarioBacktest From(CaseFilter filter, PastYear year, DateOnly? introduced, AgentSettings agents)
    {
        var whole = filter.Facts;
        var then = new SiteFacts(whole.Data.UpTo(year.Origin), whole.Parameters, whole.Completeness);
        var seed = filter.SeedFor("backtest", year.Origin);
        var calibration = Calibrator.Run(then, introduced, seed.For("calibrate"), 1);
        var ode = OdeScenarios.Reported(calibration, year.AsItWas, seed.For("ode"));
        var vaccinated = calibration with { Pulses = whole.Vaccination.Pulses, AreaPulses = whole.Vaccination.Areas };
        var dogByDog = AgentModel.Reported(
            new(then.Data, then.Parameters, vaccinated, [], agents)
            {
                InfectedNow = Forecaster.Infected(filter, year.State),
                Completeness = whole.Completeness,
            },
            seed.For("agents")
        );
        return new(
            [
                .. Stochastic(filter, year),
                .. dogByDog.HasResult ? year.Totals(ScenarioModel.Agents, dogByDog.Result) : [],
                .. ode.HasResult ? year.Totals(ScenarioModel.Ode, ode.Result) : [],
            ],
            [.. new[] { dogByDog.Reason, ode.Reason }.OfType<Notice>()]
        );
    }
}

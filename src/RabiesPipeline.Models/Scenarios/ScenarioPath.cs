using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Scenarios;

public enum ScenarioModel
{
    Ode,
    Stochastic,
    Agents,
}

public enum ScenarioMeasure
{
    /// <summary>Cases reported in the month.</summary>
    Reported,

    /// <summary>Cases reported since the start, summed within each run.</summary>
    ReportedSoFar,

    /// <summary>Dogs that became rabid in the month, reported or not.</summary>
    Rabid,

    RabidSoFar,

    /// <summary>
    /// Cases reported since the start, less those of the unchanged scenario on the same random stream.
    /// </summary>
    ExtraReportedSoFar,

    /// <summary>The share of dogs immune at the month's end.</summary>
    ImmuneShare,
}

/// <summary>One measure of one scenario under one model: the median and 95% range for each of the 60 months.</summary>
public sealed record ScenarioPath(
    string Scenario,
    ScenarioModel Model,
    ScenarioMeasure Measure,
    IReadOnlyList<Interval> Months
)
{
    public const double Level = 0.95;
}

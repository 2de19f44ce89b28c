using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.People;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Detection;

/// <summary>What the <c>detection</c> step finds in the records of people.</summary>
/// <param name="ReportedShare">The share that the models use, which the estimate never replaces.</param>
internal sealed record DetectionResult(
    Outcome<DetectionEstimate> Estimate,
    double ReportedShare,
    BiteIndicators Indicators
)
{
    /// <summary>The estimate, where the share that the models use lies outside its range.</summary>
    internal DetectionEstimate? Disagreeing =>
        Estimate.Result is { } found && !found.Share.Contains(ReportedShare) ? found : null;

    public static Outcome<DetectionResult> Of(SiteFacts facts, PeopleSettings settings, Seed seed) =>
        facts.Data.Humans.Count == 0
            ? new Notice("detection.needsPeople")
            : new DetectionResult(
                DetectionEstimate.Of(facts.Data, settings, seed),
                facts.Rates.ReportedShare.Value,
                BiteIndicators.Of(facts)
            );
}

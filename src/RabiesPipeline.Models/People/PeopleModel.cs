using RabiesPipeline.Models.Detection;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.People;

/// <summary>
/// A site's rates for people, and what they make of any rabid dogs. With one seed, the outlook and the costs give the
/// same deaths.
/// </summary>
internal sealed class PeopleModel
{
    private readonly Seed seed;

    public PeopleModel(SiteData data, double reportedShare, PeopleSettings settings, Seed seed)
    {
        this.seed = seed;
        var risk = settings.UntreatedDeathRisk ?? PeopleAssumptions.UntreatedDeathRisk;
        var evidence = new HumanEvidence(
            [.. data.Humans.Select(month => GradedBites.OfRabidDogs(month, risk))],
            data.Cases,
            reportedShare
        );
        Rates = new(evidence, settings, seed.For("rates"));
        Projection = new(Rates, evidence.Dispersion, settings);
    }

    public HumanRates Rates { get; }

    public PeopleProjection Projection { get; }

    /// <param name="rabidDogs">For each draw, one number for each year.</param>
    public ScenarioPeople Project(string scenario, IReadOnlyList<IReadOnlyList<int>> rabidDogs) =>
        Projection.Run(scenario, rabidDogs, seed.For("runs"));
}

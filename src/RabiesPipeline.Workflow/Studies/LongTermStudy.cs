using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Studies;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Studies;

/// <summary>
/// Where steady births and vaccination lead (Mata and others 2018), and which value matters most (Lachica and others,
/// Davao City).
/// </summary>
internal sealed record LongTermStudy : Study, IValidatableObject
{
    [Description("The study's values. Those left out are the published ones.")]
    public SeirValues Values { get; init; } = new();

    [Description("Maps of long-run cases over births and the vaccination rate.")]
    public MapsPlan? Maps { get; init; }

    [Description("The compartments over time.")]
    public PathsPlan? Paths { get; init; }

    [Description("R0, the long-run state and its stability, for every combination of the values listed.")]
    public EquilibriaPlan? Equilibria { get; init; }

    [Description("Latin hypercube samples with partial rank correlations.")]
    public IReadOnlyList<SensitivityPlan> Sensitivity { get; init; } = [];

    [Description(
        "Adds the regressions of monthly cases and of test results, run on the synthetic example site. "
            + "It takes the keys of a site's \"drivers\"."
    )]
    public DriversSettings? ExampleRegression { get; init; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        StudyChecks.Count(Sensitivity.Count, 0, nameof(Sensitivity));

    public override StudyReport Run(Phrasebook book, int threads)
    {
        var values = Values.Over(PublishedSeir.Values);
        var findings = new LongTermFindings(EquilibriaPlan.EquilibriumOf(values), values.ThresholdRate())
        {
            Maps = Maps?.Run(values) ?? [],
            Paths = Paths?.Run(values) ?? [],
            Equilibria = Equilibria?.Run(values) ?? [],
            Sensitivities = Replicates.Run(Sensitivity.Count, threads, i =>
                Sensitivity[i].Run(values, new Seed((ulong)Seed).For(i))
            ),
            ExampleDrivers = ExampleRegression is { } settings ? RegressExample(settings, threads) : null,
        };
        return new LongTermReport(findings, book).Write();
    }

    private DriversResult RegressExample(DriversSettings settings, int threads)
    {
        var (site, merged) = SiteSnapshot.OfExample();
        var calibration = Calibrator.Run(merged.Data, site.Parameters, site.Introduced, new Seed((ulong)Seed), threads);
        var found = DriversAnalysis.Run(merged.Data, settings, calibration, ReportingDelay.Estimate(merged.Data, []));
        return found.HasResult ? found.Result : new(found.Reason, found.Reason);
    }
}

using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Scenarios;

namespace RabiesPipeline.Bulletin.Monthly;

/// <summary>How the bulletin names and describes a scenario.</summary>
internal sealed class ScenarioWords(BulletinInput input) : Part(input)
{
    public string Name(string scenario) => Find(scenario)?.Label is { } label ? Say(label) : Shortened(scenario, 60);

    /// <summary>For page 1. A site's own name for a scenario may be any words, so it is quoted and explained.</summary>
    public string Introduced(string scenario) =>
        Find(scenario) is { Label: null } own
            ? Say("word.namedScenario", ("name", Shortened(scenario)), ("changes", Changes(own)))
            : Name(scenario);

    public string Assumes(Scenario scenario) => Phrasebook.Capital(Changes(scenario));

    private Scenario? Find(string name) => Input.Scenarios?.Scenarios.FirstOrDefault(scenario => scenario.Name == name);

    private string Changes(Scenario scenario)
    {
        // Without a record of vaccination the models add a scenario's coverage to whatever is done now, which is not
        // known to be none.
        var coverage = scenario.Coverage ?? scenario.NormalCoverage;
        string?[] changes =
        [
            coverage == 0 && Input.Calibration is { Pulses: [] }
                ? Say("whatIf.assumes.asNow")
                : Say("whatIf.assumes.coverage", ("share", Book.Share(coverage))),
            Math.Abs(scenario.SurvivalFactor - 1) < 0.05
                ? null
                : Say("whatIf.assumes.survival", ("factor", Book.Fixed(scenario.SurvivalFactor, 1))),
            scenario.ReportedShare is { } share ? Say("whatIf.assumes.reported", ("share", Book.Share(share))) : null,
        ];
        var all = string.Join(", ", changes.OfType<string>());
        return scenario.ChangedMonths is 0 or >= Scenario.Horizon
            ? all
            : Say("whatIf.assumes.months", ("changes", all), ("count", scenario.ChangedMonths));
    }
}

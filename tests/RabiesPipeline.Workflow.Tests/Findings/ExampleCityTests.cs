using RabiesPipeline.ExampleGenerator;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Workflow.Tests.Findings;

public class ExampleCityTests
{
    private static readonly string Folder = Path.Combine(Folders.Repository, "pipelines", "example");
    private static readonly AnalysedSite City = new(Folder);

    [Fact]
    public void The_committed_inbox_is_what_the_generator_writes() =>
        Assert.Equal(
            ExampleFiles.All(Truth.Seed).OrderBy(file => file.Name, StringComparer.Ordinal),
            Directory
                .GetFiles(Path.Combine(Folder, "inbox"))
                .Order(StringComparer.Ordinal)
                .Select(path => (Path.GetFileName(path), File.ReadAllText(path)))
        );

    [Fact]
    public void The_planted_drivers_are_found_at_their_size_and_no_others()
    {
        var cases = City.Drivers().Cases.Result!;

        var found = cases.Effects.Where(effect => effect.Finding != Finding.Unclear).ToList();
        Assert.Equal(
            [
                new(TermKind.Column, "impounded", 1),
                new(TermKind.Column, "rainfall", 1),
                new Term(TermKind.ImmuneShare, Lag: 1),
            ],
            found.Select(effect => effect.Term)
        );
        Assert.All(found.Zip([Truth.PerHundredImpounded, Truth.PerHundredMillimetres, Truth.PerTenthImmune]), pair =>
            Assert.True(pair.First.Ratio.Contains(pair.Second))
        );
        Assert.Equal(
            (6, CountModel.PoissonGlarma, false, true),
            (cases.Effects.Count, cases.Model, cases.Season!.IsClear, cases.Residuals.Passed)
        );
    }

    [Fact]
    public void With_no_settings_the_planted_lags_are_found_too() =>
        Assert.Equal(
            [("impounded", 1), ("rainfall", 1), (null, 1)],
            City.Drivers(new())
                .Cases.Result!.Effects.Where(effect => effect.Finding != Finding.Unclear)
                .Select(effect => (effect.Term.Name, effect.Term.Lag))
        );

    [Fact]
    public void Ownership_and_vaccination_go_with_a_lower_risk_and_sex_with_none() =>
        Assert.Equal(
            [(TermKind.Vaccinated, Finding.Lower), (TermKind.Owned, Finding.Lower), (TermKind.Male, Finding.Unclear)],
            City.Drivers()
                .Risk.Result!.Effects.Where(effect => effect.Term.Name is null)
                .Select(effect => (effect.Term.Kind, effect.Finding))
        );

    [Fact]
    public void A_stray_place_name_has_no_status_and_no_coverage_and_is_sent_no_vaccine()
    {
        var signals = City.Signals();

        var stray = signals.Areas.Single(area => area.Area == "Airport Road");
        Assert.Equal((EliminationStatus.Unknown, null), (stray.Status, stray.Coverage));
        Assert.DoesNotContain(signals.VaccinateFirst, priority => priority.Area == stray.Area);
    }
}

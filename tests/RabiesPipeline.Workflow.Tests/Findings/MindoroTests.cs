using RabiesPipeline.Models.Detection;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Tests.Findings;

public sealed class MindoroTests
{
    [Fact]
    public void Its_registers_give_the_share_of_rabid_dogs_reported_and_its_people_give_its_dogs()
    {
        var folder = Folders.Shared("sites/mindoro");
        var data = SiteSnapshot.Of(new Home(folder).Load(folder), new(2026, 1, 5, 0, 0, 0, TimeSpan.Zero)).Merged.Data;
        var facts = new SiteFacts(data, new());

        var estimate = DetectionResult.Of(facts, new(), new(1)).Result!.Disagreeing!;

        // The register has 85 suspect dogs and 172 unknown. January 2020 comes before the first death on record.
        Assert.Equal(
            (85, 172),
            (data.Humans.Sum(month => month.Bites!.HighRisk), data.Humans.Sum(month => month.Bites!.UnknownRisk))
        );
        Assert.Equal(new(Cases: 28, HighRisk: 78, UnknownRisk: 158, Deaths: 25), estimate.Evidence);
        Assert.Equal(28 / ((78 + 79 + (25 / 0.9 / 0.165)) / 0.386), estimate.Share.Value, 0.0005);
        Assert.Equal(908_339 / 6.5, facts.Dogs!.Value, 1e-6);
    }
}

using System.Text.Json;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Agents.Lattice;

namespace RabiesPipeline.Models.Tests.Agents;

public class LatticeTests
{
    private static readonly LatticeSettings OneYear = new() { Days = 365, Replicates = 30 };

    [Fact]
    public void With_no_bites_the_rabid_days_are_those_of_the_first_dogs()
    {
        var none = LatticeExperiment
            .Run(OneYear with { BitesPerDay = 0, Deaths = 0, Births = 0, BirthsWithCastration = 0 }, new(1), 1)
            .WithoutSeasons.Outcomes[0];

        Close.To(20 * AgentParameters.Illness.Mean / 365, none.RabidDogs.Value, 0.07);
        Assert.Equal((0, 80), (none.NewCases.High, none.DogsAtEnd.Value));
    }

    [Fact]
    public void Castration_and_impounding_at_the_published_rates_empty_the_lattice_and_adoption_does_not()
    {
        var dogs = LatticeExperiment
            .Run(OneYear, new(1), 1)
            .WithSeasons.Outcomes.ToDictionary(outcome => outcome.Name, outcome => outcome.DogsAtEnd.Value);

        Assert.All([dogs["castration"], dogs["impounding"]], left => Assert.InRange(left, 0, 10));
        Assert.All([dogs["none"], dogs["impounding+adoption"]], left => Assert.InRange(left, 55, 105));
    }

    [Fact]
    public void One_and_two_threads_give_the_same_bytes() =>
        Assert.Equal(
            JsonSerializer.SerializeToUtf8Bytes(LatticeExperiment.Run(OneYear with { Replicates = 5 }, new(1), 1)),
            JsonSerializer.SerializeToUtf8Bytes(LatticeExperiment.Run(OneYear with { Replicates = 5 }, new(1), 2))
        );
}

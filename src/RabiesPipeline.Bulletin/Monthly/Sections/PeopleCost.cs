using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Models.People;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>What each scenario means for people.</summary>
internal sealed class PeopleCost(BulletinInput input) : Part(input)
{
    public IEnumerable<Block?> Blocks() => Input.Outlook?.People.Result is { Scenarios.Count: > 0 } people
        ? [Tolls(people), Cautions(people.Warnings)]
        : [Missing("whatIf.noPeople", Input.Outlook?.People.Reason ?? ReasonOf("outlook"))];

    private Table Tolls(PeopleOutlook people)
    {
        var unchanged = people.Scenarios.FirstOrDefault(scenario => scenario.Scenario == Input.Scenarios?.Unchanged) ?? people.Scenarios[0];
        var worst = people.Scenarios.MaxBy(scenario => scenario.Total.Exposures.Value)!;
        var (usual, most) = (Whole(unchanged.Total.Exposures.Value), Whole(worst.Total.Exposures.Value));
        Cell Mean(double deaths) => new(Book.Rough(deaths), deaths);
        return new(
            "people",
            Say(usual == most ? "whatIf.people.same" : "whatIf.people.title", ("usual", usual), ("most", most), ("scenario", ScenarioName(worst.Label, worst.Scenario))),
            [
                Column.Text(Say("word.scenario"), "scenario"),
                Column.Number(Say("whatIf.people.exposed"), "exposures", "exposures_low", "exposures_high"),
                Column.Number(Say("whatIf.people.deaths"), "deaths", "deaths_low", "deaths_high"),
                Column.Number(Say("whatIf.people.access"), "deaths_averted_by_access"),
                Column.Number(Say("whatIf.people.preExposure"), "deaths_averted_by_pre_exposure"),
            ],
            [
                .. people.Scenarios.Select(scenario => new Cell[]
                {
                    new(ScenarioName(scenario.Label, scenario.Scenario), scenario.Scenario),
                    RangeCell(scenario.Total.Exposures, Whole),
                    RangeCell(scenario.Total.Deaths, Whole),
                    Mean(scenario.BetterAccess.MeanDeathsAverted),
                    Mean(scenario.PreExposure.MeanDeathsAverted),
                }),
            ])
        { MostRows = 10, Note = Join([Say("whatIf.people.note"), .. people.Notes.Select(Say)]) };
    }
}

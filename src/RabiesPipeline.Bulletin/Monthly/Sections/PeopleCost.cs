using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Models.People;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>What each scenario means for people.</summary>
internal sealed class PeopleCost(BulletinInput input) : Part(input)
{
    private readonly ScenarioWords words = new(input);

    public IEnumerable<Block?> Blocks() =>
        Input.Outlook?.People.Result is { Scenarios.Count: > 0 } people
            ? [OutcomesTable(people), Measures(Unchanged(people)), Assumptions(people), Cautions(people.Warnings)]
            : [Missing("whatIf.noPeople", Input.Outlook?.People.Reason ?? ReasonOf("outlook"))];

    private ScenarioPeople Unchanged(PeopleOutlook people) =>
        people.Scenarios.FirstOrDefault(scenario => scenario.Scenario == Input.Scenarios?.Unchanged)
        ?? people.Scenarios[0];

    /// <summary>
    /// As shares, because a mean of deaths averted can pass the median of deaths that stands in the table.
    /// </summary>
    private Paragraph? Measures(ScenarioPeople scenario) =>
        scenario.Total.MeanDeaths < 0.05
            ? null
            : new(
                Say(
                    "whatIf.people.measures",
                    ("access", Book.Share(scenario.BetterAccess.MeanDeathsAverted / scenario.Total.MeanDeaths)),
                    ("before", Book.Share(scenario.PreExposure.MeanDeathsAverted / scenario.Total.MeanDeaths))
                )
            )
            {
                Lead = Say("whatIf.people.measures.lead"),
            };

    private Paragraph Assumptions(PeopleOutlook people) =>
        new(Join(people.Notes.Select(Say)), Tone.Muted) { Lead = Say("whatIf.people.assumptions") };

    private Table OutcomesTable(PeopleOutlook people)
    {
        var unchanged = Unchanged(people);
        var worst = people.Scenarios.MaxBy(scenario => scenario.Total.Exposures.Value)!;
        var usual = Whole(unchanged.Total.Exposures.Value);
        var most = Whole(worst.Total.Exposures.Value);
        return new(
            "people",
            Say(
                usual == most ? "whatIf.people.same" : "whatIf.people.title",
                ("usual", usual),
                ("most", most),
                ("scenario", words.Name(worst.Scenario))
            ),
            [
                Column.Text(Say("word.scenario"), "scenario"),
                Column.Number(Say("whatIf.people.exposed"), "exposures", "exposures_low", "exposures_high"),
                Column.Number(Say("whatIf.people.treated"), "courses_given", "courses_given_low", "courses_given_high"),
                Column.Number(Say("whatIf.people.deaths"), "deaths", "deaths_low", "deaths_high"),
                Column.Number(
                    Say("whatIf.people.access"),
                    "deaths_better_access",
                    "deaths_better_access_low",
                    "deaths_better_access_high"
                ),
                Column.Number(
                    Say("whatIf.people.preExposure"),
                    "deaths_pre_exposure",
                    "deaths_pre_exposure_low",
                    "deaths_pre_exposure_high"
                ),
            ],
            [
                .. people.Scenarios.Select(scenario =>
                    new Cell[]
                    {
                        new(words.Name(scenario.Scenario), scenario.Scenario),
                        RangeCell(scenario.Total.Exposures, Whole),
                        RangeCell(scenario.Total.Courses, Whole),
                        RangeCell(scenario.Total.Deaths, Whole),
                        RangeCell(scenario.BetterAccess.Toll.Deaths, Whole),
                        RangeCell(scenario.PreExposure.Toll.Deaths, Whole),
                    }
                ),
            ]
        )
        {
            MostRows = 10,
            Note = Say("whatIf.people.note"),
        };
    }
}

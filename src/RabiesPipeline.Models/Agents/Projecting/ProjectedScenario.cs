using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Scenarios;

namespace RabiesPipeline.Models.Agents.Projecting;

/// <summary>Five years to be simulated: a scenario, and anything added to its programme.</summary>
internal sealed record ProjectedScenario(Scenario Scenario)
{
    public Func<Programme, Programme> Change { get; init; } = programme => programme;

    /// <summary>
    /// The normal programme with each intervention added in turn, each named and labelled as a scenario.
    /// </summary>
    public static ProjectedScenario[] Interventions(Scenario normal, InterventionSettings amounts)
    {
        var years = Enumerable.Range(0, Scenario.Horizon / 12).Select(year => normal.First + (12 * year)).ToArray();
        var catching = -Math.Log(1 - amounts.Impounding) / 365.25;
        return
        [
            new(
                Named("campaign", "agents.campaign", amounts.Campaign) with
                {
                    Pulses =
                    [
                        .. normal.Pulses,
                        .. years.Select(first => new Pulse(first.FirstDay, first.LastDay, amounts.Campaign)),
                    ],
                }
            ),
            new(
                Named("routine", "agents.routine", amounts.Routine) with
                {
                    Pulses =
                    [
                        .. normal.Pulses,
                        .. years.Select(first => new Pulse(first.FirstDay, (first + 11).LastDay, amounts.Routine)),
                    ],
                }
            ),
            new(Named("castration", "agents.castration", amounts.Castration))
            {
                Change = usual => usual with { BirthsPrevented = amounts.Castration },
            },
            new(Named("impounding", "agents.impounding", amounts.Impounding))
            {
                Change = usual => usual with { ImpoundingRate = catching },
            },
            new(Named("adoption", "agents.adoption", amounts.Impounding))
            {
                Change = usual => usual with { ImpoundingRate = catching, Adoption = true },
            },
            new(Named("confinement", "agents.confinement", amounts.Confinement))
            {
                Change = usual => usual with { NewlyConfined = amounts.Confinement },
            },
            new(
                Named("removal", "agents.removal", amounts.Removal) with
                {
                    ChangedMonths = Scenario.Horizon,
                    SurvivalFactor = 1 - amounts.Removal,
                    ReportedShare = null,
                }
            ),
        ];

        Scenario Named(string name, string phrase, double amount) =>
            normal with
            {
                Name = name,
                Label = new Notice(phrase).WithShare("share", amount),
            };
    }

    public Programme ProgrammeOf(SiteModel model) => Change(model.Vaccinating(Scenario.Pulses));

    public Period[] MonthsOf(SiteModel model) =>
        [
            .. model
                .Months(Scenario.First, Scenario.Horizon)
                .Select(
                    (month, i) =>
                        i >= Scenario.ChangedMonths
                            ? month
                            : month with
                            {
                                SurvivalFactor = Scenario.SurvivalFactor,
                                ReportedShare = Scenario.ReportedShare ?? month.ReportedShare,
                            }
                ),
        ];
}

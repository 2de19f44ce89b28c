using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.People;

/// <summary>Turns each scenario's rabid dogs into exposures, treatment and deaths.</summary>
public static class PeopleAnalysis
{
    /// <param name="reportedShare">
    /// The share that the scenarios used, so that it cancels where the site reports exposures.
    /// </param>
    public static Outcome<PeopleOutlook> Run(
        SiteData data,
        ScenariosResult? scenarios,
        double reportedShare,
        PeopleSettings settings,
        Seed seed
    )
    {
        // The ODE cannot be used here: with well-mixed dogs it predicts far too many infections, and its deaths would
        // be wrong by orders of magnitude.
        if (scenarios is not { Outcomes: [{ RabidDogsByYear: [var firstDraw, ..] }, ..] })
        {
            return new Notice("people.noScenarios");
        }

        var model = new PeopleModel(data, reportedShare, settings, seed);
        var (rates, projection) = (model.Rates, model.Projection);
        var courses =
            Residents(data)
            * settings.PreExposureRate
            * Enumerable.Range(0, firstDraw.Count).Sum(projection.UnprotectedShare);
        var people = new PeopleOutlook
        {
            ExposuresPerRabidDog = rates.ExposuresPerRabidDog,
            TreatedShare = rates.TreatedShare,
            UntreatedDeathRisk = rates.UntreatedDeathRisk,
            BetterTreatedShare = projection.BetterTreatedShare,
            PreExposureRate = settings.PreExposureRate,
            PreExposureCourses = courses,
            Scenarios =
            [
                .. scenarios.Outcomes.Select(outcome =>
                    model.Project(outcome.Scenario, outcome.RabidDogsByYear) with
                    {
                        Label = scenarios
                            .Scenarios.FirstOrDefault(scenario => scenario.Name == outcome.Scenario)
                            ?.Label,
                    }
                ),
            ],
            Warnings = [.. rates.Warnings],
        };
        var unchanged = people.Scenarios.First(scenario => scenario.Scenario == scenarios.Unchanged);
        return people with
        {
            Notes =
            [
                .. rates.Sources,
                .. PeopleNotes.OfAssumedRates(people, data.Cases, reportedShare),
                .. PeopleNotes.OfMeasures(people, unchanged, settings.ProtectionYears),
            ],
        };
    }

    /// <summary>The newest figure for the whole site, else the sum of each area's newest.</summary>
    private static double? Residents(SiteData data)
    {
        var newest = data
            .Population.Where(record => record.People > 0)
            .GroupBy(record => record.Area)
            .Select(area => area.MaxBy(record => record.Year)!)
            .ToArray();
        return newest.Length == 0
            ? null
            : Array.Find(newest, record => record.Area is null)?.People ?? newest.Sum(record => record.People);
    }
}

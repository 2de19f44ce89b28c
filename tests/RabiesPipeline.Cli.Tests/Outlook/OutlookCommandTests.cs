using System.Text.Json;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Outlook;

public sealed class OutlookCommandTests : IDisposable
{
    private readonly Office office = new();

    public void Dispose() => office.Dispose();

    [Fact]
    public void A_study_prints_the_paths_of_its_files()
    {
        var study = office.Home.Write("mine.json", """{ "kind": "longTerm" }""");

        var printed = office.Rabies("study", study, "--out", office.Home["results"]).Exits(0);

        Assert.Equal(
            [office.Home["results/study.pdf"], office.Home["results/parameters.csv"]],
            printed.Out.TrimEnd().Split(Environment.NewLine)
        );
    }

    [Fact]
    public void A_wrong_study_exits_with_2_and_names_every_wrong_value()
    {
        var study = office.Home.Write(
            "mine.json",
            "{ \"kind\": \"dogsAndPeople\",\n\"dogs\": { \"vaccinationRate\": -1 },\n\"people\": { \"clinicalRisk\": 40 } }"
        );

        var error = office.Rabies("study", study, "--out", office.Home["results"]).Exits(2).Error;

        Assert.Contains("line 2: \"dogs.vaccinationRate\" is -1", error, StringComparison.Ordinal);
        Assert.Contains("line 3: \"people.clinicalRisk\" is 40", error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_site_without_a_number_of_dogs_has_figures_for_people_and_no_long_view()
    {
        var months = string.Concat(
            Enumerable.Range(0, 24).Select(i => $"{new Models.Calendar.Month(2022, 4) + i},{3 + (i % 3)}\n")
        );
        office.WithSite("town", cases: "month,count\n" + months).Rabies("run", "town").Exits(0);

        var people = new ReferenceTable(office.Report("town", "2024-03", "people-by-year.csv"));

        Assert.Equal(JsonValueKind.Null, office.Summary("town", "2024-03").GetProperty("longView").ValueKind);
        Assert.Equal(
            ("asNow", "1", "exposures"),
            (people.Text(0, "policy"), people.Text(0, "year"), people.Text(0, "measure"))
        );

        // Another year of 48 cases, at the defaults: a tenth of rabid dogs reported, and 0.386 people exposed by each.
        Assert.InRange(480 * 0.386, people.Number(0, "low"), people.Number(0, "high"));
    }
}

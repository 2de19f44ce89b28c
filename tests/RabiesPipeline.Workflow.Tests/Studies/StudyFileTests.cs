using RabiesPipeline.Workflow.Studies;

namespace RabiesPipeline.Workflow.Tests.Studies;

public sealed class StudyFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(
        """{ "kind": "longTerm", "values": { "vaccinationRate": -0.8 } }""",
        "\"values.vaccinationRate\" is -0.8"
    )]
    [InlineData("""{ "kind": "longTerm", "values": { "birth": 5 } }""", "Did you mean \"births\"?")]
    [InlineData(
        """{ "kind": "longTerm", "maps": { "variants": [{}, { "onsetRate": -6 }] } }""",
        "\"maps.variants[1].onsetRate\" is -6"
    )]
    [InlineData("""{ "kind": "longTerm", "maps": { "fewestBirths": 2e6 } }""", "\"maps.fewestBirths\" is 2e6")]
    [InlineData(
        """{ "kind": "longTerm", "equilibria": { "transmissionRate": [1, -2] } }""",
        "\"equilibria.transmissionRate[1]\" is -2"
    )]
    [InlineData(
        """{ "kind": "longTerm", "sensitivity": [{ "ranges": [{ "parameter": "births", "low": -1, "high": 9 }] }] }""",
        "ranges[0].low\" is -1"
    )]
    [InlineData(
        """{ "kind": "longTerm", "sensitivity": [{ "ranges": [{ "parameter": "births", "low": 9, "high": 9 }] }] }""",
        "ranges[0].high\" is 9"
    )]
    [InlineData("""{ "kind": "longTerm", "sensitivity": [{ "ranges": [] }] }""", "at least one range")]
    [InlineData("""{ "kind": "disruption", "reportedShare": 1.1 }""", "\"reportedShare\" is 1.1")]
    [InlineData(
        """{ "kind": "disruption", "oneYear": { "campaign": "2020-10-24", "coverages": [80] } }""",
        "\"oneYear.coverages[0]\" is 80"
    )]
    [InlineData(
        """{ "kind": "disruption", "oneYear": { "campaign": "2019-10-24" } }""",
        "\"oneYear.campaign\" is \"2019-10-24\""
    )]
    [InlineData(
        """{ "kind": "disruption", "campaigns": [{ "date": "2030-01-01", "coverage": 0.5 }] }""",
        "\"campaigns[0].date\""
    )]
    [InlineData("""{ "kind": "disruption", "disrupted": "2001-01-01" }""", "\"disrupted\" is \"2001-01-01\"")]
    [InlineData("""{ "kind": "dogsAndPeople", "people": { "clinicalRisk": 1.4 } }""", "\"people.clinicalRisk\" is 1.4")]
    [InlineData("""{ "kind": "dogsAndPeople", "preExposureRates": [] }""", "\"preExposureRates\": it has 0 entries")]
    [InlineData("""{ "kind": "seir" }""", "\"kind\" is \"seir\": write one of \"disruption\"")]
    [InlineData("""{ "dogs": 5 }""", "\"kind\": it is missing")]
    [InlineData("[]", "\"kind\": it is missing")]
    public void A_wrong_study_is_refused_by_the_name_of_its_key_and_writes_nothing(string json, string expected)
    {
        var refusal = Assert.Throws<UsageException>(() => Run(json));

        Assert.Contains("study.json, line 1: ", refusal.Message, StringComparison.Ordinal);
        Assert.Contains(expected, refusal.Message, StringComparison.Ordinal);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Theory]
    [InlineData(
        """{ "kind": "disruption", "r0": 0, "disrupted": "2014-03-17", "disruptions": { "firstCampaign": "2014-03-17", "years": 3 } }"""
    )]
    [InlineData(
        """{ "kind": "dogsAndPeople", "years": 1, "dogs": { "transmissionRate": 0, "start": { "susceptible": 0 } }, "people": { "clinicalRisk": 0 } }"""
    )]
    [InlineData(
        """
            { "kind": "longTerm", "values": { "transmission": "frequency", "transmissionRate": 0 }, "maps": { "points": 2 }, "equilibria": {},
              "paths": { "years": 1, "start": { "susceptible": 0 } }, "sensitivity": [{ "points": 50, "ranges": [{ "parameter": "births", "low": 1, "high": 2 }] }] }
            """
    )]
    public void A_study_without_rabies_still_gives_its_tables(string json)
    {
        var files = Run(json);

        Assert.EndsWith("study.pdf", files[0], StringComparison.Ordinal);
        Assert.All(files.Skip(1), file =>
            Assert.DoesNotContain("NaN", File.ReadAllText(file), StringComparison.Ordinal)
        );
        Assert.Contains(folder["out/parameters.csv"], files);
    }

    [Theory]
    [InlineData("1e-6", true)]
    [InlineData("6.25", false)]
    public void A_transmission_rate_left_in_the_other_form_s_units_is_pointed_out(string rate, bool cautioned)
    {
        var files = Run(
            $$"""{ "kind": "longTerm", "values": { "transmission": "frequency", "transmissionRate": {{rate}} } }"""
        );

        using var pdf = UglyToad.PdfPig.PdfDocument.Open(files[0]);
        Assert.Equal(cautioned, pdf.GetPage(1).Text.Contains("Even without vaccination", StringComparison.Ordinal));
    }

    [Fact]
    public void Threads_change_no_byte()
    {
        const string Ranges =
            """{ "points": 200, "ranges": [{ "parameter": "births", "low": 1e5, "high": 1e6 }, { "parameter": "onsetRate", "low": 3, "high": 9 }] }""";
        const string Json = $$"""{ "kind": "longTerm", "sensitivity": [{{Ranges}}, {{Ranges}}] }""";

        Assert.Equal(
            Run(Json, threads: 1).Select(File.ReadAllBytes).ToArray(),
            Run(Json, threads: 3).Select(File.ReadAllBytes).ToArray()
        );
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_named()
    {
        folder.Write("out", "a file in the way");

        Assert.Contains(
            folder["out"],
            Assert.Throws<RunException>(() => Run("""{ "kind": "longTerm" }""")).Message,
            StringComparison.Ordinal
        );
    }

    private IReadOnlyList<string> Run(string json, int threads = 1) =>
        StudyFile.Run(folder.Write("study.json", json), folder["out"], threads);
}

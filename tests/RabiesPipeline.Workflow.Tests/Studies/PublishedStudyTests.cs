using System.Globalization;
using System.Text.Json.Nodes;
using RabiesPipeline.Workflow.Studies;

namespace RabiesPipeline.Workflow.Tests.Studies;

/// <summary>The shipped study files, from JSON to the CSV files that a user opens.</summary>
public sealed class PublishedStudyTests : IDisposable
{
    private readonly TemporaryFolder output = new();

    public void Dispose() => output.Dispose();

    [Fact]
    public void The_Arequipa_study_gives_the_history_and_the_one_year_and_five_year_references()
    {
        Run("arequipa-disruption");

        Matches("seiv_history.csv", "history.csv", "date");
        Matches("seiv_one_year.csv", "one-year.csv", "survival_days", "coverage", "date");
        Matches("seiv_five_years.csv", "disruptions.csv", "disruption_years", "date");
        Assert.Contains("up to 48% of dogs infected at once", PdfText(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_Pemba_study_gives_the_published_cost_of_a_campaign_and_of_each_death_averted()
    {
        Run("pemba-costs");

        // The last three columns are the cost for each death averted, and its limits.
        double[] perDeath =
        [
            .. File.ReadLines(output["costs.csv"])
                .Skip(2)
                .Select(row => double.Parse(row.Split(',')[^3], CultureInfo.InvariantCulture)),
        ];
        Assert.Contains("A campaign costs 12,123 USD", PdfText(), StringComparison.Ordinal);
        Assert.InRange(perDeath[0], 263, 374);
        Assert.InRange(perDeath[1], 217, 333);
        Assert.InRange(perDeath[2], 1264, 2515);
        Assert.InRange(perDeath[3], 1228, 2526);
    }

    [Fact]
    public void The_long_term_study_gives_the_reference_equilibria_and_paths()
    {
        Run("long-term-incidence");

        Matches("seir_equilibria.csv", "equilibria.csv", "A", "k", "lambda", "beta");
        Matches("seir_paths.csv", "paths.csv", "transmission", "beta", "time");
        Assert.Contains("Read the order of the results", PdfText(), StringComparison.Ordinal);
        Assert.Contains("R₀ = 1,", File.ReadAllText(output["map-1.csv"]), StringComparison.Ordinal);
    }

    [Fact]
    public void The_pre_exposure_study_gives_the_reference_paths_and_fewer_cases_at_each_higher_rate()
    {
        Run("pre-exposure-vaccination");

        Matches("dog_human_paths.csv", "paths.csv", "prep_rate", "time");
        var cases = new ReferenceTable(output["human-cases.csv"]).Numbers("human_cases");
        Assert.Equal(cases.Distinct().OrderDescending(), cases);
        var equilibria = new ReferenceTable(output["equilibria.csv"]);
        var values = JsonNode.Parse(File.ReadAllText(Folders.Fixture("compartments/values.json")))!;
        Close.To((double)values["dog_human_R0"]!, equilibria.Number(2, "R0"), 1e-6);
        Assert.All(values["dog_human_equilibrium_at_prep_0.54"]!.AsObject(), entry =>
            Close.To((double)entry.Value!, equilibria.Number(2, entry.Key), 1e-6)
        );
    }

    [Fact]
    public void The_Davao_study_finds_the_published_directions_and_says_that_its_regression_is_synthetic()
    {
        Run("davao-population-control");

        var density = new ReferenceTable(output["sensitivity-1.csv"]);
        var frequency = new ReferenceTable(output["sensitivity-2.csv"]);
        Assert.Equal(["A", "beta", "k"], Enumerable.Range(0, 3).Select(row => density.Text(row, "parameter")));
        Assert.All(new[] { density.Numbers("prcc_r0"), density.Numbers("prcc_rabid") }, pulls =>
            Assert.True(pulls[2] < 0 && pulls[0] > -pulls[2] && pulls[1] > -pulls[2], string.Join(' ', pulls))
        );
        Close.To(0, frequency.Number(0, "prcc_r0"), 0, 0.04);
        Assert.Contains("synthetic example site", PdfText(), StringComparison.Ordinal);
        var impounding = Assert.Single(File.ReadLines(output["synthetic-regression.csv"]), line =>
            line.Contains("impounded", StringComparison.OrdinalIgnoreCase)
        );
        Assert.InRange(double.Parse(impounding.Split(',')[^5], CultureInfo.InvariantCulture), 0, 1);
    }

    [Theory]
    [InlineData("arequipa-disruption", "es")]
    [InlineData("long-term-incidence", "fr")]
    [InlineData("pre-exposure-vaccination", "es")]
    public void A_study_can_be_printed_in_another_language_with_every_phrase_and_glyph(string name, string language)
    {
        var file = output.Write(
            "study.json",
            File.ReadAllText(PathOf(name))
                .Replace("\"language\": \"en\"", $"\"language\": \"{language}\"", StringComparison.Ordinal)
        );

        StudyFile.Run(file, output.Root, 1);

        Assert.Contains(
            language == "es" ? "No es un pronóstico" : "pas une prévision",
            PdfText(),
            StringComparison.Ordinal
        );
        Assert.DoesNotMatch(@"\0|[{}]|\b(study|outlook)\.[a-z]", PdfText());
    }

    private static string PathOf(string name) =>
        Path.Combine(Folders.Repository, "pipelines", "studies", $"{name}.json");

    private void Run(string name) => StudyFile.Run(PathOf(name), output.Root, 1);

    private string PdfText()
    {
        using var pdf = UglyToad.PdfPig.PdfDocument.Open(output["study.pdf"]);
        return string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()).Select(word => word.Text));
    }

    /// <summary>Every row of the reference is in the study's table, and every number in it agrees.</summary>
    private void Matches(string fixture, string written, params string[] keys)
    {
        var reference = new ReferenceTable(Folders.Fixture($"compartments/{fixture}"));
        var found = new ReferenceTable(output[written]);
        string KeyOf(ReferenceTable table, int row) =>
            string.Join(
                '|',
                keys.Select(key => table.Text(row, key))
                    .Select(text =>
                        double.TryParse(text, CultureInfo.InvariantCulture, out var number)
                            ? number.ToString(CultureInfo.InvariantCulture)
                        : text == "mass_action" ? "density"
                        : text
                    )
            );
        var rows = Enumerable.Range(0, found.Count).ToDictionary(row => KeyOf(found, row));
        Assert.NotEqual(0, reference.Count);
        for (var row = 0; row < reference.Count; row++)
        {
            var key = KeyOf(reference, row);
            Assert.All(reference.Headers.Except(keys), header =>
                Close.To(reference.Number(row, header), found.Number(rows[key], header), 1e-6, 1e-6, $"{key} {header}")
            );
        }
    }
}

using RabiesPipeline.Workflow.Studies;

namespace RabiesPipeline.Workflow.Tests.Studies;

public sealed class AgentStudyTests : IDisposable
{
    private readonly TemporaryFolder output = new();

    public void Dispose() => output.Dispose();

    [Fact]
    public void Thirty_years_give_the_posters_level_of_rabid_dogs_for_ten_scenarios_with_and_without_seasons()
    {
        Run("\"replicates\": 100", "\"replicates\": 5");

        foreach (
            var table in new[]
            {
                new ReferenceTable(output["without-seasons.csv"]),
                new ReferenceTable(output["with-seasons.csv"]),
            }
        )
        {
            Assert.Equal(10, table.Count);

            // The poster's figures run from 0.0053 to 0.0063.
            Assert.InRange(
                Enumerable.Range(0, table.Count).Average(row => table.Number(row, "rabid_dogs")),
                0.005,
                0.0066
            );
        }

        Assert.Equal(2 * 45, new ReferenceTable(output["dunn.csv"]).Count);
        Assert.Contains("remove the dogs and not just the disease", PdfText(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("en", 0)]
    [InlineData("es", 20)]
    [InlineData("fr", 100)]
    public void Every_language_is_complete_whether_no_dog_or_every_dog_is_rabid(string language, int rabid)
    {
        Run(
            "\"days\": 10950",
            "\"days\": 60",
            "\"language\": \"en\"",
            $"\"language\": \"{language}\"",
            "\"rabid\": 20",
            $"\"rabid\": {rabid}",
            "\"replicates\": 100",
            "\"replicates\": 3"
        );

        Assert.Contains("Kruskal-Wallis", PdfText(), StringComparison.Ordinal);
        Assert.DoesNotMatch(@"\0|[{}]|NaN|\b(study|lattice)\.[a-z]", PdfText());
    }

    [Fact]
    public void More_rabid_dogs_than_dogs_are_refused_by_name()
    {
        var failure = Assert.Throws<UsageException>(() => Run("\"rabid\": 20", "\"rabid\": 101"));

        Assert.Contains("lattice.rabid", failure.Message, StringComparison.Ordinal);
        Assert.Contains("no more than the dogs", failure.Message, StringComparison.Ordinal);
    }

    // Runs the shipped file, with each odd text replaced by the one after it.
    private void Run(params string[] changes)
    {
        var shipped = File.ReadAllText(Path.Combine(Folders.Repository, "pipelines", "studies", "davao-agents.json"));
        StudyFile.Run(
            output.Write(
                "study.json",
                changes
                    .Chunk(2)
                    .Aggregate(shipped, (text, pair) => text.Replace(pair[0], pair[1], StringComparison.Ordinal))
            ),
            output.Root,
            1
        );
    }

    private string PdfText()
    {
        using var pdf = UglyToad.PdfPig.PdfDocument.Open(output["study.pdf"]);
        return string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()).Select(word => word.Text));
    }
}

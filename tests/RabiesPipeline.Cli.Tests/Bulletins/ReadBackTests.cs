using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Cli.Tests.Bulletins;

public sealed class ReadBackTests : IDisposable
{
    private readonly Office office = new();

    // The files' time stamps are those of the day on which they were copied.
    public ReadBackTests() => office.Clock.SetUtcNow(DateTimeOffset.UtcNow.AddDays(1));

    /// <summary>French has the longest phrases, and Letter the shortest page.</summary>
    [Fact]
    public void The_examples_bulletin_prints_the_numbers_of_its_summary()
    {
        office.Rabies("init", "city", "--example").Exits(0);
        office.Settle(
            "city",
            File.ReadAllText(office.Home["pipelines/city/pipeline.json"])
                .Replace(
                    "\"en\"",
                    """ "fr", "agents": { "replicates": 20 }, "bulletin": { "paper": "letter", "office": "Service vétérinaire" }""",
                    StringComparison.Ordinal
                )
        );
        office.Rabies("run", "city").Exits(0);

        var page = office.AssertBulletinReadsBack("city", "2025-12", Language.Fr);
        Assert.StartsWith("Service vétérinaire Bulletin de surveillance de la rage", page, StringComparison.Ordinal);
        Assert.Contains("Données synthétiques", page, StringComparison.Ordinal);
    }

    [Fact]
    public void Pembas_first_page_for_October_2016_says_that_rabies_is_back()
    {
        office.Rabies("run", Folders.Shared("sites/pemba"), "--month", "2016-10").Exits(0);

        var page = office.AssertBulletinReadsBack("pemba", "2016-10", Language.En);
        Assert.Contains("Rabies is back", page, StringComparison.Ordinal);
        Assert.DoesNotContain("falling", page, StringComparison.OrdinalIgnoreCase);
    }

    public void Dispose() => office.Dispose();
}

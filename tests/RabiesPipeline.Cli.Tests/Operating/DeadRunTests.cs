using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Operating;

public sealed class DeadRunTests : IDisposable
{
    private readonly Office office = new Office().WithSite("town");

    public DeadRunTests() => office.Rabies("run", "town").Exits(0);

    [Fact]
    public void A_run_that_died_shows_until_one_ends()
    {
        Die();

        Assert.Contains("died", office.Rabies("status").Exits(1).Out);
        office.Rabies("run", "town").Exits(0);
        office.Rabies("status").Exits(0);
    }

    [Fact]
    public void A_large_file_on_which_two_runs_died_is_refused_and_blocks_nothing()
    {
        var big = office.Drop("town", "cases-big.csv", new string('x', 6 << 20));
        using (var store = Data.Store.SiteStore.Open(office.Home["data/town.sqlite"]))
        {
            var today = new DateOnly(2024, 4, 5);
            store.Files.Add(new("cases-big.csv", File.ReadAllBytes(big)), new(today, today), null);
            Assert.True(store.Overloads.Note(outOfMemory: false, office.Clock.GetUtcNow()));
        }

        Die();

        Assert.Contains("cases-big.csv: runs died", office.Rabies("run", "town").Exits(1).Error);
        File.Delete(big);
        office.Rabies("run", "town").Exits(0);
        office.Rabies("audit", "town", "--month", "2024-03", "--revision", "2").Exits(0);
    }

    public void Dispose() => office.Dispose();

    private void Die() => office.Home.Write("data/town.lock", "2024-03 2024-04-05T06:00:00Z");
}

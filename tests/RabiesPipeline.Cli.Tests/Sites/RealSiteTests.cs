using System.Text.Json;
using RabiesPipeline.Cli.Tests.Bulletins;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Cli.Tests.Sites;

/// <summary>Whole runs on three public data sets, against the figures that were worked out from them in R.</summary>
public sealed class RealSiteTests : IDisposable
{
    private readonly Office office = new();

    // The files' time stamps are those of the day on which they were copied to this machine.
    public RealSiteTests() => office.Clock.SetUtcNow(DateTimeOffset.UtcNow);

    [Fact]
    public void Serengeti_is_published_with_its_known_figures()
    {
        var summary = Run("serengeti", "2022-12");

        Assert.Equal(3362, summary.GetProperty("cases").GetProperty("total").GetInt32());
        office.AssertBulletinReadsBack("serengeti", "2022-12", Language.En);
        Close.To(2.675425, 1 / Parameter(summary, "alpha"), 1e-6);
        Close.To(761.7121, 1 / Parameter(summary, "mu"), 1e-6);
        Assert.InRange(Parameter(summary, "r0"), 1, 2);
        Assert.All(["ode", "stochastic", "agents"], model =>
            AssertThatDisruptionRaisesCases("serengeti", "2022-12", model)
        );
        Assert.InRange(FiveYearTotals("serengeti", "2022-12", "agents")[0], 20, 1000);

        var read = office.Rabies("check", Folders.Shared("sites/serengeti"), "--json").Exits(0).Json;
        Assert.Equal(279_739, read.GetProperty("campaigns").GetProperty("dogs").GetInt32());
        Assert.Contains(read.GetProperty("warnings").EnumerateArray(), warning =>
            warning.GetString()!.StartsWith("7 campaign days", StringComparison.Ordinal)
        );
        Assert.Contains(read.GetProperty("unmappedAreas").EnumerateArray(), area =>
            area.GetProperty("name").GetString() == "Nyakitono"
        );
    }

    [Fact]
    public void Pemba_is_published_with_its_known_figures()
    {
        var summary = Run("pemba", "2019-12");

        Assert.Equal(189, summary.GetProperty("cases").GetProperty("total").GetInt32());
        Assert.Contains(
            "14 months have passed without a case",
            office.AssertBulletinReadsBack("pemba", "2019-12", Language.En)
        );
        Assert.InRange(Parameter(summary, "r0"), 1, 2);
        Assert.All(["ode", "stochastic"], model => AssertThatDisruptionRaisesCases("pemba", "2019-12", model));
        Assert.Equal(
            14_236,
            office
                .Rabies("check", Folders.Shared("sites/pemba"), "--json")
                .Exits(0)
                .Json.GetProperty("campaigns")
                .GetProperty("dogs")
                .GetInt32()
        );
    }

    [Fact]
    public void Arequipa_is_published_with_its_known_figures()
    {
        var summary = Run("arequipa", "2020-02");

        Assert.Equal(215, summary.GetProperty("cases").GetProperty("total").GetInt32());
        office.AssertBulletinReadsBack("arequipa", "2020-02", Language.Es);
        Close.To(1.4437, Parameter(summary, "r0"), 0, 5e-5);
    }

    public void Dispose() => office.Dispose();

    private static double Parameter(JsonElement summary, string name) =>
        summary.GetProperty("parameters").GetProperty(name).GetProperty("value").GetDouble();

    private JsonElement Run(string site, string month)
    {
        Assert.EndsWith(
            office.Report(site, month, "bulletin.pdf"),
            office.Rabies("run", Folders.Shared($"sites/{site}")).Exits(0).Out.TrimEnd()
        );
        return office.Summary(site, month);
    }

    // The first default scenario is no disruption, and the fourth is three years of it.
    private void AssertThatDisruptionRaisesCases(string site, string month, string model)
    {
        var totals = FiveYearTotals(site, month, model);

        Assert.True(totals[3] > totals[0], $"{model}: {totals[3]} cases with disruption, {totals[0]} without");
    }

    private List<double> FiveYearTotals(string site, string month, string model)
    {
        var table = new ReferenceTable(office.Report(site, month, "scenarios.csv"));
        return
        [
            .. Enumerable
                .Range(0, table.Count)
                .Where(row => table.Text(row, "model") == model && table.Text(row, "measure") == "reportedSoFar")
                .GroupBy(row => table.Text(row, "scenario"), row => table.Number(row, "median"))
                .Select(scenario => scenario.Last()),
        ];
    }
}

using System.Text.Json;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.FalseCalm;

internal static class Calm
{
    private static readonly string[] GoodNews =
    [
        "without a case.",
        "without a case do",
        "No rabid dog",
        "No case has",
        "No case was",
        "No case is",
        "no case will",
        "No recent case",
        "has stopped",
        "Falling",
        "falling",
        "No unusual rise",
    ];

    /// <summary>Neither page 1 nor the summary has any good news.</summary>
    /// <returns>The text of page 1.</returns>
    public static string AssertNoCalm(this Office office, string site, string month)
    {
        var headlines = office.Summary(site, month).GetProperty("headlines");
        Assert.All(["monthsWithoutCase", "chanceStopped"], key =>
            Assert.Equal(JsonValueKind.Null, headlines.GetProperty(key).ValueKind)
        );
        Assert.DoesNotContain("alling", headlines.GetProperty("trend").ToString());

        var page = new Bulletin.Tests.Pdf.PrintedPdf(
            File.ReadAllBytes(office.Report(site, month, "bulletin.pdf"))
        ).TextOf(0);
        Assert.All(GoodNews, words => Assert.DoesNotContain(words, page));
        return page;
    }

    public static int? CasesOf(this Office office, string site, string month, string counted) =>
        office
            .Summary(site, month)
            .GetProperty("cases")
            .GetProperty("byMonth")
            .GetProperty(counted)
            .Deserialize<int?>();

    public static int TotalOf(this Office office, string site, string month) =>
        office.Summary(site, month).GetProperty("cases").GetProperty("total").GetInt32();
}

using System.IO.Compression;
using System.Xml.Linq;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Plans;

/// <summary>A synthetic site with so few dogs that the agent model is skipped.</summary>
public sealed class PlanTests : IDisposable
{
    private const string Sources = """
        "sources": [
          { "kind": "cases", "files": "cases*" }, { "kind": "population", "files": "population*" },
          { "kind": "campaigns", "files": "campaigns*" }, { "kind": "humans", "files": "bites*" },
          { "kind": "humans", "files": "deaths*" } ]
        """;

    private const string SheetPath = "xl/worksheets/sheet1.xml";

    private readonly Office office = new();

    public void Dispose() => office.Dispose();

    [Theory]
    [InlineData("en", "is 50% carried out: 14 of its 28 dogs")]
    [InlineData("es", "14 de sus 28 perros")]
    [InlineData("fr", "14 de ses 28 chiens")]
    public void A_plan_that_is_filled_in_is_read_as_campaigns_and_the_next_bulletin_says_how_far_it_has_come(
        string language,
        string progress
    )
    {
        office.WithSite("town", $$"""{ "language": "{{language}}", {{Sources}} }""");
        office.Drop("town", "population.csv", "year,area,dogs\n2024,=1+1,20\n2024,Hill & <Lake>,20\n");
        office.Rabies("run", "town").Exits(0);
        Assert.StartsWith(
            "'=1+1,2024-04,16,14,1,101.6,",
            File.ReadAllLines(office.Report("town", "2024-03", "plan.csv"))[1],
            StringComparison.Ordinal
        );

        office.Clock.Advance(TimeSpan.FromDays(30));
        var returned = office.Drop("town", "plan.xlsx", "");
        File.Copy(office.Report("town", "2024-03", "plan.xlsx"), returned, overwrite: true);
        Fill(returned, ("G4", 45400), ("H4", 17)); // 18 April 2024
        File.SetLastWriteTimeUtc(returned, office.Clock.GetUtcNow().UtcDateTime);
        var printed = office.Rabies("run", "town").Exits(0);

        Assert.DoesNotContain("plan.xlsx", printed.Out + printed.Error, StringComparison.Ordinal);
        var pulse = Assert.Single(office.Summary("town", "2024-04").GetProperty("pulses").EnumerateArray());
        Assert.Equal("2024-04-18", pulse.GetProperty("start").GetString());
        Assert.Equal(17 / 40.0, pulse.GetProperty("coverage").GetDouble(), 1e-9);
        Assert.Contains(progress, office.BulletinText("town", "2024-04"), StringComparison.Ordinal);
        office.Rabies("audit", "town", "--month", "2024-04").Exits(0);
    }

    [Fact]
    public void An_offices_own_file_of_that_name_is_never_counted_as_doses_given()
    {
        office.WithSite("town");
        office.Drop("town", "plan.xlsx", "area,date,dogs\nHill,2024-02-01,500\n");

        var printed = office.Rabies("run", "town").Exits(0);

        Assert.Contains("but not its headers", printed.Error, StringComparison.Ordinal);
        Assert.Empty(office.Summary("town", "2024-03").GetProperty("pulses").EnumerateArray());
    }

    [Fact]
    public void Another_currency_needs_all_its_prices()
    {
        office.WithSite("town", $$"""{ "costs": { "currency": "TZS", "perDose": 900 }, {{Sources}} }""");

        Assert.Contains(
            "the default prices are in USD",
            office.Rabies("run", "town").Exits(2).Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Dogs_from_people_are_said_to_be_so_and_never_show_that_the_target_is_met()
    {
        office.WithSite("town", $$"""{ {{Sources}} }""");
        office.Drop("town", "population.csv", "year,people\n2024,260\n");
        office.Drop("town", "campaigns.csv", "date,dogs vaccinated\n2024-02-01,36\n");

        office.Rabies("run", "town").Exits(0);

        var text = office.BulletinText("town", "2024-03");
        Assert.Contains("estimated from people: about 40, and anywhere from 26 to 87", text, StringComparison.Ordinal);
        Assert.Contains("only a count can show that the 70% target is met", text, StringComparison.Ordinal);
        Assert.DoesNotContain("meets the", text, StringComparison.Ordinal);
        Assert.Equal(
            26,
            office.Summary("town", "2024-03").GetProperty("dogsFromPeople").GetProperty("low").GetDouble()
        );
    }

    [Fact]
    public void Graded_registers_give_the_share_reported_and_a_warning_but_leave_the_sites_own_share()
    {
        var days = Enumerable
            .Range(0, 15)
            .Select(month => $"{new DateOnly(2023, 1, 15).AddMonths(month):yyyy-MM-dd}")
            .ToList();
        string Rows(string header, params string[] ends) =>
            header + string.Concat(days.SelectMany(day => ends.Select(end => $"\n{day}{end}")));
        office.WithSite("town", $$"""{ "parameters": { "reportedShare": 0.5 }, {{Sources}} }""", Rows("onset", ""));
        office.Drop(
            "town",
            "bites.csv",
            Rows(
                "date of bite,animal,category,risk",
                ",dog,III,suspect",
                ",dog,II,healthy",
                ",cat,II,suspect",
                ",dog,I,healthy"
            )
        );
        office.Drop("town", "deaths.csv", Rows("date of death,village", ",Hill"));

        office.Rabies("run", "town").Exits(0);

        // A month has one treated and 1.11/0.165 untreated, which is 20 rabid dogs for its one case.
        Assert.Equal(
            0.05,
            office.Summary("town", "2024-03").GetProperty("detection").GetProperty("value").GetDouble(),
            0.003
        );
        var text = office.BulletinText("town", "2024-03");
        Assert.Contains("The models take 50% of rabid dogs to be reported, but", text, StringComparison.Ordinal);
        Assert.Contains("Order about 36 courses", text, StringComparison.Ordinal);
    }

    private static void Fill(string workbook, params (string Cell, int Number)[] entries)
    {
        using var archive = ZipFile.Open(workbook, ZipArchiveMode.Update);
        using var part = archive.GetEntry(SheetPath)!.Open();
        var sheet = XElement.Load(part);
        var names = sheet.Name.Namespace;
        XElement At(string cell) => sheet.Descendants(names + "c").Single(one => (string?)one.Attribute("r") == cell);
        Assert.Empty(sheet.Descendants(names + "f"));
        Assert.Equal(("inlineStr", "=1+1"), ((string?)At("A4").Attribute("t"), At("A4").Value));
        foreach (var (cell, number) in entries)
        {
            At(cell).Add(new XElement(names + "v", number));
        }

        part.SetLength(0);
        sheet.Save(part);
    }
}

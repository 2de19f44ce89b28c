using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Runs;

public sealed class AddTests : IDisposable
{
    private const string EitherOrder = "id,onset\n1,02/01/2024\n2,03/01/2024\n";
    private readonly Office office = new();

    private string Settings => File.ReadAllText(office.Home["pipelines/town/pipeline.json"]);

    [Fact]
    public void An_answer_becomes_a_setting_and_every_comment_stays()
    {
        office.Rabies("init", "town").Exits(0);
        var before = Settings.Split('\n');
        var file = Save("laboratory.csv", EitherOrder);
        office.Keyboard = new StringReader("7\n1\nyes\n");

        var added = office.Rabies("add", "town", file, "--kind", "cases").Exits(0);

        Assert.Contains("2 cases from 2024-01 to 2024-01", added.Out);
        Assert.Equal(
            before,
            Settings.Split('\n').Where(line => !line.Contains("laboratory.csv", StringComparison.Ordinal))
        );
        Assert.Contains("""{ "kind": "cases", "files": "laboratory.csv", "dateOrder": "dayFirst" }""", Settings);
        Assert.Equal(
            File.GetLastWriteTimeUtc(file),
            File.GetLastWriteTimeUtc(office.Home["pipelines/town/inbox/laboratory.csv"])
        );
        Assert.Equal(2, CasesOfJanuary());
    }

    [Fact]
    public void Without_a_terminal_it_prints_the_questions_and_the_flags_that_answer_them()
    {
        office.WithSite("town");
        var file = Save(
            "laboratory.csv",
            "result," + EitherOrder.Replace("\n1", "\npositive,a").Replace("\n2", "\npositive,b")
        );

        Assert.Matches(
            "--set '{ ?\"dateOrder\": ?\"monthFirst\" ?}'",
            office.Rabies("add", "town", file, "--kind", "cases").Exits(1).Out
        );
        Assert.Equal(Office.CasesOnly, Settings);
        Assert.Single(Directory.GetFiles(office.Home["pipelines/town/inbox"]));

        office.Rabies("add", "town", file, "--kind", "cases", "--set", """{"dateOrder":"dayFirst"}""").Exits(0);
        Assert.Equal(4, CasesOfJanuary());
    }

    [Fact]
    public void A_file_whose_settings_would_not_fit_its_neighbours_gets_a_source_of_its_own()
    {
        office.WithSite(
            "town",
            """{ "sources": [ { "kind": "cases", "files": "cases*" } /* the only one, so far */ ] }"""
        );

        office
            .Rabies(
                "add",
                "town",
                Save("cases-lab.csv", "alpha\n2024-01-30\n"),
                "--set",
                """{"columns":{"onset":"alpha"}}"""
            )
            .Exits(0);

        Assert.Contains("""{ "kind": "cases", "files": "cases*" }, /* the only one, so far */ {""", Settings);
        Assert.Equal(3, CasesOfJanuary());
    }

    [Fact]
    public void The_only_file_of_a_source_changes_that_source_and_is_replaced_only_when_asked()
    {
        office.WithSite(
            "town",
            "{ \"sources\": [ { \"kind\": \"cases\", \"files\": \"cases*\", \"columns\": {\n  \"id\": \"id\" // stays\n} } ] }"
        );
        string[] add =
        [
            "add",
            "town",
            Save("cases.csv", "id,alpha\n1,2024-01-30\n"),
            "--set",
            """{"columns":{"onset":"alpha"}}""",
        ];

        Assert.Contains("--replace", office.Rabies(add).Exits(2).Error);
        office.Rabies([.. add, "--replace"]).Exits(0);

        Assert.Contains("\"id\": \"id\", // stays\n  \"onset\": \"alpha\"\n}", Settings);
        Assert.Equal(1, CasesOfJanuary());
    }

    [Fact]
    public void A_person_who_says_no_or_a_wrong_setting_changes_nothing()
    {
        office.WithSite("town");
        var file = Save("cases-2.csv", "id,onset\n9,2024-01-30\n");
        office.Keyboard = new StringReader("no\n");

        office.Rabies("add", "town", file).Exits(1);
        Assert.Contains(
            "dateOrder",
            office.Rabies("add", "town", file, "--set", """{"dateOder":"dayFirst"}""").Exits(2).Error
        );

        Assert.Equal((Office.CasesOnly, 2), (Settings, CasesOfJanuary()));
    }

    public void Dispose() => office.Dispose();

    private string Save(string name, string text)
    {
        var path = office.Home.Write($"downloads/{name}", text);
        File.SetLastWriteTimeUtc(path, office.Clock.GetUtcNow().UtcDateTime);
        return path;
    }

    private int CasesOfJanuary() =>
        office
            .Rabies("check", "town", "--json")
            .Exits(0)
            .Json.GetProperty("cases")
            .GetProperty("byMonth")
            .GetProperty("2024-01")
            .GetInt32();
}

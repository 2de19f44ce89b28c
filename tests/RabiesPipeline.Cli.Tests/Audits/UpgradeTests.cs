using System.IO.Compression;
using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Audits;

public sealed class UpgradeTests : IClassFixture<EarlierBuild>, IDisposable
{
    private readonly EarlierBuild earlier;
    private readonly Office office;
    private readonly Office other;

    public UpgradeTests(EarlierBuild earlier)
    {
        Running.NeedsLinux();
        this.earlier = earlier;
        office = earlier.Office;
        other = new() { Program = office.Program, Profile = office.Profile };
    }

    [Fact]
    public void A_month_is_audited_by_the_build_that_made_it_and_the_store_is_untouched()
    {
        var store = File.ReadAllBytes(office.Home["data/town.sqlite"]);

        var printed = Audit(office, "--out", other.Home["audit"]).Exits(0).Out;

        Assert.StartsWith($"Audited by {Archive(office)}", printed);
        Assert.Matches("published files +ok", printed);
        Assert.DoesNotContain("no longer in", printed);
        Assert.EndsWith("identical", printed.TrimEnd());
        Assert.True(File.Exists(other.Home["audit/sources/cases.csv"]));
        Assert.Equal(store, File.ReadAllBytes(office.Home["data/town.sqlite"]));
    }

    [Fact]
    public void Only_the_programs_own_files_are_kept_and_only_once()
    {
        using var zip = ZipFile.OpenRead(Archive(office));

        Assert.DoesNotContain(zip.Entries, file => file.Name == "notes.txt" || file.Name.Contains("Test"));
    }

    [Fact]
    public void A_program_from_a_backup_starts_only_when_asked_for_and_only_if_it_is_unaltered()
    {
        other.Rabies("restore", office.Rabies("backup").Exits(0).Out.Trim()).Exits(0);

        // Not even with the seal of the home that it came from.
        var seal = Path.ChangeExtension(Archive(office), ".seal");
        File.Copy(seal, Path.ChangeExtension(Archive(other), ".seal"));
        var unasked = Audit(other).Exits(1).Out;
        Assert.Contains($"--with \"{Archive(other)}\"", unasked);
        Assert.Contains("summary.json: published", unasked);
        Assert.Matches("stored results +ok", unasked);

        Audit(other, "--with", Archive(other)).Exits(0);

        using (var zip = ZipFile.Open(Archive(other), ZipArchiveMode.Update))
        {
            zip.CreateEntry("extra.dll");
        }

        Assert.Contains("it was not started", Audit(other, "--with", Archive(other)).Exits(1).Error);
    }

    [Fact]
    public void Without_the_kept_program_the_audit_says_how_to_get_it_and_a_named_one_finds_an_altered_report()
    {
        other.Rabies("restore", office.Rabies("backup").Exits(0).Out.Trim()).Exits(0);
        File.Delete(Archive(other));
        Assert.Contains("dotnet tool install RabiesPipeline --version", Audit(other).Exits(1).Out);

        var bulletin = other.Report("town", "2024-03", "bulletin.pdf");
        File.AppendAllText(bulletin, "x");
        var printed = Audit(other, "--with", earlier.Uninstalled).Exits(1).Out;

        Assert.Contains($"{bulletin} was altered", printed);
        Assert.EndsWith("different: published files", printed.TrimEnd());
    }

    [Fact]
    public void Something_that_is_not_rabies_gives_no_verdict()
    {
        Assert.Contains("is no program", Audit(office, "--with", other.Home["nothing"]).Exits(2).Error);
        Assert.Contains("cannot be started", Audit(office, "--with", other.Home.Write("a.txt", "a")).Exits(1).Error);
    }

    public void Dispose() => other.Dispose();

    private static string Archive(Office home) => Assert.Single(Directory.GetFiles(home.Home["programs"], "*.zip"));

    private static Printed Audit(Office home, params string[] more) =>
        home.Rabies(["audit", "town", "--month", "2024-03", .. more]);
}

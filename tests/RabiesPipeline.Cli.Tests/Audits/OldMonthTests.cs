using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Audits;

public sealed class OldMonthTests(OldMonth old) : IClassFixture<OldMonth>
{
    private readonly Office office = old.Office;

    [Fact]
    public void The_month_is_identical_with_another_thread_count_time_zone_locale_and_vector_width()
    {
        var store = File.ReadAllBytes(office.Home["data/city.sqlite"]);
        var command = Tool.Command(
            office.Home.Root,
            "audit",
            "city",
            "--month",
            OldMonth.Month,
            "--threads",
            "1",
            "--out",
            office.Home["audit"]
        );
        command.Environment["TZ"] = "Pacific/Kiritimati";
        command.Environment["LC_ALL"] = "tr_TR.UTF-8";
        command.Environment["DOTNET_MaxVectorTBitWidth"] = "128";

        var printed = command.Run().Exits(0);

        Assert.EndsWith("identical", printed.Out.TrimEnd());
        Assert.Contains("synthetic-humans.csv", printed.Out);
        Assert.DoesNotContain("synthetic-cases-late.csv", printed.Out);
        Assert.All(
            Directory
                .GetFiles(office.Report("city", OldMonth.Month, "."))
                .Select(Path.GetFileName)
                .Append("bulletin.pdf"),
            file =>
                Assert.Equal(
                    File.ReadAllBytes(office.Report("city", OldMonth.Month, file!)),
                    File.ReadAllBytes(office.Home[$"audit/{file}"])
                )
        );
        Assert.Equal(
            File.ReadAllBytes(Path.Combine(Folders.Repository, "pipelines/example/inbox/synthetic-humans.csv")),
            File.ReadAllBytes(office.Home["audit/sources/synthetic-humans.csv"])
        );
        Assert.Equal(store, File.ReadAllBytes(office.Home["data/city.sqlite"]));
    }

    [Fact]
    public void Every_step_of_the_run_is_identical_by_itself()
    {
        var steps = office
            .Summary("city", OldMonth.Month)
            .GetProperty("steps")
            .EnumerateArray()
            .Select(step =>
                (Name: step.GetProperty("name").GetString()!, Status: step.GetProperty("status").GetString())
            )
            .ToList();

        Assert.Equal(["deliver"], steps.Where(step => step.Status != "done").Select(step => step.Name));
        Assert.All(steps, step =>
        {
            var printed = office
                .Rabies("audit", "city", "--month", OldMonth.Month, "--step", step.Name, "--threads", "3")
                .Exits(0)
                .Out;
            Assert.EndsWith("identical", printed.TrimEnd());
            Assert.Matches(step.Name == "deliver" ? "Delivery computes nothing" : $"{step.Name} +ok", printed);
        });
    }
}

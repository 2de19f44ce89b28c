using System.Runtime.Intrinsics.X86;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Cli.Tests.Released;

/// <summary>The released names and results that only a run shows.</summary>
public sealed class PublishedNameTests(Published published) : IClassFixture<Published>
{
    private Office Office => published.Office;

    [Fact]
    public void No_file_or_column_of_a_month_goes() =>
        ReleasedList.AssertKept(
            "month-files",
            Published.Sites.SelectMany(published.FilesOf).SelectMany(file => Columns(file, Path.GetFileName(file)))
        );

    [Fact]
    public void No_file_or_column_of_a_study_goes() =>
        ReleasedList.AssertKept(
            "study-files",
            Directory
                .GetFiles(Path.Combine(Folders.Repository, "pipelines", "studies"))
                .SelectMany(study =>
                {
                    var name = Path.GetFileNameWithoutExtension(study);
                    var quick = File.ReadAllText(study).Replace("\"days\": 10950", "\"days\": 400");
                    var copy = Office.Home.Write($"studies/{name}.json", quick);
                    Office.Rabies("study", copy, "--out", Office.Home[$"studies/{name}"]).Exits(0);
                    return Directory
                        .GetFiles(Office.Home[$"studies/{name}"])
                        .SelectMany(file => Columns(file, $"{name}/{Path.GetFileName(file)}"));
                })
        );

    [Fact]
    public void No_key_of_the_JSON_for_scripts_goes()
    {
        var table = Office.Home.Write("table.csv", "y,x\n1,1\n3,2\n2,3\n9,4\n4,5\n15,6\n");
        var regression = Office.Rabies(
            "regress",
            table,
            "--response",
            "y",
            "--terms",
            "x",
            "--family",
            "negbin",
            "--json"
        );
        ReleasedList.AssertKept(
            "json-keys",
            [
                .. Published.Sites.SelectMany(site => JsonNames.Of(Office.Summary(site, "2025-12"), "summary")),
                .. Published.Sites.SelectMany(site =>
                    JsonNames.Of(Office.Rabies("check", site, "--json").Json, "check")
                ),
                .. JsonNames.Of(Office.Rabies("status", "--json").Json, "status"),
                .. JsonNames.Of(regression.Exits(0).Json, "regress"),
            ]
        );
    }

    // An auditor takes a difference under one version number as a sign of tampering.
    [Fact]
    public void The_example_gives_the_results_that_were_recorded_for_this_version()
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && Avx2.IsSupported,
            "The results were recorded on x64 Linux. Another mathematical library can change a last digit."
        );
        using var store = SiteStore.Open(Office.Home["data/example.sqlite"]);
        var run = store.Runs.All().Single();
        string[] results =
        [
            .. store.Runs.Steps(run).Select(step => $"{step.ResultSha256} {step.Name}"),
            .. store.Runs.Outputs(run).Select(file => $"{file.Sha256} {file.Name}"),
        ];

        var path = Folders.Fixture($"released/results/{Product.Version}.txt");
        if (ReleasedList.IsRecording && !File.Exists(path))
        {
            File.WriteAllLines(path, results);
        }

        Assert.True(File.Exists(path), $"Record the results of {Product.Version}: `{ReleasedList.HowToRecord}`.");
        var recorded = File.ReadAllLines(path);
        var changed = results.Except(recorded).Concat(recorded.Except(results)).Select(line => line.Split(' ')[1]);
        Assert.False(
            changed.Any(),
            $"{Product.Version} gave other results for {string.Join(", ", changed.Distinct())}. If that is meant, "
                + $"raise the version, add it to CHANGELOG.md, and run `{ReleasedList.HowToRecord}`."
        );
    }

    [Fact]
    public void The_changelog_starts_with_this_version() =>
        Assert.Equal(
            $"## {Product.Version}",
            File.ReadLines(Path.Combine(Folders.Repository, "CHANGELOG.md"))
                .First(line => line.StartsWith("## ", StringComparison.Ordinal))
        );

    // With its place, since a script may take a column by its number.
    private static IEnumerable<string> Columns(string file, string name) =>
        Path.GetExtension(file) == ".csv"
            ? File.ReadLines(file).First().Split(',').Select((header, place) => $"{name} {place + 1:00} {header}")
            : [name];
}

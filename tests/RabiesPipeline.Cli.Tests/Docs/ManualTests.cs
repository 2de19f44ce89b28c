using System.CommandLine.Parsing;
using System.Text.Json;
using System.Text.RegularExpressions;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Docs;

public sealed partial class ManualTests
{
    private static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Path.Combine(Folders.Repository, "docs"), "*.md", SearchOption.AllDirectories)
            .Order()
            .Prepend(Path.Combine(Folders.Repository, "README.md"));

    // A block with a title is a file that the reader is told to save. The README comes first, and makes the site
    // "demo".
    [Fact]
    public void The_commands_of_the_manual_work_as_written()
    {
        using var home = new TemporaryFolder();
        foreach (var study in Directory.GetFiles(Path.Combine(Folders.Repository, "pipelines", "studies")))
        {
            home.Write($"pipelines/studies/{Path.GetFileName(study)}", File.ReadAllText(study));
        }

        var commands = new HashSet<string>();
        foreach (
            var block in Pages.SelectMany(page => Block().Matches(File.ReadAllText(page))).Select(block => block.Groups)
        )
        {
            if (block["title"].Success)
            {
                home.Write(block["title"].Value, block["text"].Value);
            }

            foreach (
                var line in block["text"]
                    .Value.Split('\n')
                    .Where(line =>
                        block["language"].Value == "sh" && line.StartsWith("rabies ", StringComparison.Ordinal)
                    )
            )
            {
                string[] arguments = [.. CommandLineParser.SplitCommandLine(line.Split(" #")[0]).Skip(1)];
                if (commands.Add(string.Join(' ', arguments)) || arguments[0] != "init")
                {
                    var command = Tool.Command(home.Root, arguments);
                    command.WorkingDirectory = home.Root;
                    var printed = command.Run();
                    Assert.True(printed.Code == 0, $"{line}\n{printed.Out}\n{printed.Error}");
                }
            }
        }

        Assert.Superset(
            new HashSet<string>
            {
                "init",
                "check",
                "run",
                "audit",
                "withdraw",
                "status",
                "backup",
                "backtest",
                "regress",
                "study",
            },
            commands.Select(command => command.Split(' ')[0]).ToHashSet()
        );
    }

    [Fact]
    public void Every_link_leads_to_a_file() =>
        Assert.Empty(
            from page in Pages
            from link in Link().Matches(File.ReadAllText(page))
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            select $"{page}: {link.Value}"
        );

    [Fact]
    public void Every_setting_is_on_the_settings_page()
    {
        static IEnumerable<string> Keys(JsonElement schema) =>
            schema.TryGetProperty("items", out var items) ? Keys(items)
            : schema.TryGetProperty("properties", out var keys)
                ? keys.EnumerateObject().SelectMany(key => Keys(key.Value).Prepend(key.Name))
            : [];
        var page = File.ReadAllText(Path.Combine(Folders.Repository, "docs", "settings.md"));

        var keys = Keys(
                JsonElement.Parse(
                    File.ReadAllText(Path.Combine(Folders.Repository, "pipelines", "pipeline.schema.json"))
                )
            )
            .ToList();

        Assert.Contains("reportedShare", keys);
        Assert.DoesNotContain(keys, key => key != "$schema" && !page.Contains($"{key}`", StringComparison.Ordinal));
    }

    [GeneratedRegex(
        """^```(?<language>\w+)( title="(?<title>[^"]+)")?\n(?<text>.*?)^```""",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)[^)]*\)")]
    private static partial Regex Link();
}

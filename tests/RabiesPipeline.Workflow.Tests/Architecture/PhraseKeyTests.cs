using System.Text.Json;
using System.Text.RegularExpressions;

namespace RabiesPipeline.Workflow.Tests.Architecture;

public sealed partial class PhraseKeyTests
{
    // A rare warning would otherwise show its missing phrase only on the day that it is needed.
    [Fact]
    public void Every_phrase_that_the_code_names_exists()
    {
        var phrases = Directory
            .EnumerateFiles(Path.Combine(Folders.Repository, "src", "RabiesPipeline.Bulletin", "Phrases", "en"))
            .SelectMany(file =>
                JsonElement
                    .Parse(File.ReadAllText(file), new() { CommentHandling = JsonCommentHandling.Skip })
                    .EnumerateObject()
            )
            .Select(phrase => phrase.Name)
            .ToHashSet();
        var topics = phrases.Select(key => key.Split('.')[0]).ToHashSet();

        var named = SourceCode
            .Files()
            .SelectMany(file => DottedText().Matches(file.Text))
            .Select(match => match.Groups[1].Value)
            .Where(key => topics.Contains(key.Split('.')[0]) && !FileNameOrSetting().IsMatch(key))
            .ToList();

        Assert.True(named.Count > 100);
        Assert.Equal(
            [],
            named
                .Where(key =>
                    !phrases.Any(phrase => phrase == key || phrase.StartsWith(key + ".", StringComparison.Ordinal))
                )
                .Distinct()
        );
    }

    [GeneratedRegex(
        """
            "([a-z][A-Za-z]*(?:\.[A-Za-z0-9]+)+)"
            """
    )]
    private static partial Regex DottedText();

    [GeneratedRegex(@"\.(csv|xlsx|json|pdf|logo|sqlite)$")]
    private static partial Regex FileNameOrSetting();
}

using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Tests.Reading;

/// <summary>Runs the examples of <c>fixtures/readings</c>, whose README gives their form.</summary>
public sealed class ReadingExampleTests
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter() },
    };

    private static readonly Dictionary<string, string[]> All = Directory
        .GetFiles(Folders.Fixture("readings"), "*.txt")
        .SelectMany(path =>
            ("\n" + File.ReadAllText(path).TrimEnd())
                .Split("\n=== ")
                .Skip(1)
                .Select(example => (File: Path.GetFileNameWithoutExtension(path), Lines: example.Split('\n')))
        )
        .ToDictionary(example => $"{example.File}: {example.Lines[0]}", example => example.Lines[1..]);

    public static TheoryData<string> Examples => [.. All.Keys];

    [Theory]
    [MemberData(nameof(Examples))]
    public void A_table_is_read_as_its_example_says(string example)
    {
        var lines = All[example];
        var hasSettings = lines[0].StartsWith('{');
        var settings = JsonNode.Parse(hasSettings ? lines[0] : "{}")!;
        settings["kind"] = example.Split('-', ':')[0];
        settings["files"] = "*";
        var source = settings.Deserialize<SourceSettings>(Json)!;
        var context = Readings.Context with { TimeZone = (string?)settings["timeZone"] };
        var parts = lines[^1]["-->".Length..].Split("; guessed", StringSplitOptions.TrimEntries);
        var expected = parts[0];
        foreach (var bytes in Files(lines[(hasSettings ? 1 : 0)..^1]))
        {
            var actual = Readings.Say(bytes, source, context);
            var isRight = expected.Split("refused: ") is ["", var part]
                ? actual.StartsWith("refused: ", StringComparison.Ordinal)
                    && actual.Contains(part, StringComparison.Ordinal)
                : actual == expected;
            Assert.True(
                isRight,
                $"As {(bytes is [(byte)'P', (byte)'K', ..] ? "a workbook" : "text")}, "
                    + $"expected {expected}\nbut read {actual}"
            );
            var reading = SourceReader.Read(new("file", bytes), source, context);
            if (parts is [_, var guesses])
            {
                Assert.Equal(
                    guesses,
                    string.Join(
                        ' ',
                        reading
                            .Notices.Select(notice => notice.Key["reading.guess.".Length..])
                            .DefaultIfEmpty("nothing")
                    )
                );
            }

            // An answer must settle its question, or an officer would be asked it for ever.
            foreach (
                var (question, answer) in reading.Questions.SelectMany(open =>
                    open.Answers.Select(answer => (open.Question, answer))
                )
            )
            {
                var answered = SourceReader.Read(
                    new("file", bytes),
                    SourceChange.Apply(source, answer.Setting),
                    context
                );
                Assert.DoesNotContain(question, answered.Questions.Select(open => open.Question));
            }
        }
    }

    private static IEnumerable<byte[]> Files(string[] lines)
    {
        static IEnumerable<object?[]> Cells(IEnumerable<string> rows) =>
            rows.Select(row => row.Split(',').Select(Xlsx.Typed).ToArray());
        var text = string.Join('\n', lines);
        if (text.StartsWith("--- ", StringComparison.Ordinal))
        {
            yield return ("\n" + text)
                .Split("\n--- ")
                .Skip(1)
                .Select(sheet => sheet.Split('\n'))
                .Aggregate(new Xlsx(), (book, sheet) => book.With(sheet[0], Cells(sheet[1..])))
                .Bytes();
            yield break;
        }

        yield return Encoding.UTF8.GetBytes(text);
        if (
            !text.AsSpan().ContainsAny("\";|")
            && lines.Where(line => line.Length > 0).DistinctBy(line => line.Count(letter => letter == ',')).Count() == 1
        )
        {
            yield return new Xlsx().With("Sheet1", Cells(lines)).Bytes();
        }
    }
}

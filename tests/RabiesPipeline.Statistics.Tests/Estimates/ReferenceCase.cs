using System.Text.Json.Nodes;

namespace RabiesPipeline.Statistics.Tests.Estimates;

/// <summary>
/// A table, a model and the answers of an independent tool. Synthetic cases are fixtures; the others are third-party
/// data.
/// </summary>
internal sealed class ReferenceCase
{
    public ReferenceCase(string method, string name)
    {
        var path = name.StartsWith("synthetic_", StringComparison.Ordinal)
            ? Folders.Fixture($"statistics/{method}/{name}.json")
            : Folders.Shared($"reference/statistics/{method}/{name}.json");
        var json = JsonNode.Parse(File.ReadAllText(path))!;
        Model = json["model"]!;
        Expected = json["expected"]!;
        Table = new(Path.ChangeExtension(path, "csv"));
    }

    public JsonNode Model { get; }

    public JsonNode Expected { get; }

    public ReferenceTable Table { get; }

    public static TheoryData<string> Names(string method, params string[] thirdParty) =>
        [
            .. Directory
                .GetFiles(Folders.Fixture($"statistics/{method}"), "*.json")
                .Select(file => Path.GetFileNameWithoutExtension(file))
                .Order(),
            .. thirdParty,
        ];

    public static double[] Numbers(JsonNode? array) => [.. array?.AsArray().Select(value => (double)value!) ?? []];

    public static void AllClose(JsonNode? expected, IEnumerable<double> actual, double relative, double absolute = 0)
    {
        var wanted = Numbers(expected);
        var got = actual.ToArray();
        Assert.Equal(wanted.Length, got.Length);
        Assert.All(wanted, (value, i) => Close.To(value, got[i], relative, absolute, expected!.GetPath()));
    }

    public double[] Column(string setting) => Table.Numbers((string)Model[setting]!);
}

using System.Globalization;

namespace RabiesPipeline.Testing;

/// <summary>
/// A plain CSV of reference answers (one header line, no quoting), read without the product's own reader.
/// </summary>
public sealed class ReferenceTable
{
    private readonly string[] headers;
    private readonly string[][] rows;

    public ReferenceTable(string path)
    {
        var lines = File.ReadLines(path).Where(line => line.Length > 0).Select(line => line.Split(',')).ToArray();
        headers = lines[0];
        rows = lines[1..];
    }

    public IReadOnlyList<string> Headers => headers;

    public int Count => rows.Length;

    public string Text(int row, string header) => rows[row][Array.IndexOf(headers, header)];

    public double Number(int row, string header) => double.Parse(Text(row, header), CultureInfo.InvariantCulture);

    public double[] Numbers(string header) => [.. Enumerable.Range(0, Count).Select(row => Number(row, header))];
}

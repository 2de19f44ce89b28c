using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Bulletin.Documents;

public enum Paper
{
    A4,
    Letter,
}

/// <summary>What a report says and shows, in its reader's language, without any page layout.</summary>
public sealed record Document(string Title, string Subtitle, Language Language, IReadOnlyList<Block> Blocks)
{
    public Paper Paper { get; init; }

    /// <summary>The issuing office, shown above the title and at the foot of each page.</summary>
    public string? Office { get; init; }

    /// <summary>A few words that every page must carry, such as "Synthetic data".</summary>
    public string? Stamp { get; init; }

    /// <summary>A PNG or JPEG file.</summary>
    public ReadOnlyMemory<byte> Logo { get; init; }

    /// <summary>
    /// To reach the fewest, headings start on new pages. To keep to the most, tables print fewer rows and type gets
    /// smaller.
    /// </summary>
    public (int Fewest, int Most) Pages { get; init; } = (1, int.MaxValue);

    /// <summary>
    /// The date in the file's properties. It never comes from a clock, so the bytes can be reproduced.
    /// </summary>
    public DateOnly Date { get; init; } = new(2000, 1, 1);

    /// <summary>Figures that are left out of the pages. Scripts still get their numbers.</summary>
    internal IReadOnlyList<Exhibit> Unprinted { get; init; } = [];

    /// <summary>Every table and figure, in reading order.</summary>
    internal IEnumerable<Exhibit> Exhibits => Blocks.SelectMany(ExhibitsOf);

    /// <summary>The numbers behind each table and figure, as <c>NAME.csv</c>.</summary>
    public IEnumerable<OutputFile> CsvFiles() =>
        Exhibits.Concat(Unprinted).Select(exhibit => new OutputFile($"{exhibit.Name}.csv", exhibit.ToCsv().ToBytes()));

    private static IEnumerable<Exhibit> ExhibitsOf(Block block) =>
        block switch
        {
            Exhibit exhibit => [exhibit],
            SideBySide row => row.Blocks.SelectMany(ExhibitsOf),
            Together group => group.Blocks.SelectMany(ExhibitsOf),
            WholePage page => page.Blocks.SelectMany(ExhibitsOf),
            _ => [],
        };
}

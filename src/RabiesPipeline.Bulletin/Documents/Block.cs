using RabiesPipeline.Bulletin.Tables;

namespace RabiesPipeline.Bulletin.Documents;

/// <summary>One piece of a document. Its text is plain: nothing in it is read as markup.</summary>
public abstract record Block;

/// <summary>
/// How a reader should take something. The words always say so too, for readers who cannot see the colour.
/// </summary>
public enum Tone
{
    Plain,
    Good,
    Caution,
    Alarm,
    Muted,
}

/// <param name="Level">1 for a numbered section, 2 for a part of one. Both are bookmarked.</param>
internal sealed record Heading(string Text, int Level = 1) : Block;

/// <summary>The one sentence that a reader must not miss, in large type.</summary>
internal sealed record MainMessage(string Text, Tone Tone = Tone.Plain) : Block
{
    /// <summary>A second sentence, on a line of its own.</summary>
    public string? Detail { get; init; }
}

public sealed record Paragraph(string Text, Tone Tone = Tone.Plain) : Block
{
    /// <summary>Opening words, in bold.</summary>
    public string? Lead { get; init; }
}

/// <summary>A paragraph in a tinted box.</summary>
internal sealed record Callout(string Text, Tone Tone = Tone.Plain) : Block
{
    /// <summary>Opening words, in bold.</summary>
    public string? Lead { get; init; }
}

/// <summary>Paragraphs behind bullets, or behind numbers in the colour of their tone.</summary>
internal sealed record Bullets(IReadOnlyList<Paragraph> Items, bool Numbered = false) : Block;

/// <summary>A row of up to five headline numbers.</summary>
internal sealed record Tiles(IReadOnlyList<Tile> Items) : Block;

/// <param name="Label">What the value is, shown above it.</param>
/// <param name="Note">What to compare it with, shown below it.</param>
internal sealed record Tile(string Label, string Value, string Note = "", Tone Tone = Tone.Plain)
{
    public Gauge? Gauge { get; init; }
}

/// <summary>A share compared with its target, both from 0 to 1.</summary>
internal sealed record Gauge(double Share, double Target);

/// <summary>Two or three blocks in columns of equal width.</summary>
internal sealed record SideBySide(params IReadOnlyList<Block> Blocks) : Block;

/// <summary>Blocks that are not split between pages.</summary>
internal sealed record Together(params IReadOnlyList<Block> Blocks) : Block;

/// <summary>Blocks that have one page to themselves. Its figures stretch or shrink to fill it.</summary>
internal sealed record WholePage(IReadOnlyList<Block> Blocks) : Block;

/// <summary>A table or a figure.</summary>
/// <param name="Name">
/// The name of its CSV file, without the extension: lower case, with hyphens, the same in every language.
/// </param>
/// <param name="Title">States the finding.</param>
internal abstract record Exhibit(string Name, string Title) : Block
{
    /// <summary>Small print below it: how to read it, and what it assumes.</summary>
    public string? Note { get; init; }

    public abstract CsvTable ToCsv();
}

internal abstract record Figure(string Name, string Title) : Exhibit(Name, Title)
{
    /// <summary>Of the drawing, in points (1/72 inch). A page has room for about 700.</summary>
    public double Height { get; init; } = 170;
}

namespace RabiesPipeline.Models.Records;

/// <summary>
/// One usable row of a source file. Null always means that the value was not given or could not be read.
/// </summary>
public abstract record SourceRecord
{
    /// <summary>The line of a text file, the row of a sheet, or the number of a polygon, counted from 1.</summary>
    public int Line { get; init; }

    /// <summary>As the file spells it; in <see cref="SiteData"/>, the one spelling that all sources share.</summary>
    public string? Area { get; init; }
}

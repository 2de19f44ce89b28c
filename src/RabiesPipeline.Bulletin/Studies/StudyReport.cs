using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Bulletin.Studies;

/// <summary>What a study shows. Each of its tables and figures is also written as CSV.</summary>
/// <param name="Title">Used where the study file gives none.</param>
public sealed record StudyReport(string Title, IReadOnlyList<Block> Blocks)
{
    /// <summary>CSV files too long to print, such as whole paths.</summary>
    public IReadOnlyList<OutputFile> LongTables { get; init; } = [];
}

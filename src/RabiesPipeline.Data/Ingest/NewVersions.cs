using RabiesPipeline.Data.Erasing;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Ingest;

/// <summary>Stores files as they come, without the columns that were erased.</summary>
internal sealed class NewVersions(SiteStore store, ReadingContext context)
{
    private readonly List<string> erased = [.. store.Erasures.All().Select(column => column.Header)];

    /// <returns>Why the file was not stored. Null where it was.</returns>
    public Refusal? Add(SourceFile file, Arrival arrival, FileVersion? newest, IEnumerable<SourceSettings> sources)
    {
        List<ReadAs> ways =
        [
            .. sources
                .Where(source => source.Kind != SourceKind.Boundaries)
                .Select(source => new ReadAs(source, context)),
        ];
        var without =
            erased.Count == 0 || ways.Count == 0 || store.Files.IsSame(file, newest)
                ? null
                : new ErasedFile(file, ways, erased);
        var refusal = without is null ? null : RefusalOf(file, without, ways);
        if (refusal is null)
        {
            store.Files.Add(file, arrival, newest, without is { IsChanged: true } ? without.Bytes : null);
        }

        return refusal;
    }

    private static Refusal? RefusalOf(SourceFile file, ErasedFile without, List<ReadAs> ways)
    {
        var obstacle =
            without.Obstacle is { } cannot ? $"{cannot}. Delete the column, or save the file as CSV or .xlsx"
            : without.IsChanged && without.Effect().Rows
                ? "its rows would be read differently without it. Rename or delete the column"
            : null;
        if (obstacle is not null)
        {
            return new(
                new("reading.refused.headers"),
                $"{file.Name} has a column that must be erased, and was not stored: {obstacle}."
            );
        }

        // A file that cannot be read may hold the values under no header.
        var refusals = ways.Select(way => SourceReader.Read(file, way.Source, way.Context).Refusal);
        return without.Cells.Found.Count == 0 && refusals.ToList() is var all && !all.Contains(null) ? all[0] : null;
    }
}

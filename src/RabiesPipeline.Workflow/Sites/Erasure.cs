using System.Buffers;
using RabiesPipeline.Data.Erasing;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>What an erasure did, or would do.</summary>
/// <param name="Erased">A line for each store or file that has values to lose.</param>
/// <param name="NotReached">A line for each copy that keeps them.</param>
internal sealed record ErasureReport(
    IReadOnlyList<string> Erased,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> NotReached
);

/// <summary>
/// Removes a column's values from every copy of a site's files in the home. All are checked before any is changed, and
/// each is changed whole or not at all, so an erasure that is cut short is finished by giving it again.
/// </summary>
internal sealed class Erasure
{
    private readonly IReadOnlyList<ErasedColumn> columns;
    private readonly List<string> headers;
    private readonly HashSet<string> values = [];
    private readonly HashSet<string> found = [];
    private readonly Dictionary<string, (bool Rows, bool Remarks)> effects = [];
    private readonly List<string> erased = [];
    private readonly List<string> warnings = [];
    private readonly List<string> notReached = [];

    private Erasure(IReadOnlyList<ErasedColumn> columns)
    {
        this.columns = columns;
        headers = [.. columns.Select(column => column.Header)];
    }

    /// <param name="apply">False changes nothing.</param>
    /// <exception cref="UsageException">No file has the column, or rows are read from it.</exception>
    public static ErasureReport Run(Home home, Site site, string header, string? reason, bool apply, RunOptions options)
    {
        using var held = SiteLock.Take(home, site.Name, options);
        using var store = SiteStore.Open(home.StoreOf(site.Name));
        return StoreFailure.Guard(store.Path, () =>
        {
            var now = options.Clock.GetUtcNow();
            var earlier = store.Erasures.All();
            var erasure = new Erasure([.. earlier, new(header, reason, now)]);
            var copies = new SiteCopies(home, site, store, now).All();
            erasure.Each(copies, erasure.Collect);
            if (
                TextKey.Of(header) is var key
                && (
                    key.Length == 0
                    || (!erasure.found.Contains(key) && earlier.All(column => TextKey.Of(column.Header) != key))
                )
            )
            {
                throw new UsageException(
                    $"No file of {site.Name} has a column {Quote.One(header)}, so nothing was erased. `rabies check {site.Name}` lists the columns that are not used."
                );
            }

            var search = SearchValues.Create([.. erasure.values], StringComparison.Ordinal);
            erasure.Each(copies, copy => erasure.Check(copy, search));
            if (apply)
            {
                erasure.Each(copies, copy => copy.Erase(erasure.columns, erasure.Without));
                options.Log.Information("The column {Header} of {Site} was erased", header, site.Name);
            }

            return new ErasureReport(
                erasure.erased,
                [.. erasure.warnings.Distinct()],
                [.. erasure.notReached.Distinct()]
            );
        });
    }

    private ErasedFile Without(SourceFile file, IReadOnlyList<ReadAs> ways) => new(file, ways, headers, values);

    // One copy that cannot be had must not keep the values in the others. The store itself must work.
    private void Each(List<ISiteCopy> copies, Action<ISiteCopy> work)
    {
        foreach (var copy in copies.ToList())
        {
            try
            {
                StoreFailure.Guard(copy.Path, () =>
                {
                    work(copy);
                    return true;
                });
            }
            catch (Exception failure)
                when (!copy.IsTheStore && failure is StoreException or IOException or UnauthorizedAccessException)
            {
                notReached.Add($"{copy.Path}: {failure.Message}");
                copies.Remove(copy);
            }
        }
    }

    private void Collect(ISiteCopy copy)
    {
        foreach (var (_, file, ways) in copy.Files().Where(one => one.File is not null))
        {
            var cells = new ErasedFile(file!, ways, headers).Cells;
            found.UnionWith(cells.Found);
            values.UnionWith(cells.Values.Where(value => value.Length >= ColumnCells.TellingLength));
        }
    }

    private void Check(ISiteCopy copy, SearchValues<string> search)
    {
        var (versions, cells) = (0, 0);
        foreach (var (name, file, ways) in copy.Files())
        {
            var without = file is null ? null : Without(file, ways);
            if (without is not { Obstacle: null })
            {
                notReached.Add($"{name}: {without?.Obstacle ?? "it no longer matches its hash"}.");
                continue;
            }

            if (without.StillHolds(search))
            {
                warnings.Add(
                    $"{name} has some of the same values outside the column, or cannot be searched. Those stay."
                );
            }

            if (!without.IsChanged)
            {
                continue;
            }

            var key = Sha256.Of(file!.Bytes) + StoredJson.Write(ways);
            var effect = effects.TryGetValue(key, out var known) ? known : effects[key] = without.Effect();
            if (effect.Rows)
            {
                throw new UsageException(
                    $"{name} would give other rows without {Quote.All(headers.Distinct())}, so nothing was erased. Only a column that is not read can be."
                );
            }

            if (effect.Remarks)
            {
                warnings.Add(
                    $"{name} has a warning or refusal that rests on the column. An audit of its months will show that it is gone."
                );
            }

            if (
                without
                    .Cells.Places.Where(cell => cell.Value.Length > 0)
                    .Select(cell => cell.Key.Line)
                    .Distinct()
                    .ToList()
                is [_, ..] lines
            )
            {
                warnings.Add(
                    $"{name} has too many cells on {Quote.Lines(lines)}. Each cell there that may be the column's is erased."
                );
            }

            (versions, cells) = (versions + 1, cells + without.Cells.Places.Count);
        }

        if (versions > 0)
        {
            erased.Add($"{copy.Path}: {cells} values{(versions > 1 ? $" in {versions} versions" : "")}");
        }
    }
}

using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>Gives each area one name, whatever its case, accents, spacing or alias in each file.</summary>
internal sealed class AreaNames
{
    private readonly Dictionary<string, string> aliases = [];
    private readonly Dictionary<string, string> keys = [];
    private readonly Dictionary<string, string> standIns = [];
    private readonly Dictionary<string, (int Rank, string Spelling)> best = [];

    public AreaNames(IReadOnlyDictionary<string, string> aliases)
    {
        foreach (var (alias, area) in aliases)
        {
            this.aliases[TextKey.Of(alias)] = area;
        }
    }

    public AreaNames(AreaNames other)
    {
        aliases = other.aliases;
        keys = other.keys;
        standIns = new(other.standIns);
        best = new(other.best);
    }

    /// <summary>
    /// The row with its area under the first spelling seen, so that rows can be compared while files are still being
    /// read. A name with no letter or digit, such as a dash, is no area.
    /// </summary>
    public SourceRecord Match(SourceRecord row)
    {
        if (row.Area is null)
        {
            return row;
        }

        var spelling = aliases.GetValueOrDefault(Key(row.Area), row.Area);
        var key = Key(spelling);
        if (key.Length == 0)
        {
            return row with { Area = null };
        }

        // The map's spelling is the official one, then the census's. A name in capitals is a last resort.
        var rank =
            row switch
            {
                BoundaryRecord => 0,
                PopulationRecord => 2,
                _ => 4,
            } + (spelling.Any(char.IsLower) ? 0 : 1);
        if (!best.TryGetValue(key, out var known) || rank < known.Rank)
        {
            best[key] = (rank, spelling);
        }

        standIns.TryAdd(key, spelling);
        return Renamed(row, standIns[key]);
    }

    /// <summary>A matched row under its area's best spelling, once every file has been seen.</summary>
    public SourceRecord Spell(SourceRecord row) => row.Area is null ? row : Renamed(row, best[Key(row.Area)].Spelling);

    public IReadOnlyList<KnownArea> Known() =>
        [.. best.Select(area => new KnownArea(area.Key, standIns[area.Key], area.Value.Rank, area.Value.Spelling))];

    public void Restore(IEnumerable<KnownArea> areas)
    {
        foreach (var area in areas)
        {
            standIns[area.Key] = area.FirstSeen;
            best[area.Key] = (area.Rank, area.Best);
        }
    }

    private static SourceRecord Renamed(SourceRecord row, string area) =>
        row.Area == area ? row : row with { Area = area };

    private string Key(string spelling) =>
        keys.TryGetValue(spelling, out var key) ? key : keys[spelling] = TextKey.Of(spelling);
}

internal sealed record KnownArea(string Key, string FirstSeen, int Rank, string Best);

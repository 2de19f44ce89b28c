using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>A file of cases with all its versions, which may cover only some of the site's areas.</summary>
internal sealed class AreaFile
{
    // Last year's file and this year's overlap by less, through late reports.
    private const int MonthsSideBySide = 3;
    private const int ShortestName = 3;

    private readonly Month? first;
    private readonly Month? last;
    private readonly string letters;
    private readonly bool isNamedAfterItsArea;

    private AreaFile(string name, DateOnly reaches, List<CaseRecord> rows)
    {
        Name = name;
        Reaches = reaches;
        Rows = rows;
        Areas = [.. rows.Select(row => row.Area).OfType<string>()];
        first = rows.Min(row => (Month?)row.Month);
        last = rows.Max(row => (Month?)row.Month);
        letters = string.Concat(TextKey.Of(Path.ChangeExtension(name, null)).Where(char.IsLetter));
        isNamedAfterItsArea = Areas.Count == 1 && IsNamedAfter(Areas.Single());
    }

    public string Name { get; }

    /// <summary>The last day for which it reports.</summary>
    public DateOnly Reaches { get; }

    public List<CaseRecord> Rows { get; }

    public HashSet<string> Areas { get; }

    public static List<AreaFile> Of(IEnumerable<CaseList> lists, IEnumerable<VersionRows> versions)
    {
        var rows = versions.ToLookup(version => version.File);
        return
        [
            .. lists
                .GroupBy(list => list.File)
                .Select(file => new AreaFile(
                    file.Key,
                    file.Max(list => list.ZeroUntil ?? list.Last?.LastDay ?? DateOnly.MinValue),
                    [.. rows[file.Key].SelectMany(version => version.Rows).Cast<CaseRecord>()]
                )),
        ];
    }

    /// <summary>Whether the other file is for other areas, and not for the same areas at another time.</summary>
    public bool IsBeside(AreaFile other)
    {
        if (other == this || Areas.Overlaps(other.Areas) || Areas.Any(other.IsNamedAfter))
        {
            return false;
        }

        return isNamedAfterItsArea
            || (
                letters != other.letters
                && Areas.Count > 0 == other.Areas.Count > 0
                && other.last - first >= MonthsSideBySide
                && last - other.first >= MonthsSideBySide
            );
    }

    private bool IsNamedAfter(string area) =>
        TextKey.Of(area) is { Length: >= ShortestName } key && TextKey.Of(Name).Contains(key, StringComparison.Ordinal);
}

using Microsoft.Extensions.FileSystemGlobbing;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Reading.Tables;

namespace RabiesPipeline.Data.Ingest;

/// <summary>
/// Which files of the inbox a source names. Letter case is ignored, as it is where the files were made.
/// </summary>
internal sealed class SourcePattern
{
    private static readonly string[] CompanionEndings = [".dbf", ".shx", ".prj", ".cpg"];
    private static readonly string[] ShapefileLeftovers =
    [
        .. CompanionEndings,
        ".sbn",
        ".sbx",
        ".qpj",
        ".qix",
        ".qmd",
        ".shp.xml",
    ];
    private readonly Matcher matcher = new(StringComparison.OrdinalIgnoreCase);

    private readonly HashSet<string> fetched;

    private SourcePattern(SourceSettings source, int number, HashSet<string> fetched)
    {
        this.fetched = fetched;
        Source = source;
        Number = number;
        matcher.AddInclude(source.Files.Replace('\\', '/'));
    }

    public SourceSettings Source { get; }

    public int Number { get; }

    public static IReadOnlyList<SourcePattern> Of(IReadOnlyList<SourceSettings> sources)
    {
        var fetched = sources.Where(source => source.Url is not null).Select(source => source.Files).ToHashSet();
        return [.. sources.Select((source, number) => new SourcePattern(source, number, fetched))];
    }

    /// <summary>For a plan that comes back from the field, which no entry of <c>sources</c> needs to name.</summary>
    public static SourcePattern OfPlan(int number) => new(PlanSheet.Source, number, []);

    /// <summary>Lock files, hidden files and unfinished downloads are nobody's data.</summary>
    public static bool IsPassedOver(string name) =>
        name.Split('/').Any(part => part.StartsWith('.') || part.StartsWith("~$", StringComparison.Ordinal))
        || EndsWithAny(name, ["~", ".tmp", ".part", ".crdownload", "Thumbs.db", "desktop.ini"]);

    /// <summary>A file that comes with a shapefile, and is never a source by itself.</summary>
    public static bool IsPartOfShapefile(string name) => EndsWithAny(name, ShapefileLeftovers);

    /// <summary>
    /// The files among <paramref name="names"/> that must be read together with <paramref name="name"/>.
    /// </summary>
    public static IEnumerable<string> CompanionsOf(string name, IEnumerable<string> names) =>
        EndsWithAny(name, [".shp"])
            ? names.Where(other =>
                CompanionEndings.Any(ending => other.Equals(name[..^4] + ending, StringComparison.OrdinalIgnoreCase))
            )
            : [];

    /// <summary>A fetched file belongs to its own source alone.</summary>
    public bool Names(string file) =>
        Source.Url is null ? !fetched.Contains(file) && matcher.Match(file).HasMatches : file == Source.Files;

    private static bool EndsWithAny(string name, string[] endings) =>
        endings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
}

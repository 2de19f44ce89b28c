using System.Globalization;
using System.Text.RegularExpressions;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>A backup on a disk, as its name describes it.</summary>
internal sealed partial record BackupFolder(string Folder, DateTimeOffset Made, bool IsComplete)
{
    public const string Incomplete = ".incomplete";

    private const string Moment = "yyyyMMdd'T'HHmmss'Z'";

    public IReadOnlyList<string> Stores => new Home(Folder).StoreNames();

    /// <summary>A path under <paramref name="parent"/> that is named for the moment, and is not in use.</summary>
    public static string FreePath(string parent, string prefix, DateTimeOffset now)
    {
        var stem = Path.GetFullPath(
            Path.Combine(parent, $"{prefix}-{now.UtcDateTime.ToString(Moment, CultureInfo.InvariantCulture)}")
        );
        return Enumerable
            .Range(1, int.MaxValue)
            .Select(n => n == 1 ? stem : $"{stem}-{n}")
            .First(free => !Path.Exists(free) && !Path.Exists(free + Incomplete));
    }

    /// <summary>Null where the folder is not named as a backup.</summary>
    public static BackupFolder? At(string folder) =>
        DateTimeOffset.TryParseExact(
            Name().Match(Home.NameOf(folder)).Groups[1].Value,
            Moment,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var made
        )
            ? new(folder, made, !Home.NameOf(folder).EndsWith(Incomplete, StringComparison.Ordinal))
            : null;

    /// <summary>Newest first.</summary>
    public static IReadOnlyList<BackupFolder> In(string parent) =>
        Directory.Exists(parent)
            ?
            [
                .. Directory
                    .GetDirectories(parent)
                    .Select(At)
                    .OfType<BackupFolder>()
                    .OrderByDescending(backup => backup.Made)
                    .ThenByDescending(backup => backup.IsComplete),
            ]
            : [];

    [GeneratedRegex(@"^rabies-(\d{8}T\d{6}Z)(-\d+)?(\.incomplete)?$")]
    private static partial Regex Name();
}

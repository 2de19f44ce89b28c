using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Audits;
using RabiesPipeline.Workflow.Settings;
using RabiesPipeline.Workflow.Steps;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>How a run differs from what was published before it.</summary>
internal static class Revisions
{
    /// <summary>
    /// What changed in the data or the settings since the month's previous revision. Empty for a first revision.
    /// </summary>
    public static IReadOnlyList<Notice> Changes(RunBasis basis)
    {
        if (basis.PreviousRevision is not { } previous)
        {
            return [];
        }

        List<Notice> data =
        [
            .. FileChanges(previous.Ingested.Files, basis.Files),
            .. Accepted(previous.Ingested, basis),
        ];
        List<Notice> settings =
        [
            .. SettingChanges(previous, basis).Select(key => new Notice("change.setting").WithText("key", key)),
        ];
        if (data.Count + settings.Count == 0 && previous.Ingested.DataSha256 != basis.DataSha256)
        {
            data.Add(
                previous.Run.Header.Version == basis.Header.Version
                    ? new("change.inbox")
                    : new Notice("change.version").WithText("version", basis.Header.Version)
            );
        }

        var was = previous.Cases.Total;
        var now = basis.Site.Data.Cases.Total;
        return
        [
            .. data,
            .. settings,
            .. was == now ? [] : new[] { new Notice("change.cases").WithCount("was", was).WithCount("now", now) },
        ];
    }

    /// <summary>
    /// The months whose cases differ from the last bulletin's, or from this month's previous revision.
    /// </summary>
    public static IReadOnlyList<RevisedMonth> RevisedMonths(RunBasis basis)
    {
        var cases = basis.Site.Data.Cases;
        return
        [
            .. basis
                .History.TakeLast(1)
                .Append(basis.PreviousRevision)
                .OfType<PublishedMonth>()
                .SelectMany(earlier =>
                    earlier
                        .Cases.Months.Where(month => month >= cases.First)
                        .Select(month => new RevisedMonth(month, earlier.Cases[month], cases[month]))
                )
                .Where(month => month.Was != month.Now)
                .DistinctBy(month => month.Month)
                .OrderBy(month => month.Month),
        ];
    }

    private static IEnumerable<Notice> Accepted(IngestResult previous, RunBasis basis) =>
        from file in previous.Quality.Files
        where file.IsHeld && basis.Counted.Contains(previous.Files.Last(version => version.Name == file.File))
        select new Notice("change.fileAccepted").WithText("file", file.File);

    private static IEnumerable<Notice> FileChanges(IReadOnlyList<HashedFile> before, IReadOnlyList<HashedFile> after)
    {
        var was = before.ToLookup(file => file.Name);
        var now = after.ToLookup(file => file.Name);
        return before
            .Concat(after)
            .Select(file => file.Name)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Where(name => !was[name].SequenceEqual(now[name]))
            .Select(name =>
                new Notice(
                    !was.Contains(name) ? "change.fileAdded"
                    : now[name].Except(was[name]).Any() ? "change.fileChanged"
                    : "change.fileWithdrawn"
                ).WithText("file", name)
            );
    }

    private static IEnumerable<string> SettingChanges(PublishedMonth previous, RunBasis basis)
    {
        // When a bulletin is made and who is sent it are not part of the bulletin.
        static string Json(SiteSettings settings) =>
            StoredJson.Write(settings with { Schedule = null, Deliver = new() });
        var keys = JsonDifference
            .Between(Json(previous.Settings()), Json(basis.Settings))
            .Select(difference => difference.Path.Split('[')[0]);
        var logo = basis.Logo is null ? null : Sha256.Of(basis.Logo);
        return (logo == previous.Run.LogoSha256 ? keys : keys.Append("bulletin.logo")).Distinct();
    }
}

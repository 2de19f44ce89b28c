using System.Text.Json.Serialization;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Data.Fetching;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Delivery;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Settings;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Monitoring;

public enum TroubleKind
{
    /// <summary>The settings are wrong, or the store or the reports folder cannot be used.</summary>
    RunFailed,
    StepFailed,
    FileRefused,
    CasesLate,
    NotMailed,

    /// <summary>A month has been due for more than a day.</summary>
    Overdue,

    /// <summary>
    /// A new version of a file is not believable beside the last, and waits to be replaced or accepted.
    /// </summary>
    FileHeld,

    /// <summary>The site has recipients, and the home no mail server.</summary>
    MailOff,

    /// <summary>A scheduled backup failed, or has been due for more than a day.</summary>
    NotBackedUp,

    /// <summary>A published report is a later revision than any in the store.</summary>
    StoreBehind,
}

/// <summary>
/// Something that an operator must see to. The message holds no value from a source file, so it may be mailed.
/// </summary>
public sealed record Trouble(TroubleKind Kind, string Message)
{
    /// <summary>What stays the same for as long as the trouble lasts.</summary>
    [JsonIgnore]
    public string Identity { get; init; } = Message;

    public static Trouble Of(Exception failure) => new(TroubleKind.RunFailed, Failures.Explain(failure));

    /// <summary>What is wrong with a stored run.</summary>
    internal static IEnumerable<Trouble> Of(SiteStore store, StoredRun run)
    {
        var month = run.Header.Month;
        var data = new PublishedMonth(store, run).Ingested;
        var english = Phrasebook.For(Language.En);
        foreach (var step in store.Runs.Steps(run).Where(step => step.Status == StepStatus.Failed))
        {
            yield return new(
                TroubleKind.StepFailed,
                $"The {step.Name} step failed for {month}: {step.Error?.TrimEnd('.')}. The log has the details."
            );
        }

        foreach (var file in data.Quality.Files.Where(file => file is { Refusal: not null, IsHeld: false }))
        {
            var refused =
                $"{file.File} was refused for {month}: {english.Say(file.Refusal!).TrimEnd('.')}. "
                + "`rabies check` says how to mend it.";
            var message = FetchException.Gave(file.Refusal)
                ? store.Runs.Inputs(run).Notes.Unread.First(unread => unread.Name == file.File).Refusal.Message
                : refused;
            yield return new(TroubleKind.FileRefused, message) { Identity = refused };
        }

        foreach (var file in data.Quality.Files.Where(file => file.IsHeld))
        {
            var inputs = store.Runs.Inputs(run);
            var hold = inputs
                .Files.Where(input => input.Version.File.Name == file.File)
                .Select(input => inputs.Notes.DecisionOn(input)?.Hold)
                .Last(found => found is not null)!;
            yield return new(
                TroubleKind.FileHeld,
                $"{hold.Message} {HeldFile.Remedy(Path.GetFileNameWithoutExtension(store.Path), file.File)}"
            )
            {
                Identity = $"{month} {hold.Message}",
            };
        }

        foreach (var lack in data.Quality.Warnings.Where(DataQuality.SaysRunMonthIsIncomplete))
        {
            yield return new(TroubleKind.CasesLate, english.Say(lack)) { Identity = $"incomplete {month}" };
        }

        if (data.Quality.CasesLate)
        {
            var newest = data
                .Cases.Months.Where(earlier => earlier < month && data.Cases[earlier] is not null)
                .Select(earlier => $" The last earlier month reported is {earlier}.");
            var isFetched = data.Quality.Files.Any(file =>
                file.Kind == SourceKind.Cases
                && file.File.StartsWith(SourceSettings.FetchedFolder, StringComparison.Ordinal)
            );
            var message =
                $"The case data are late: they do not reach the end of {month}.{newest.LastOrDefault()} "
                + (isFetched ? "See that the server has them." : "Put the newest case file in the inbox.");
            yield return new(TroubleKind.CasesLate, message) { Identity = $"late {month}" };
        }
    }

    /// <summary>The corrections that were published, and that the store has lost.</summary>
    internal static IEnumerable<Trouble> OfReports(Home home, string site, IReadOnlyList<StoredRun> runs) =>
        from report in NewerReport.Of(home, site, runs)
        where report.Stored > 0
        select new Trouble(TroubleKind.StoreBehind, report.Problem);

    /// <summary>The bulletins that the mail server did not take.</summary>
    internal static IEnumerable<Trouble> OfMail(SiteStore store, SiteSettings settings, DateTimeOffset now) =>
        from pending in BulletinMail.Pending(store, settings, now)
        where pending.Mail.Error is not (null or BulletinMail.Unanswered)
        let what = $"The bulletin of {pending.Run.Header.Month} was not mailed to {pending.Mail.Recipient}."
        select new Trouble(TroubleKind.NotMailed, $"{what} {pending.Mail.Error}") { Identity = what };
}

using System.Diagnostics;
using MimeKit;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Settings;
using RabiesPipeline.Workflow.Steps;

namespace RabiesPipeline.Workflow.Delivery;

/// <summary>
/// The <c>deliver</c> step: mails published bulletins from the store, once to each address. The caller holds the site's
/// lock.
/// </summary>
internal sealed class BulletinMail(SiteStore store, SiteSettings settings, RunOptions options)
{
    /// <summary>What the record says of a message from just before it is sent until the server has answered.</summary>
    public const string Unanswered = "Sending began, and no answer was recorded.";

    // Long enough for next month's run to try again, where cron starts the runs. After that a bulletin is out of date.
    private static readonly TimeSpan KeepTrying = TimeSpan.FromDays(45);

    /// <summary>How the step ends for a site that names no recipient. Null for one that does.</summary>
    public static StepEnding? WithoutRecipients(SiteSettings settings) =>
        settings.Deliver.To.Count == 0 ? Skipped("deliver.noRecipients") : null;

    /// <summary>
    /// What is still to be sent: only the newest revision of a month, and only to those still on the list.
    /// </summary>
    public static IReadOnlyList<(StoredRun Run, QueuedMail Mail)> Pending(
        SiteStore store,
        SiteSettings settings,
        DateTimeOffset now
    )
    {
        var listed = MailAddressAttribute.Bare(settings.Deliver.To);
        var unsent = store
            .Outbox.All()
            .Where(mail =>
                mail.SentAt is null
                && now - mail.QueuedAt <= KeepTrying
                && listed.Contains(mail.Recipient, StringComparer.OrdinalIgnoreCase)
            );
        return
        [
            .. store
                .Runs.All()
                .Where(run => run.PublishedAt is not null)
                .GroupBy(run => run.Header.Month)
                .OrderBy(month => month.Key)
                .Select(month => month.Last())
                .Join(unsent, run => run.Id, mail => mail.RunId, (run, mail) => (run, mail)),
        ];
    }

    /// <summary>Notes that a run's bulletin is to be sent to everybody on the list.</summary>
    public void Queue(StoredRun run)
    {
        if (Obstacle(run) is null)
        {
            store.Outbox.Queue(run, MailAddressAttribute.Bare(settings.Deliver.To), options.Clock.GetUtcNow());
        }
    }

    /// <summary>Sends all pending mail, earlier months included, and says how the step ended for this run.</summary>
    public (StepEnding Ending, IReadOnlyList<string> SentTo) Deliver(StoredRun run)
    {
        var started = Stopwatch.GetTimestamp();
        var (sentTo, failures) = options.Progress.While(Pipeline.Deliver, SendPending);
        var ending =
            failures.Count > 0
                ? new(Pipeline.Deliver, StepStatus.Failed, new("deliver.failed"))
                : Obstacle(run) ?? new(Pipeline.Deliver, StepStatus.Done, null);
        options.Progress.Ended(ending, Stopwatch.GetElapsedTime(started));
        return (ending, sentTo);
    }

    public (IReadOnlyList<string> SentTo, IReadOnlyList<MailFailure> Failures) SendPending()
    {
        var sentTo = new List<string>();
        var failures = new List<MailFailure>();
        var outcomes = options.Mail?.Send(
            Pending(store, settings, options.Clock.GetUtcNow()),
            Identity,
            Begin,
            options.Clock,
            options.Cancellation
        );
        foreach (var ((run, mail), failure) in outcomes ?? [])
        {
            if (failure is null)
            {
                store.Outbox.NoteAttempt(mail, options.Clock.GetUtcNow(), null);
                sentTo.Add(mail.Recipient);
                options.Log.Information(
                    "The bulletin of {Bulletin} was mailed to {Recipient}",
                    Name(run),
                    mail.Recipient
                );
                continue;
            }

            failures.Add(failure);
            if (!failure.IsRemembered || failure.Message != mail.Error)
            {
                store.Outbox.NoteAttempt(mail, options.Clock.GetUtcNow(), failure.Message);
                options.Log.Error(
                    "The bulletin of {Bulletin} was not mailed to {Recipient}. {Error}",
                    Name(run),
                    mail.Recipient,
                    failure.Message
                );
            }
        }

        return ([.. sentTo.Distinct()], failures);
    }

    private static string Identity((StoredRun Run, QueuedMail Mail) pending) =>
        Sha256.OfJson(new { header = pending.Run.Header, pending.Mail.Recipient })[..32];

    private static StepEnding Skipped(string reason) => new(Pipeline.Deliver, StepStatus.Skipped, new(reason));

    private static string Name(StoredRun run) => $"{run.Header.Site} {run.Header.Month}";

    private StepEnding? Obstacle(StoredRun run) =>
        WithoutRecipients(settings)
        ?? (
            options.Mail is null ? Skipped("deliver.mailOff")
            : new PublishedMonth(store, run).Result<BulletinResult>() is null ? Skipped("deliver.noBulletin")
            : null
        );

    // A store that cannot be written fails here, before the message leaves. Otherwise every retry would send it again.
    private MimeMessage Begin((StoredRun Run, QueuedMail Mail) pending)
    {
        var message = Compose(pending);
        store.Outbox.NoteAttempt(pending.Mail, options.Clock.GetUtcNow(), Unanswered);
        return message;
    }

    private MimeMessage Compose((StoredRun Run, QueuedMail Mail) pending)
    {
        var header = pending.Run.Header;
        var month = new PublishedMonth(store, pending.Run);
        var bulletin = month.Result<BulletinResult>()!;
        var then = month.Settings();
        var words = Phrasebook.For(then.Language);
        var pdf = store.Runs.Outputs(pending.Run).Single(file => file.Name == RunReport.BulletinFileName);
        string[] paragraphs =
        [
            bulletin.Subject,
            then.Synthetic ? words.Say("deliver.synthetic") : "",
            header.Revision > 1
                ? string.Join(
                    ' ',
                    month.Ingested.Changes.Select(words.Say).Prepend(words.Say("deliver.revised", header.Revision))
                )
                : "",
            store.Origins.MayRepeat(header) ? words.Say("deliver.mayRepeat") : "",
            .. bulletin.KeyMessages.Select(message => "• " + message),
            words.Say("deliver.attached"),
        ];
        var body = new BodyBuilder
        {
            TextBody = string.Join("\n\n", paragraphs.Where(paragraph => paragraph.Length > 0)) + "\n",
        };
        body.Attachments.Add(
            $"{header.Site}-{header.Month}.pdf",
            store.Contents.Get(pdf.Sha256, pdf.Name),
            new ContentType("application", "pdf")
        );
        return new()
        {
            To = { MailboxAddress.Parse(pending.Mail.Recipient) },
            Subject = bulletin.Subject,
            Date = options.Clock.GetUtcNow(),

            // The same at every attempt. A crash just after the server's answer repeats a message, and mail programs
            // can then tell.
            MessageId = $"{Identity(pending)}@{MailboxAddress.Parse(options.Mail!.Settings.From).Domain}",
            Body = body.ToMessageBody(),
        };
    }
}

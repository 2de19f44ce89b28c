using MimeKit;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Workflow.Monitoring;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Delivery;

/// <summary>
/// Tells the operators of each trouble once. Nothing that goes wrong here may hide the trouble itself, so it throws
/// nothing.
/// </summary>
public sealed class OperatorAlerts(Home home, string site, RunOptions options)
{
    /// <summary>Null where the site's settings cannot be read.</summary>
    public DeliverySettings? Settings { get; set; }

    /// <summary>
    /// The last try failed too. Without a usable store, nothing else keeps every retry from sending a mail.
    /// </summary>
    public bool IsRetry { get; init; }

    /// <summary>A lasting failure is told again each calendar month.</summary>
    public void Tell(Exception failure) =>
        Tell([
            Trouble.Of(failure) with
            {
                Identity =
                    $"{Month.Of(DateOnly.FromDateTime(options.Clock.GetUtcNow().UtcDateTime))} {failure.Message}",
            },
        ]);

    public void Tell(IReadOnlyList<Trouble> troubles)
    {
        if (options.Mail is not { } server || troubles.Count == 0)
        {
            return;
        }

        using var store = OrNothing(() => SiteStore.OpenExisting(home.StoreOf(site)));
        bool IsNews(Trouble trouble, string address) =>
            OrNothing(() => !store?.Outbox.WasAlerted(trouble.Identity, address)) ?? !IsRetry;
        var messages = MailAddressAttribute
            .Bare([.. server.Settings.Operators, .. Settings?.Operators ?? []])
            .Select(address => (Address: address, News: troubles.Where(trouble => IsNews(trouble, address)).ToList()))
            .Where(letter => letter.News.Count > 0);
        foreach (
            var ((address, news), failure) in server.Send(
                messages,
                letter => string.Join('\n', [site, letter.Address, .. letter.News.Select(trouble => trouble.Identity)]),
                letter => Compose(letter.Address, letter.News),
                options.Clock,
                CancellationToken.None
            )
        )
        {
            if (failure is not null)
            {
                options.Log.Warning(
                    "The operator {Recipient} could not be told about {Site}. {Error}",
                    address,
                    site,
                    failure.Message
                );
                continue;
            }

            options.Log.Information("The operator {Recipient} was told about {Site}", address, site);
            _ = OrNothing(() =>
            {
                news.ForEach(trouble => store?.Outbox.NoteAlert(trouble.Identity, address, options.Clock.GetUtcNow()));
                return true;
            });
        }
    }

    private static string Headline(TroubleKind kind) =>
        kind switch
        {
            TroubleKind.CasesLate => "the case data are late",
            TroubleKind.FileRefused => "a file was refused",
            TroubleKind.FileHeld => "a file is held",
            TroubleKind.StepFailed => "a step failed",
            TroubleKind.NotMailed => "the bulletin was not mailed",
            TroubleKind.NotBackedUp => "the backup failed",
            TroubleKind.StoreBehind => "the store is older than a report",
            _ => "the run failed",
        };

    // The store may be the very thing that is wrong.
    private T? OrNothing<T>(Func<T?> work)
    {
        try
        {
            return StoreFailure.Guard(home.StoreOf(site), work);
        }
        catch (Exception failure) when (failure is StoreException or IOException or UnauthorizedAccessException)
        {
            return default;
        }
    }

    private MimeMessage Compose(string address, List<Trouble> news) =>
        new()
        {
            To = { MailboxAddress.Parse(address) },
            Subject =
                $"Rabies bulletin of {site}: "
                + $"{string.Join(", ", news.Select(trouble => Headline(trouble.Kind)).Distinct())}",
            Date = options.Clock.GetUtcNow(),
            Body = new TextPart("plain")
            {
                Text =
                    string.Join("\n\n", news.Select(trouble => trouble.Message))
                    + $"\n\nOn {Environment.MachineName}, this shows how things stand:\n\n  rabies status "
                    + $"\"{site}\" --home \"{home.Folder}\"\n",
            },
        };
}

using System.Collections.Concurrent;
using MimeKit;

namespace RabiesPipeline.Workflow.Delivery;

/// <summary>
/// The installation's mail server. It remembers permanent refusals, since repeating them gets an account locked or a
/// sender blocked. Settings and secrets are read at a process's start, so a new process rightly tries afresh.
/// </summary>
public sealed class MailServer
{
    // A sign-in can also be mended at the server. Less than a day, so that each of the scheduler's daily checks tries.
    private static readonly TimeSpan SignInPause = TimeSpan.FromHours(23);

    private readonly MailSecrets secrets;
    private readonly ConcurrentDictionary<string, MailFailure> refusedMessages = [];
    private RefusedSignIn? refusedSignIn;

    public MailServer(MailSettings settings, string? password)
        : this(settings, new MailSecrets(name => name == MailSettings.PasswordVariable ? password : null)) { }

    private MailServer(MailSettings settings, MailSecrets secrets) => (Settings, this.secrets) = (settings, secrets);

    internal MailSettings Settings { get; }

    /// <param name="variable">Reads the environment.</param>
    internal static MailServer Of(MailSettings settings, Func<string, string?> variable) =>
        new(settings, new MailSecrets(variable));

    /// <summary>
    /// Sends each message by itself over one connection, so that a refused address costs the others nothing.
    /// </summary>
    /// <param name="identity">The same at every attempt at one message to one address.</param>
    /// <returns>For each message as soon as it is dealt with: null where the server took it.</returns>
    internal IEnumerable<(T Item, MailFailure? Failure)> Send<T>(
        IEnumerable<T> items,
        Func<T, string> identity,
        Func<T, MimeMessage> compose,
        TimeProvider clock,
        CancellationToken cancellation
    )
    {
        using var connection = new MailConnection(Settings, secrets);
        MailFailure? unusable = null;
        foreach (var item in items)
        {
            cancellation.ThrowIfCancellationRequested();
            if (refusedMessages.TryGetValue(identity(item), out var earlier))
            {
                yield return (item, earlier);
                continue;
            }

            unusable ??= connection.IsOpen ? null : Open(connection, clock.GetUtcNow(), cancellation);
            if (unusable is not null)
            {
                yield return (item, unusable);
                continue;
            }

            using var message = compose(item);
            message.From.Add(MailboxAddress.Parse(Settings.From));
            message.Headers.Add("Auto-Submitted", "auto-generated");
            var failure = connection.Send(message);
            if (failure is { IsPermanent: true })
            {
                refusedMessages[identity(item)] = failure with { IsRemembered = true };
            }

            yield return (item, failure);
        }
    }

    private MailFailure? Open(MailConnection connection, DateTimeOffset now, CancellationToken cancellation)
    {
        if (refusedSignIn is { } earlier && now - earlier.At < SignInPause)
        {
            return earlier.Failure;
        }

        var failure = connection.Open(cancellation);
        refusedSignIn = failure is { IsPermanent: true } ? new(failure with { IsRemembered = true }, now) : null;
        return failure;
    }

    private sealed record RefusedSignIn(MailFailure Failure, DateTimeOffset At);
}

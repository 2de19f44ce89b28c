using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.ComponentModel;
using SmtpServer.Net;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace RabiesPipeline.Cli.Tests.Operating.Support;

/// <summary>A real SMTP server on a free loopback port, which keeps what it is sent.</summary>
internal sealed class Postbox : IDisposable
{
    private readonly ConcurrentQueue<MimeMessage> received = new();
    private readonly CancellationTokenSource stop = new();
    private readonly Task serving;

    /// <param name="password">Of the user "clerk". Null asks for no sign-in.</param>
    /// <param name="certificate">Null offers no TLS.</param>
    public Postbox(string? password = null, X509Certificate2? certificate = null, bool implicitTls = false)
    {
        var endpoint = new EndpointDefinitionBuilder()
            .Endpoint(new(IPAddress.Loopback, 0))
            .AuthenticationRequired(password is not null)
            .IsSecure(implicitTls);
        var services = new ServiceProvider();
        var listeners = new EndpointListenerFactory();
        var port = new TaskCompletionSource<int>();
        listeners.EndpointStarted += (_, started) => port.SetResult(((IPEndPoint)started.LocalEndPoint).Port);
        services.Add(listeners);
        services.Add(new Store(this));
        services.Add(new DelegatingUserAuthenticator((user, given) => user == "clerk" && given == password));
        services.Add(new DelegatingMailboxFilter((_, to, _) => to.User != UnknownUser));
        var options = new SmtpServerOptionsBuilder()
            .ServerName("localhost")
            .Endpoint((certificate is null ? endpoint : endpoint.Certificate(certificate)).Build())
            .Build();
        serving = Task.Run(() => new SmtpServer.SmtpServer(options, services).StartAsync(stop.Token));
        Port = port.Task.WaitAsync(Wait.Limit).GetAwaiter().GetResult();
    }

    public int Port { get; }

    /// <summary>While set, every message is turned away with these words.</summary>
    public string? Refusal { get; set; }

    /// <summary>The part before the @ of an address that does not exist.</summary>
    public string? UnknownUser { get; set; }

    public static X509Certificate2 SelfSigned()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    /// <summary>
    /// An <c>appsettings.json</c> that mails through this server, with operator@example.org as the operator.
    /// </summary>
    public string Settings(string moreKeys = "") =>
        $$"""{ "mail": { "host": "127.0.0.1", "port": {{Port}}, "from": "Bulletins <rabies@example.org>", "operators": ["operator@example.org"], {{moreKeys}} } }""";

    public IReadOnlyList<MimeMessage> To(string user) =>
        [.. received.Where(message => message.To.Mailboxes.Single().Address == $"{user}@example.org")];

    public void Dispose()
    {
        stop.Cancel();
        Task.WaitAny([serving], Wait.Limit);
        stop.Dispose();
    }

    // Apart from the postbox, because the server disposes of its store after each message.
    private sealed class Store(Postbox box) : MessageStore
    {
        public override Task<SmtpResponse> SaveAsync(
            ISessionContext context,
            IMessageTransaction transaction,
            ReadOnlySequence<byte> buffer,
            CancellationToken cancellationToken
        )
        {
            if (box.Refusal is { } refusal)
            {
                return Task.FromResult(new SmtpResponse(SmtpReplyCode.Aborted, refusal));
            }

            using var bytes = new MemoryStream(buffer.ToArray());
            box.received.Enqueue(MimeMessage.Load(bytes, cancellationToken));
            return Task.FromResult(SmtpResponse.Ok);
        }
    }
}

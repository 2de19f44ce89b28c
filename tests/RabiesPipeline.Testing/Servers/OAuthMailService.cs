using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace RabiesPipeline.Testing.Servers;

/// <summary>
/// An SMTP server on a free loopback port that signs in one user by XOAUTH2, which the SmtpServer package lacks.
/// </summary>
public sealed class OAuthMailService : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly string expected;

    public OAuthMailService(string user, string token)
    {
        expected = Convert.ToBase64String(Encoding.UTF8.GetBytes($"user={user}\u0001auth=Bearer {token}\u0001\u0001"));
        listener.Start();
        Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        new Thread(Listen) { IsBackground = true }.Start();
    }

    public int Port { get; }

    /// <summary>
    /// While set, the reply to every sign-in, with its number. {sent} stands for what the client sent.
    /// </summary>
    public string? Refusal { get; set; }

    /// <summary>A refusal is preceded by a challenge, which the client must answer with an empty line.</summary>
    public bool ChallengesFirst { get; set; }

    public ConcurrentQueue<string> SignIns { get; } = [];

    public ConcurrentQueue<string> Messages { get; } = [];

    public void Dispose() => listener.Dispose();

    private void Listen()
    {
        try
        {
            while (true)
            {
                using var client = listener.AcceptTcpClient();
                Converse(client.GetStream());
            }
        }
        catch (Exception stopped) when (stopped is SocketException or InvalidOperationException or IOException)
        {
            // The server was disposed of, or the client died, which its test will report.
        }
    }

    private void Converse(NetworkStream stream)
    {
        using var reader = new StreamReader(stream, Encoding.Latin1);
        void Say(string reply) => stream.Write(Encoding.ASCII.GetBytes($"{reply}\r\n"));
        var isSignedIn = false;
        Say("220 localhost");
        while (reader.ReadLine() is { } line)
        {
            switch (line.Split(' '))
            {
                case ["EHLO", ..]:
                    Say("250-localhost\r\n250 AUTH XOAUTH2");
                    break;
                case ["AUTH", "XOAUTH2", var sent]:
                    SignIns.Enqueue(sent);
                    isSignedIn = sent == expected && Refusal is null;
                    if (!isSignedIn && ChallengesFirst)
                    {
                        Say($"334 {Convert.ToBase64String("""{"status":"401"}"""u8)}");
                        reader.ReadLine();
                    }

                    Say(isSignedIn ? "235 Welcome" : (Refusal ?? "535 Wrong token").Replace("{sent}", sent));
                    break;
                case ["QUIT"]:
                    Say("221 Goodbye");
                    return;
                case ["DATA"] when isSignedIn:
                    Say("354 Go on");
                    var message = new StringBuilder();
                    while (reader.ReadLine() is not (null or ".") and var text)
                    {
                        message.AppendLine(text);
                    }

                    Messages.Enqueue(message.ToString());
                    Say("250 Taken");
                    break;
                default:
                    Say(isSignedIn ? "250 Yes" : "530 Sign in first");
                    break;
            }
        }
    }
}

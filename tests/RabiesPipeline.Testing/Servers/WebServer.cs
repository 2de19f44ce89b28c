using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Web;

namespace RabiesPipeline.Testing.Servers;

public sealed record Request(string Method, Uri Url, string? Authorization, string Body)
{
    public string Path => Url.AbsolutePath;

    /// <summary>Every value of a parameter.</summary>
    public string[] this[string name] => HttpUtility.ParseQueryString(Url.Query).GetValues(name) ?? [];
}

/// <param name="Header">One more line of the reply's head.</param>
public sealed record Reply(int Status, string Body = "", string? Header = null)
{
    /// <summary>Sent in place of the text.</summary>
    public byte[]? Bytes { get; init; }

    /// <summary>The length that is announced, where it is not the true one.</summary>
    public long? Length { get; init; }

    /// <summary>The connection is left open after the body.</summary>
    public bool Stalls { get; init; }

    public static Reply Json(object value) => new(200, JsonSerializer.Serialize(value));
}

/// <summary>A real HTTP server on a free loopback port, which keeps what it is asked.</summary>
public sealed class WebServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public WebServer(Func<Request, Reply> answer)
    {
        Answer = answer;
        listener.Start();
        Url = $"http://{listener.LocalEndpoint}";
        new Thread(Listen) { IsBackground = true }.Start();
    }

    public string Url { get; }

    public Func<Request, Reply> Answer { get; set; }

    public ConcurrentQueue<Request> Requests { get; } = [];

    public void Dispose() => listener.Dispose();

    private void Listen()
    {
        try
        {
            while (true)
            {
                var client = listener.AcceptTcpClient();
                new Thread(() => Serve(client)) { IsBackground = true }.Start();
            }
        }
        catch (Exception stopped) when (stopped is SocketException or InvalidOperationException)
        {
            // The server was disposed of.
        }
    }

    private void Serve(TcpClient client)
    {
        using (client)
        {
            try
            {
                Exchange(client.GetStream());
            }
            catch (IOException)
            {
                // The client gave up, as some tests want it to.
            }
        }
    }

    private void Exchange(NetworkStream stream)
    {
        using var reader = new StreamReader(stream, Encoding.Latin1);
        List<string> head = [];
        while (reader.ReadLine() is { Length: > 0 } line)
        {
            head.Add(line);
        }

        if (head.FirstOrDefault()?.Split(' ') is not [var method, var target, _])
        {
            return;
        }

        string? Header(string name) =>
            head.Find(line => line.StartsWith($"{name}: ", StringComparison.OrdinalIgnoreCase))?[(name.Length + 2)..];
        var posted = new char[int.TryParse(Header("Content-Length"), out var length) ? length : 0];
        reader.ReadBlock(posted);
        var request = new Request(method, new(Url + target), Header("Authorization"), new(posted));
        Requests.Enqueue(request);

        var reply = Answer(request);
        var body = reply.Bytes ?? Encoding.UTF8.GetBytes(reply.Body);
        stream.Write(
            Encoding.ASCII.GetBytes(
                $"HTTP/1.1 {reply.Status} Status\r\nConnection: close\r\nContent-Length: {reply.Length ?? body.Length}\r\n"
                    + (reply.Header is null ? "\r\n" : $"{reply.Header}\r\n\r\n")
            )
        );
        stream.Write(body);
        if (reply.Stalls)
        {
            reader.ReadToEnd();
        }
    }
}

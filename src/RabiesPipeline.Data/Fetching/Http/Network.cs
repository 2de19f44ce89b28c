namespace RabiesPipeline.Data.Fetching.Http;

/// <summary>How servers are asked. None of it changes a result.</summary>
internal sealed record Network
{
    /// <summary>The pauses before each further try.</summary>
    public static IReadOnlyList<TimeSpan> BackOff { get; } =
    [TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(3), TimeSpan.FromSeconds(9)];

    /// <summary>A server that asks for a longer pause is left until the next run.</summary>
    public static TimeSpan LongestPause { get; } = TimeSpan.FromMinutes(5);

    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    /// <summary>How long a server may send nothing.</summary>
    public TimeSpan Silence { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>For all the requests of one source.</summary>
    public TimeSpan Deadline { get; init; } = TimeSpan.FromMinutes(30);

    public Action<TimeSpan, CancellationToken> Pause { get; init; } = (time, stop) => stop.WaitHandle.WaitOne(time);

    public CancellationToken Cancellation { get; init; }
}

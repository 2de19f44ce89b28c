using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Operating.Support;

/// <summary>A <c>rabies</c> process that is watched while it works. It does not outlive its test.</summary>
internal sealed class Running : IDisposable
{
    public const int KilledCode = 128 + 9;

    private readonly Process process;
    private readonly ConcurrentQueue<string?> output = new();
    private readonly ConcurrentQueue<string?> error = new();

    public Running(ProcessStartInfo command)
    {
        process = Process.Start(command)!;
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => error.Enqueue(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Out => string.Join('\n', output);

    public string Error => string.Join('\n', error);

    public int Id => process.Id;

    /// <summary>The same command, started by another program, such as one that takes some of its rights away.</summary>
    public static ProcessStartInfo Under(ProcessStartInfo command, params string[] wrapper) =>
        new(wrapper[0], [.. wrapper[1..], command.FileName, .. command.ArgumentList])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public static void NeedsLinux() =>
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs the signals, mounts and permissions of Linux.");

    public void WaitFor(string text) =>
        Wait.Until(() => (Out + Error).Contains(text, StringComparison.Ordinal), ToString);

    /// <param name="name">Such as TERM or STOP.</param>
    public void Signal(string name)
    {
        using var kill = Process.Start(
            "sh",
            ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -s {name} {Id}")]
        );
        kill.WaitForExit();
    }

    /// <summary>SIGKILL.</summary>
    public void Kill() => process.Kill();

    public Printed End()
    {
        Assert.True(process.WaitForExit(Wait.Limit), $"It did not end.\n{this}");
        process.WaitForExit();
        return new(process.ExitCode, Out, Error);
    }

    public override string ToString() => $"{Out}\n{Error}";

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}

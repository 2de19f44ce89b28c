using System.Diagnostics;

namespace RabiesPipeline.Cli.Tests.Support;

/// <summary><c>rabies</c> as a process of its own, on the real clock.</summary>
internal static class Tool
{
    /// <summary>How to start it, for a test that sets its environment or stops it part-way.</summary>
    public static ProcessStartInfo Command(string home, params string[] arguments) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "RabiesPipeline.Cli.dll"), .. arguments, "--home", home])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public static Printed Run(this ProcessStartInfo command)
    {
        using var process = Process.Start(command)!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.GetAwaiter().GetResult());
    }
}

using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace RabiesPipeline.Workflow.Audits;

/// <summary>Another version of this program, and how to start it.</summary>
internal sealed class OtherProgram
{
    private static readonly string Exe = OperatingSystem.IsWindows() ? ".exe" : "";
    private static readonly string[] Names = ["rabies", "RabiesPipeline.Cli"];

    private readonly string[] command;

    private OtherProgram(params string[] command) => this.command = command;

    /// <summary>The names that the program's executable file may have.</summary>
    public static IEnumerable<string> Launchers => Names.Select(name => name + Exe);

    /// <summary>Whether a program's folder holds .NET too.</summary>
    public static bool IsSelfContained(string folder) => Directory.EnumerateFiles(folder, "*hostfxr.*").Any();

    /// <param name="path">An executable file, the main assembly, or the folder of either.</param>
    /// <returns>Null where there is no program.</returns>
    public static OtherProgram? At(string path)
    {
        var full = Path.GetFullPath(path);
        var file = Directory.Exists(full)
            ? (IsSelfContained(full) ? Launchers : Names.Select(name => name + ".dll").Concat(Launchers))
                .Select(name => Path.Combine(full, name))
                .FirstOrDefault(File.Exists)
            : new[] { full, full + Exe }.FirstOrDefault(File.Exists);
        return file is null ? null
            : file.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) ? new(Dotnet(), file)
            : new(file);
    }

    /// <summary>Runs it to its end. An interruption ends it first, so that the caller can still clear up.</summary>
    /// <param name="remark">Takes each line of its standard error.</param>
    /// <exception cref="RunException">It cannot be started.</exception>
    public (int Code, string[] Lines) Run(IEnumerable<string> arguments, string folder, Action<string> remark)
    {
        var start = new ProcessStartInfo(command[0], [.. command[1..], .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // The .NET of its time may be gone. It then says itself that the platform has changed.
        start.Environment.TryAdd("DOTNET_ROLL_FORWARD", "Major");
        try
        {
            using var process = Process.Start(start)!;
            var interrupted = false;
            void Interrupt(PosixSignalContext signal)
            {
                signal.Cancel = interrupted = true;
                process.Kill();
            }

            using var byKeyboard = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
            using var bySystem = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
            var output = process.StandardOutput.ReadToEndAsync();
            while (process.StandardError.ReadLine() is { } line)
            {
                remark(line);
            }

            process.WaitForExit();
            return interrupted
                ? throw new AuditInterruptedException()
                : (process.ExitCode, output.GetAwaiter().GetResult().TrimEnd().ReplaceLineEndings("\n").Split('\n'));
        }
        catch (Win32Exception failure)
        {
            throw new RunException($"It cannot be started on this machine: {failure.Message.TrimEnd('.')}.", failure);
        }
    }

    // By its full path: a bare name is also looked for in the current folder, which may be somebody's backup.
    private static string Dotnet() =>
        new[]
        {
            IsSelfContained(AppContext.BaseDirectory)
                ? null
                : Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..")),
            Environment.GetEnvironmentVariable("DOTNET_ROOT"),
        }
            .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
            .Where(folder => Path.IsPathRooted(folder))
            .Select(folder => Path.Combine(folder!, "dotnet" + Exe))
            .FirstOrDefault(File.Exists)
        ?? throw new RunException("It needs .NET, which is not installed. Install the .NET runtime.");
}

/// <summary>The person stopped an audit that another program was doing.</summary>
internal sealed class AuditInterruptedException() : RunException("The audit was interrupted.");

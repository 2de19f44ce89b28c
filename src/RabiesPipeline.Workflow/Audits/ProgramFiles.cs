using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Workflow.Audits;

/// <summary>The files that make up an installed program, apart from whatever else lies in its folder.</summary>
/// <param name="assembly">The name of the program's main assembly.</param>
internal sealed class ProgramFiles(string folder, string assembly)
{
    /// <summary>The environment variable that turns the keeping of programs off, when it is <c>no</c>.</summary>
    public const string KeepVariable = "RABIES_KEEP_PROGRAM";

    /// <summary>Paths within the folder, with forward slashes.</summary>
    public IReadOnlyList<string> Names =>
        field ??= [.. Listed().Concat(Hosts()).Distinct().Where(name => File.Exists(Path.Combine(folder, name)))];

    /// <summary>
    /// Worked out once, so that it stays that of the running program if an upgrade replaces the files. Null where they
    /// cannot be read.
    /// </summary>
    public string? Hash
    {
        get
        {
            try
            {
                return field ??= HashOf(Names, name => File.OpenRead(Path.Combine(folder, name)));
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException)
            {
                return null;
            }
        }
    }

    /// <summary>The hash of what <c>sha256sum</c> prints for the files, in the order of their names.</summary>
    public static string HashOf(IEnumerable<string> names, Func<string, Stream> open) =>
        Sha256.Of(
            string.Concat(
                names
                    .Order(StringComparer.Ordinal)
                    .Select(name =>
                    {
                        using var stream = open(name);
                        return $"{Convert.ToHexStringLower(SHA256.HashData(stream))}  {name}\n";
                    })
            )
        );

    public void Pack(Stream destination)
    {
        using var zip = new ZipArchive(destination, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var name in Names)
        {
            zip.CreateEntryFromFile(Path.Combine(folder, name), name);
        }
    }

    // .NET's own list of what the program loads. Native libraries for other processors are left out.
    private IEnumerable<string> Listed()
    {
        var list = JsonElement.Parse(File.ReadAllText(Path.Combine(folder, $"{assembly}.deps.json")));
        var target = list.GetProperty("runtimeTarget").GetProperty("name").GetString()!;
        var processor = $"-{RuntimeInformation.ProcessArchitecture}";
        return from library in list.GetProperty("targets").GetProperty(target).EnumerateObject()
            from kind in library.Value.EnumerateObject()
            where kind.Name is "runtime" or "native" or "runtimeTargets"
            from file in kind.Value.EnumerateObject()
            let system = file.Value.TryGetProperty("rid", out var rid) ? rid.GetString() : null
            where
                system is null
                || !system.Contains('-')
                || system.EndsWith(processor, StringComparison.OrdinalIgnoreCase)
            select system is null ? Path.GetFileName(file.Name) : file.Name;
    }

    private IEnumerable<string> Hosts() =>
        [
            $"{assembly}.deps.json",
            $"{assembly}.runtimeconfig.json",
            .. OtherProgram.IsSelfContained(folder)
                ? OtherProgram.Launchers.Concat(
                    Directory
                        .GetFiles(folder, "*hostfxr.*")
                        .Concat(Directory.GetFiles(folder, "*hostpolicy.*"))
                        .Select(file => Path.GetFileName(file))
                )
                : [],
        ];
}

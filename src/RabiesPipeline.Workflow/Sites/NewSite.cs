using System.Text;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>Makes a site's folder from the files that ship inside the program.</summary>
public static class NewSite
{
    /// <summary>Makes <c>pipelines/NAME</c>: blank templates, or the synthetic example. Returns its path.</summary>
    /// <exception cref="UsageException">The name is not usable, or is taken.</exception>
    public static string Create(Home home, string name, bool example)
    {
        RequireUsable(name);
        var folder = Path.Combine(home.Pipelines, name);
        if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new UsageException($"{folder} already exists, and was left as it is. Choose another name.");
        }

        // One moment for all, since the order in which files were saved decides which correction wins.
        var now = DateTime.UtcNow;
        foreach (var (file, bytes) in Files(example ? "example/" : "template/"))
        {
            var path = Path.Combine(folder, file);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, !example && file == Site.SettingsFileName ? Named(bytes, name) : bytes);
            File.SetLastWriteTimeUtc(path, example || file == Site.SettingsFileName ? now : Arrival.OfTemplates);
        }

        File.WriteAllText(Path.Combine(home.Pipelines, SettingsSchema.FileName), SettingsSchema.Text());
        return folder;
    }

    /// <exception cref="UsageException">No site can have this name.</exception>
    internal static void RequireUsable(string name)
    {
        if (
            name.Length == 0
            || !char.IsLetterOrDigit(name[0])
            || !name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.' or ' ')
        )
        {
            throw new UsageException(
                $"\"{name}\" cannot name a site. Use letters, digits and hyphens, such as north-district."
            );
        }
    }

    private static byte[] Named(byte[] settings, string name) =>
        Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(settings).Replace("{name}", name, StringComparison.Ordinal));

    private static IEnumerable<(string Name, byte[] Bytes)> Files(string prefix)
    {
        var assembly = typeof(NewSite).Assembly;
        foreach (
            var resource in assembly
                .GetManifestResourceNames()
                .Where(resource => resource.StartsWith(prefix, StringComparison.Ordinal))
        )
        {
            using var stream = assembly.GetManifestResourceStream(resource)!;
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            yield return (resource[prefix.Length..].Replace('\\', '/'), bytes);
        }
    }
}

namespace RabiesPipeline.Testing;

/// <summary>An empty folder that is deleted with all it holds.</summary>
public sealed class TemporaryFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("rabies-").FullName;

    /// <summary>The full path of something in the folder, whether or not it exists.</summary>
    public string this[string path] => Path.GetFullPath(Path.Combine(Root, path));

    /// <summary>Writes a file, with the folders above it, and returns its full path.</summary>
    public string Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path])!);
        File.WriteAllText(this[path], text);
        return this[path];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

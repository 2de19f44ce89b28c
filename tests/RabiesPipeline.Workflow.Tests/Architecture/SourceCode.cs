namespace RabiesPipeline.Workflow.Tests.Architecture;

internal static class SourceCode
{
    /// <summary>The product's own code, by path within <c>src/</c>.</summary>
    public static IEnumerable<(string Path, string Text)> Files()
    {
        var root = Path.Combine(Folders.Repository, "src");
        return Directory
            .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => (Path: Path.GetRelativePath(root, file), Text: File.ReadAllText(file)))
            .Where(file => !file.Path.Split(Path.DirectorySeparatorChar).Contains("obj"));
    }
}

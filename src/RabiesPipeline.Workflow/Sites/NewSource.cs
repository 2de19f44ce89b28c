using System.Text.Json;
using System.Text.Json.Nodes;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>A source on its way into a site, with the settings found for it so far.</summary>
internal abstract class NewSource
{
    /// <summary>What to call it in a question.</summary>
    public abstract string Name { get; }

    public SourceKind? Kind { get; set; }

    /// <summary>The name under which it will be stored.</summary>
    public abstract string Target { get; }

    public virtual bool Replaces => false;

    protected JsonObject Answers { get; } = [];

    /// <param name="setting">Keys of a source, as JSON.</param>
    /// <exception cref="UsageException">It is no JSON object.</exception>
    public void Set(string setting)
    {
        var keys = JsonSerializer.SerializeToNode(
            new SettingsFile(System.Text.Encoding.UTF8.GetBytes(setting), "--set").Root
        );
        SourceChange.Merge(
            Answers,
            keys as JsonObject
                ?? throw new UsageException("--set takes keys in braces, such as {\"dateOrder\": \"dayFirst\"}.")
        );
    }

    /// <summary>What must be chosen before anything can be read. Null where nothing must.</summary>
    public virtual OpenQuestion? NextChoice() => null;

    public virtual IEnumerable<SourceKind> PossibleKinds() => [];

    /// <exception cref="UsageException">A setting is wrong.</exception>
    public abstract MergedSite Read();

    /// <returns>What was done, a sentence for each thing.</returns>
    public abstract IReadOnlyList<string> Add();

    // A run that starts meanwhile sees the old file or the new one.
    protected static void WriteWhole(string path, byte[] bytes, DateTime saved)
    {
        var file = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path : path;
        File.WriteAllBytes(file + ".part", bytes);
        File.SetLastWriteTimeUtc(file + ".part", saved);
        File.Move(file + ".part", file, overwrite: true);
    }
}

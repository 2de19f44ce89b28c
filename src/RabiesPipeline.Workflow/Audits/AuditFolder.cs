using System.Text;
using System.Text.Json;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Outputs;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Audits;

/// <summary>
/// The folder that <c>--out</c> names. It gets personal data, so only its owner can read what is written there.
/// </summary>
internal sealed class AuditFolder(string named)
{
    private readonly string folder = Path.GetFullPath(named);

    /// <exception cref="UsageException">Writing there could replace something published, stored or sent in.</exception>
    public static void RequireApart(Home home, string folder)
    {
        string[] guarded = [home.Pipelines, home.Reports, home.Data];
        if (
            guarded.Any(parent =>
                Path.GetRelativePath(parent, Path.GetFullPath(folder)) is var inside
                && !Path.IsPathRooted(inside)
                && inside.Split('/', '\\')[0] != ".."
            )
        )
        {
            throw new UsageException(
                $"--out {folder} lies among the sites, stores or reports, which an audit never changes. "
                    + "Name another folder."
            );
        }
    }

    /// <summary>
    /// The newest version of each file under <c>sources/</c>, and the versions before it under <c>sources/earlier/</c>.
    /// </summary>
    public void WriteSources(SiteStore store, StoredEvidence evidence)
    {
        foreach (var file in evidence.Files)
        {
            var newest = evidence.Files.Last(other => other.Name == file.Name) == file;
            Write(
                Path.Combine("sources", newest ? string.Empty : Path.Combine("earlier", file.Sha256[..12]), file.Name),
                store.Contents.Find(file.Sha256) ?? []
            );
        }
    }

    public void WriteResults(IEnumerable<StepRecord> steps, IEnumerable<OutputFile> outputs)
    {
        foreach (var step in steps)
        {
            Write(
                Path.Combine("steps", step.Name + ".json"),
                Encoding.UTF8.GetBytes(PublishedJson.Write(JsonElement.Parse(step.Json)))
            );
        }

        foreach (var file in outputs)
        {
            Write(file.Name, file.Bytes);
        }
    }

    private void Write(string name, byte[] bytes)
    {
        // Names come from the store, which may have been brought from elsewhere.
        var path = Path.GetFullPath(Path.Combine(folder, name));
        if (
            !path.StartsWith(
                Path.TrimEndingDirectorySeparator(folder) + Path.DirectorySeparatorChar,
                StringComparison.Ordinal
            )
        )
        {
            throw new RunException(
                $"The stored name \"{name}\" leads out of {folder}, so the store was altered. Audit a backup instead."
            );
        }

        OwnerOnly.CreateFolder(Path.GetDirectoryName(path)!);
        using var stream = OwnerOnly.Open(path, FileMode.Create);
        stream.Write(bytes);
    }
}

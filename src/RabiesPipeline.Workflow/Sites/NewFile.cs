using System.Text.Json;
using System.Text.Json.Nodes;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>A file on its way into a site: the settings found for it so far, and where it will go.</summary>
internal sealed class NewFile : NewSource
{
    private readonly Site site;
    private readonly string path;
    private readonly ReadingContext context;
    private readonly SourcePattern? named;

    /// <exception cref="UsageException">There is no such file.</exception>
    public NewFile(Site site, string path, DateTimeOffset now)
    {
        this.site = site;
        this.path = File.Exists(path)
            ? Path.GetFullPath(path)
            : throw new UsageException($"There is no file {path}. Check the path.");
        context = site.Settings.Ingesting(site.Settings.LatestMonth(now), now).Context;
        named = SourcePattern.Of(site.Settings.Sources).FirstOrDefault(pattern => pattern.Names(Name));
        Kind = named?.Source.Kind;
    }

    public override string Name => Path.GetFileName(path);

    /// <summary>Its name within the inbox.</summary>
    public override string Target => named is null || JoinsNamedSource ? Name : $"{Folder}/{Name}";

    /// <summary>Another file of this name is in the inbox, and would be replaced.</summary>
    public override bool Replaces =>
        Path.Combine(site.Inbox, Target) is var old
        && File.Exists(old)
        && !IsTemplate(Target)
        && !SharedFile.ReadAllBytes(old).AsSpan().SequenceEqual(SharedFile.ReadAllBytes(path));

    private string Folder =>
        $"other-{JsonNamingPolicy.CamelCase.ConvertName(Kind.ToString()!)}/{Path.GetFileNameWithoutExtension(path)}";

    // New settings would also apply to the source's other files, so then the file gets a source and a folder of its
    // own.
    private bool JoinsNamedSource =>
        named?.Source.Kind == Kind && (Answers.Count == 0 || OthersOfNamedSource().All(IsTemplate));

    /// <exception cref="UsageException">A setting is wrong.</exception>
    public override MergedSite Read() => Ingestion.Preview(path, Settings(Edited()), context);

    /// <summary>The kinds as which the file gives rows without any setting.</summary>
    public override IEnumerable<SourceKind> PossibleKinds() =>
        Enum.GetValues<SourceKind>()
            .Where(kind => Ingestion.Preview(path, new() { Kind = kind, Files = Name }, context).Files[0].Rows > 0);

    /// <summary>Writes the settings, then copies the file in.</summary>
    /// <returns>What was done, a sentence for each thing.</returns>
    public override IReadOnlyList<string> Add()
    {
        List<string> done = [];
        var edited = Edited();
        var target = Target;
        var templates = JoinsNamedSource && Answers.Count > 0 ? OthersOfNamedSource().ToList() : [];
        if (!JoinsNamedSource || Answers.Count > 0)
        {
            WriteWhole(Path.Combine(site.Folder, Site.SettingsFileName), edited, DateTime.UtcNow);
            done.Add(
                $"Wrote into {Site.SettingsFileName}: {SettingsEditor.Inline(JoinsNamedSource ? Answers : Source())}"
            );
        }

        foreach (var template in templates)
        {
            File.Delete(Path.Combine(site.Inbox, template));
            done.Add($"Removed the blank template {template}, which these settings do not fit.");
        }

        // The time stamp says up to which day a list reports, so the copy keeps it.
        var file = Ingestion.Load(path);
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(site.Inbox, target))!).FullName;
        foreach (var part in file.Companions.Append(file))
        {
            WriteWhole(Path.Combine(folder, part.Name), part.Bytes, File.GetLastWriteTimeUtc(path));
        }

        return [.. done, $"Copied the file to {Path.Combine(folder, Name)}. Save its later versions there."];
    }

    private bool IsTemplate(string name) =>
        File.GetLastWriteTimeUtc(Path.Combine(site.Inbox, name)) == Arrival.OfTemplates;

    private IEnumerable<string> OthersOfNamedSource() =>
        Inbox.NamesIn(site.Inbox).Where(name => name != Name && named!.Names(name));

    private JsonObject Source()
    {
        var source = new JsonObject
        {
            ["kind"] = JsonSerializer.SerializeToNode(Kind, SettingsReader.Options),
            ["files"] = Target,
        };
        SourceChange.Merge(source, Answers);
        return source;
    }

    private byte[] Edited()
    {
        var editor = new SettingsEditor(new(site.SettingsBytes, Site.SettingsFileName));
        if (JoinsNamedSource)
        {
            editor.MergeIntoSource(named!.Number, Answers);
        }
        else
        {
            editor.AddSource(Source());
        }

        return editor.Bytes;
    }

    private SourceSettings Settings(byte[] edited) =>
        SourcePattern
            .Of(SettingsReader.Read<SiteSettings>(edited, $"The new {Site.SettingsFileName}").Sources)
            .Where(pattern => pattern.Names(Target))
            .ToList() switch
        {
            [var only] => only.Source,
            var several => throw new UsageException(
                $"{several.Count} sources would name {Target}, where one should. Correct \"files\" in {Site.SettingsFileName}, or rename the file."
            ),
        };
}

using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RabiesPipeline.Data.Fetching;
using RabiesPipeline.Data.Fetching.Http;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>
/// An address on its way into a site. It may be copied from a browser that shows the form or the server.
/// </summary>
internal sealed partial class NewAddress : NewSource
{
    private readonly Site site;
    private readonly string address;
    private readonly string? service;
    private readonly string? secret;
    private readonly IngestSettings settings;

    /// <param name="service">One of <see cref="Services"/>. Null tells it from the address.</param>
    /// <exception cref="UsageException">The address or the service is wrong.</exception>
    public NewAddress(Site site, string address, string? service, string? secret, DateTimeOffset now)
    {
        (this.site, this.address, this.secret) = (site, address, secret);
        this.service =
            service is null || Services.Contains(service)
                ? service
                : throw new UsageException($"--service takes one of {string.Join(", ", Services)}.");
        Name = Address.Parse(address)?.Authority
            ?? throw new UsageException("That is no whole address. Write one that starts with https://.");
        settings = site.Settings.Ingesting(site.Settings.LatestMonth(now), now);
    }

    public static IReadOnlyList<string> Services { get; } = ["file", "dhis2", "kobo", "odk"];

    public override string Name { get; }

    public override string Target => Unchecked().Files;

    /// <exception cref="RunException">The server cannot be asked.</exception>
    public override OpenQuestion? NextChoice()
    {
        var source = Unchecked();
        if (RemoteRules.OfAddress(source).FirstOrDefault() is ({ } key, var problem))
        {
            throw new UsageException($"\"{key}\": {problem}");
        }

        try
        {
            return Choices.Next(source, settings.Network);
        }
        catch (FetchException failure)
        {
            throw new RunException($"Nothing could be fetched from {Name}: {failure.Message}");
        }
    }

    public override MergedSite Read()
    {
        var sources = SettingsReader.Read<SiteSettings>(Edited(), $"The new {Site.SettingsFileName}").Sources;
        static string Place(SourceSettings one) =>
            StoredJson.Write(
                new
                {
                    one.Kind,
                    one.Url,
                    one.Dhis2,
                    one.Kobo,
                    one.Odk,
                    one.Where,
                    one.Sheet,
                }
            );
        return sources.SkipLast(1).Any(other => Place(other) == Place(sources[^1]))
            ? throw new UsageException($"{site.Name} has this source already. Change it in {Site.SettingsFileName}.")
            : Ingestion.PreviewFetches(settings with { Sources = [sources[^1]] });
    }

    public override IReadOnlyList<string> Add()
    {
        WriteWhole(Path.Combine(site.Folder, Site.SettingsFileName), Edited(), DateTime.UtcNow);
        var shown = Source();
        shown["url"] = Address.Origin(new(address)) + "…";
        return
        [
            $"Wrote into {Site.SettingsFileName}: {SettingsEditor.Inline(shown)}",
            $"Each run will fetch it, and store it as {Target}.",
        ];
    }

    private string Service() =>
        service
        ?? Services.Skip(1).FirstOrDefault(Answers.ContainsKey)
        ?? (
            KoboForm().IsMatch(address) ? "kobo"
            : OdkForm().IsMatch(address) ? "odk"
            : address.Contains("/dhis-web-", StringComparison.Ordinal) ? "dhis2"
            : new Uri(address) is not { Query: "", AbsolutePath: var path } || Path.HasExtension(path) ? "file"
            : Name.Contains("kobo", StringComparison.Ordinal) ? "kobo"
            : Name.Contains("odk", StringComparison.Ordinal) ? "odk"
            : (Name + path).Contains("dhis", StringComparison.Ordinal) ? "dhis2"
            : "file"
        );

    private JsonObject Source()
    {
        var kind = JsonNamingPolicy.CamelCase.ConvertName(Kind.ToString()!);
        var source = new JsonObject { ["kind"] = kind, ["url"] = address };
        var taken = site.Settings.Sources.Select(other => other.Files).ToHashSet();
        if (taken.Contains(SourceSettings.FetchedFolder + kind))
        {
            source["name"] = Enumerable
                .Range(2, taken.Count)
                .Select(number => $"{kind}-{number}")
                .First(name => !taken.Contains(SourceSettings.FetchedFolder + name));
        }

        if (secret is not null)
        {
            source["secret"] = secret;
        }

        if (Service() is not "file" and var key)
        {
            source["url"] = PastTheServer().Replace(address, "").TrimEnd('/');
            source[key] = (key, KoboForm().Match(address), OdkForm().Match(address)) switch
            {
                ("kobo", { Success: true } form, _) => new JsonObject { ["form"] = form.Groups["form"].Value },
                ("odk", _, { Success: true } form) => new JsonObject
                {
                    ["project"] = JsonNode.Parse(form.Groups["project"].Value),
                    ["form"] = Uri.UnescapeDataString(form.Groups["form"].Value),
                },
                _ => [],
            };
        }

        SourceChange.Merge(source, Answers);
        return source;
    }

    // Its keys are of the right types, and some may still be missing.
    private SourceSettings Unchecked()
    {
        var file = new SettingsFile(Encoding.UTF8.GetBytes(Source().ToJsonString()), "--set");
        return SettingsShape.Problems(file.Root, typeof(SourceSettings), "").FirstOrDefault() is ({ } path, var problem)
                ? throw new UsageException(file.Problem(path, problem))
            : file.Root.Deserialize<SourceSettings>(SettingsReader.Options) is { Url: not null } source ? source
            : throw new UsageException("--set cannot remove \"url\".");
    }

    private byte[] Edited()
    {
        var editor = new SettingsEditor(new(site.SettingsBytes, Site.SettingsFileName));
        editor.AddSource(Source());
        return editor.Bytes;
    }

    [GeneratedRegex("/(#/forms|api/v2/assets)/(?<form>[A-Za-z0-9]+)")]
    private static partial Regex KoboForm();

    [GeneratedRegex(@"/projects/(?<project>[1-9][0-9]{0,8})/forms/(?<form>[^/?#]+?)(\.svc)?([/?#]|$)")]
    private static partial Regex OdkForm();

    [GeneratedRegex(@"((?<!/)/((api|v1|projects|apps)(/|$)|dhis-web-)|[?#]).*")]
    private static partial Regex PastTheServer();
}

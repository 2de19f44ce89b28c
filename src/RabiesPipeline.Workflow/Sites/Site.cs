using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>A site's folder, with its settings as they were when it was loaded.</summary>
public sealed class Site
{
    public const string SettingsFileName = "pipeline.json";

    private Site(string folder, byte[] settingsBytes)
    {
        Folder = folder;
        SettingsBytes = settingsBytes;
        Settings = SettingsReader.Read<SiteSettings>(settingsBytes, Path.Combine(folder, SettingsFileName));
        Logo = Settings.Bulletin.Logo is { } logo
            ? SettingsReader.Load(
                Path.Combine(folder, logo),
                $"Put the logo there, or correct \"bulletin.logo\" in {SettingsFileName}."
            )
            : null;
    }

    public string Name => Home.NameOf(Folder);

    public string Folder { get; }

    public SiteSettings Settings { get; }

    internal string Inbox => Path.Combine(Folder, "inbox");

    internal byte[] SettingsBytes { get; }

    /// <summary>The settings as a run stores and uses them.</summary>
    internal byte[] StoredSettings => field ??= Secrets.LeftOutOf(SettingsBytes);

    internal byte[]? Logo { get; }

    internal static Site Load(string folder) =>
        new(
            Path.GetFullPath(folder),
            SettingsReader.Load(
                Path.Combine(Path.GetFullPath(folder), SettingsFileName),
                "A site's folder must hold one: `rabies init NAME` makes a commented example."
            )
        );

    /// <exception cref="UsageException">The site has no inbox, and needs one.</exception>
    internal void RequireInbox()
    {
        if (!Directory.Exists(Inbox) && Settings.Sources.Any(source => source.Url is null))
        {
            throw new UsageException($"There is no folder {Inbox}. Make it, and put the site's files in it.");
        }
    }
}

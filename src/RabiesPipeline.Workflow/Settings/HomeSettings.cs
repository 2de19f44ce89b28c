using System.Text.Json;
using System.Text.Json.Serialization;
using RabiesPipeline.Workflow.Delivery;
using RabiesPipeline.Workflow.Scheduling;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Settings;

/// <summary>
/// A home's <c>appsettings.json</c>: the settings of the installation, as opposed to those of a site.
/// </summary>
public sealed record HomeSettings
{
    public const string FileName = "appsettings.json";

    private static readonly (string Key, string Variable)[] MailSecretKeys =
    [
        ("password", MailSettings.PasswordVariable),
        ("clientSecret", OAuthSettings.ClientSecretVariable),
        ("refreshToken", OAuthSettings.RefreshTokenVariable),
    ];

    /// <summary>Serilog's own section, in Serilog's own spelling.</summary>
    [JsonPropertyName("Serilog")]
    public JsonElement? Serilog { get; init; }

    public MailSettings? Mail { get; init; }

    public ServeSettings Serve { get; init; } = new();

    /// <summary>The file is optional.</summary>
    /// <exception cref="UsageException">A setting is wrong.</exception>
    public static HomeSettings Load(Home home)
    {
        var path = Path.Combine(home.Folder, FileName);
        if (!File.Exists(path))
        {
            return new();
        }

        // Before the other checks, whose messages quote the wrong value.
        var file = new SettingsFile(SettingsReader.Load(path, "Try again."), path);
        var mail = Under(file.Root, "mail").ToList();
        mail.AddRange([.. mail.SelectMany(section => Under(section, "oauth"))]);
        foreach (var (key, variable) in MailSecretKeys)
        {
            if (mail.Exists(section => Under(section, key).Any()))
            {
                throw new UsageException(
                    $"{path} holds a mail {key}. Remove it, and put it in the environment variable {variable}."
                );
            }
        }

        return SettingsReader.Read<HomeSettings>(file);
    }

    private static IEnumerable<JsonElement> Under(JsonElement parent, string key) =>
        parent.ValueKind == JsonValueKind.Object
            ? parent
                .EnumerateObject()
                .Where(entry => entry.Name.Equals(key, StringComparison.OrdinalIgnoreCase))
                .Select(entry => entry.Value)
            : [];
}

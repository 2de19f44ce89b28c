using System.Text.Json;
using Microsoft.Extensions.Configuration;
using RabiesPipeline.Workflow;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Logging;

/// <summary>The settings of the installation, as opposed to those of a site.</summary>
internal static class AppSettings
{
    public const string FileName = "appsettings.json";

    /// <summary>The home's file, which is optional.</summary>
    /// <exception cref="UsageException">It is not valid JSON.</exception>
    public static IConfigurationRoot Load(Home home)
    {
        var path = Path.Combine(home.Folder, FileName);
        try
        {
            return File.Exists(path) ? Read(File.OpenRead(path)) : new ConfigurationBuilder().AddInMemoryCollection().Build();
        }
        catch (Exception failure) when (failure is JsonException or FormatException)
        {
            var line = failure is JsonException { LineNumber: { } number } ? $", line {number + 1}" : string.Empty;
            throw new UsageException($"{path}{line}: this is not valid JSON. Look for a missing comma, quote or bracket, or a key given twice.");
        }
    }

    /// <summary>The file that ships inside the program.</summary>
    public static IConfigurationRoot Defaults() => Read(typeof(AppSettings).Assembly.GetManifestResourceStream(FileName)!);

    private static IConfigurationRoot Read(Stream stream)
    {
        using (stream)
        {
            return new ConfigurationBuilder().AddJsonStream(stream).Build();
        }
    }
}

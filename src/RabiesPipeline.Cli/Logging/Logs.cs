using System.Text.Json;
using Microsoft.Extensions.Configuration;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Workflow;
using RabiesPipeline.Workflow.Settings;
using RabiesPipeline.Workflow.Sites;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Settings.Configuration;

namespace RabiesPipeline.Cli.Logging;

/// <summary>Builds the logger from the <c>Serilog</c> section of <c>appsettings.json</c>.</summary>
internal static class Logs
{
    private const string Section = "Serilog";

    /// <summary>
    /// Each of the user's parts, such as <c>WriteTo</c>, replaces the built-in one. Log files are relative to the home.
    /// </summary>
    public static Logger Create(HomeSettings settings, Home home)
    {
        using var builtIn = typeof(Logs).Assembly.GetManifestResourceStream(HomeSettings.FileName)!;
        using var given = new MemoryStream(JsonSerializer.SerializeToUtf8Bytes(new { settings.Serilog }));
        var parts = Parts(given).UnionBy(Parts(builtIn), part => part.Key, StringComparer.OrdinalIgnoreCase);
        var merged = new ConfigurationBuilder()
            .AddInMemoryCollection(
                parts.SelectMany(part => part.AsEnumerable()).Where(entry => entry.Value is not null)
            )
            .Build();
        foreach (var sink in merged.GetSection($"{Section}:WriteTo").GetChildren())
        {
            if (sink["Args:path"] is { } path)
            {
                sink["Args:path"] = Path.Combine(home.Folder, Environment.ExpandEnvironmentVariables(path));
            }

            // Standard output is for results alone.
            if (string.Equals(sink["Name"] ?? sink.Value, "Console", StringComparison.OrdinalIgnoreCase))
            {
                sink.Value = null;
                sink["Name"] = "Console";
                sink["Args:standardErrorFromLevel"] = nameof(LogEventLevel.Verbose);
            }
        }

        try
        {
            var sinks = new ConfigurationReaderOptions(
                typeof(ConsoleLoggerConfigurationExtensions).Assembly,
                typeof(FileLoggerConfigurationExtensions).Assembly
            );
            return new LoggerConfiguration()
                .ReadFrom.Configuration(merged, sinks)
                .Enrich.FromLogContext()
                .Enrich.With<PlainText>()
                .CreateLogger();
        }
        catch (Exception failure) when (failure is not (IOException or UnauthorizedAccessException))
        {
            throw new UsageException(
                $"{Path.Combine(home.Folder, HomeSettings.FileName)}: "
                    + $"the \"{Section}\" section cannot be used: {failure.GetBaseException().Message} "
                    + "Correct it, or remove it to get the built-in logs."
            );
        }
    }

    private static IEnumerable<IConfigurationSection> Parts(Stream json) =>
        new ConfigurationBuilder().AddJsonStream(json).Build().GetSection(Section).GetChildren();

    private sealed class PlainText : ILogEventEnricher
    {
        public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
        {
            foreach (var (name, value) in logEvent.Properties.ToList())
            {
                if (value is ScalarValue { Value: string text })
                {
                    // Quartz quotes whole exceptions in its messages. Their stack traces stay in the event's own
                    // exception.
                    logEvent.AddOrUpdateProperty(
                        new(name, new ScalarValue(Printable.Of(text.Split(Environment.NewLine + "   at ")[0])))
                    );
                }
            }
        }
    }
}

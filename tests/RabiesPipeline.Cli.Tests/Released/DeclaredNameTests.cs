using System.CommandLine;
using System.ComponentModel;
using System.Reflection;
using System.Text.RegularExpressions;
using PublicApiGenerator;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Settings;
using RabiesPipeline.Workflow.Studies;

namespace RabiesPipeline.Cli.Tests.Released;

/// <summary>The released names that can be listed without running anything.</summary>
public sealed partial class DeclaredNameTests
{
    [Theory]
    [InlineData("Statistics")]
    [InlineData("Models")]
    [InlineData("Data")]
    [InlineData("Bulletin")]
    [InlineData("Workflow")]
    [InlineData("Cli")]
    public void No_public_type_or_member_goes(string project) =>
        ReleasedList.AssertKept($"api-{project}", Declarations(Assembly.Load($"RabiesPipeline.{project}")));

    [Fact]
    public void No_command_flag_or_exit_code_goes() =>
        ReleasedList.AssertKept(
            "commands",
            [
                .. Usages(Shell.Rabies.Define(new(TextWriter.Null, TextWriter.Null, TimeProvider.System)), "rabies"),
                .. Enum.GetValues<ExitCode>().Select(code => $"exit {(int)code}: {code}"),
            ]
        );

    [Fact]
    public void No_settings_key_goes() =>
        ReleasedList.AssertKept(
            "settings",
            [
                .. JsonNames.Of(typeof(SiteSettings), SettingsReader.Options, "pipeline"),
                .. JsonNames.Of(typeof(HomeSettings), SettingsReader.Options, "appsettings"),
                .. typeof(Study)
                    .Assembly.GetTypes()
                    .Where(type => type.IsSubclassOf(typeof(Study)))
                    .SelectMany(study => JsonNames.Of(study, SettingsReader.Options, study.Name)),
                .. Enum.GetValues<SourceKind>()
                    .SelectMany(kind => SourceFields.Of(kind).Select(field => $"columns of {kind}: {field}")),
            ]
        );

    // A renamed field would be read from an old store as its default, without an error.
    [Fact]
    public void No_stored_field_goes() =>
        ReleasedList.AssertKept(
            "stored-fields",
            Pipeline
                .Steps.Select(step => (step.Name, Type: step.ResultType))
                .Append((Name: "run.inbox_json", Type: typeof(InboxNotes)))
                .Append((Name: "reading.source_json", Type: typeof(SourceSettings)))
                .Append((Name: "reading.context_json", Type: typeof(ReadingContext)))
                .SelectMany(stored => JsonNames.Of(stored.Type, StoredJson.Options, stored.Name, readOnly: true))
        );

    private static IEnumerable<string> Usages(Command command, string path) =>
        [
            path,
            .. command.Arguments.Select((argument, place) => $"{path} argument {place + 1}: {argument.Name}"),
            .. command.Options.SelectMany(option =>
                option
                    .Aliases.Prepend(option.Name)
                    .Select(name => $"{path} {name}{(option.Required ? " (required)" : "")}")
            ),
            .. command.Subcommands.SelectMany(child => Usages(child, $"{path} {child.Name}")),
        ];

    /// <summary>Each line of the assembly's public C#, after the name of the type that it stands in.</summary>
    private static IEnumerable<string> Declarations(Assembly assembly)
    {
        var options = new ApiGeneratorOptions
        {
            IncludeAssemblyAttributes = false,
            TreatRecordsAsClasses = false,
            ExcludeAttributes = [typeof(DescriptionAttribute).FullName!],
        };
        var scopes = new Stack<string>();
        var previous = "";

        // The names of a tuple's elements come one to a line.
        var code = TupleNames().Replace(assembly.GeneratePublicApi(options), "");
        foreach (var line in code.Split('\n').Select(line => line.Trim()))
        {
            if (line == "{")
            {
                scopes.Push(previous.Split(" : ")[0].Split(' ')[^1]);
            }
            else if (line == "}")
            {
                scopes.Pop();
            }
            else if (
                line.Length > 0
                && (line[0] != '[' || line.Contains("TupleElementNames"))
                && !line.StartsWith("where ", StringComparison.Ordinal)
            )
            {
                previous = line;
                if (scopes.Count > 0)
                {
                    yield return $"{string.Join('.', scopes.Reverse())}: {line}".Replace("RabiesPipeline.", "");
                }
            }
        }
    }

    [GeneratedRegex(@"\r?\n\s*(?=""|null[,}])")]
    private static partial Regex TupleNames();
}

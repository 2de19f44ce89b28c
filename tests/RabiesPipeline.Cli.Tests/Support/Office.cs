using System.Text.Json;
using Microsoft.Extensions.Time.Testing;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow.Audits;

namespace RabiesPipeline.Cli.Tests.Support;

/// <summary>A home folder with a clock of its own, in which <c>rabies</c> is run within this process.</summary>
internal sealed class Office : IDisposable
{
    /// <summary>The least that a site needs. With no number of dogs, the costly steps are skipped.</summary>
    public const string CasesOnly = """{ "sources": [ { "kind": "cases", "files": "cases*" } ] }""";

    /// <summary>Synthetic: four cases in the first quarter of 2024, none of them in February.</summary>
    public const string FourCases = "id,onset\n1,2024-01-10\n2,2024-01-22\n3,2024-03-03\n4,2024-03-18\n";

    public TemporaryFolder Home { get; } = new();

    /// <summary>Starts on the day of the run for March 2024.</summary>
    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2024, 4, 5, 6, 0, 0, TimeSpan.Zero));

    /// <summary>What a person types at the next commands. Null where there is no terminal.</summary>
    public TextReader? Keyboard { get; set; }

    /// <summary>Null keeps no program in the home.</summary>
    public ProgramFiles? Program { get; init; }

    /// <summary>Stands in for the user's profile.</summary>
    public string? Profile { get; set; }

    public Printed Rabies(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        var code = Shell.Rabies.Run(
            [.. arguments, "--home", Home.Root],
            new Terminal(output, error, Clock)
            {
                In = Keyboard,
                Program = Program,
                Profile = Profile,
            }
        );
        return new(code, output.ToString(), error.ToString());
    }

    /// <summary>Makes a site whose inbox holds <c>cases.csv</c>.</summary>
    public Office WithSite(string site, string settings = CasesOnly, string cases = FourCases)
    {
        Settle(site, settings);
        Drop(site, "cases.csv", cases);
        return this;
    }

    public void Settle(string site, string settings) => Home.Write($"pipelines/{site}/pipeline.json", settings);

    /// <summary>Saves a file in a site's inbox, stamped with this office's clock, and returns its path.</summary>
    public string Drop(string site, string file, string text)
    {
        var path = Home.Write($"pipelines/{site}/inbox/{file}", text);
        File.SetLastWriteTimeUtc(path, Clock.GetUtcNow().UtcDateTime);
        return path;
    }

    /// <summary>The path of a published file.</summary>
    public string Report(string site, string month, string file) => Home[$"reports/{site}/{month}/{file}"];

    public JsonElement Summary(string site, string month) =>
        JsonElement.Parse(File.ReadAllText(Report(site, month, "summary.json")));

    public void Dispose() => Home.Dispose();
}

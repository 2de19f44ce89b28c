using System.Text;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Audits;

namespace RabiesPipeline.Cli.Tests.Audits;

/// <summary>
/// A home in which another build published two months and was then uninstalled. That build is this one with a phrase
/// of <c>summary.json</c> in capitals, so the two give other results.
/// </summary>
public sealed class EarlierBuild : IDisposable
{
    private readonly TemporaryFolder machine = new();

    public EarlierBuild()
    {
        Office.Profile = machine["profile"];
        if (!OperatingSystem.IsLinux())
        {
            return;
        }

        foreach (var name in Later.Names)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(machine[$"tool/{name}"])!);
            File.Copy(Path.Combine(AppContext.BaseDirectory, name), machine[$"tool/{name}"]);
        }

        var phrase = Phrasebook.For(Language.En).Say(new Notice("deliver.noRecipients"))[..12];
        var library = File.ReadAllBytes(machine["tool/RabiesPipeline.Bulletin.dll"]);
        Encoding
            .UTF8.GetBytes(phrase.ToUpperInvariant())
            .CopyTo(library, library.AsSpan().IndexOf(Encoding.UTF8.GetBytes($"noRecipients\": \"{phrase}")) + 16);
        File.WriteAllBytes(machine["tool/RabiesPipeline.Bulletin.dll"], library);
        machine.Write("tool/notes.txt", "No part of the program.");
        foreach (var month in new[] { "2024-02", "2024-03" })
        {
            var command = Tool.Command(Office.Home.Root, "run", "town", "--month", month);
            command.ArgumentList[0] = machine["tool/RabiesPipeline.Cli.dll"];
            command.Environment.Remove(ProgramFiles.KeepVariable);
            command.Environment["XDG_DATA_HOME"] = Office.Profile;
            command.Run().Exits(0);
        }

        Directory.Move(machine["tool"], Uninstalled);
    }

    internal static ProgramFiles Later { get; } = new(AppContext.BaseDirectory, "RabiesPipeline.Cli");

    internal Office Office { get; } = new Office { Program = Later }.WithSite("town");

    internal string Uninstalled => machine["shelf"];

    public void Dispose()
    {
        Office.Dispose();
        machine.Dispose();
    }
}

using System.CommandLine;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Commands;

internal sealed class RenameCommand : ISubcommand
{
    private readonly Argument<string> site = new("SITE") { Description = "The name that the site's store has now." };
    private readonly Argument<string> name = new("NAME") { Description = "The new name." };

    public Command Define() => new("rename", "Give a site another name, and keep its history.") { site, name };

    public ExitCode Run(Invocation call)
    {
        var arguments = call.Arguments;
        var moves = SiteRename.Apply(
            call.Home,
            arguments.GetRequiredValue(site),
            arguments.GetRequiredValue(name),
            call.RunOptions()
        );
        foreach (var (from, to) in moves)
        {
            call.Print($"Moved {from} to {to}.");
        }

        call.Print(
            "Change the name in any scheduled task or shared folder that uses it. `rabies serve` follows by itself."
        );
        return ExitCode.Done;
    }
}

using System.CommandLine;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Commands;

internal sealed class AcceptCommand : ISubcommand
{
    private readonly Argument<string> site = Common.Site();
    private readonly Argument<string> file = new("FILE") { Description = "The held file's name in the inbox." };
    private readonly Option<string?> reason = Common.Reason();

    public Command Define() =>
        new("accept", "Let a file count that a run has held, because it is right as it is.") { site, file, reason };

    public ExitCode Run(Invocation call)
    {
        var given = call.Arguments;
        var accepted = HeldFile.Accept(
            call.Home,
            given.GetRequiredValue(site),
            given.GetRequiredValue(file),
            given.GetValue(reason),
            call.RunOptions()
        );
        foreach (var acceptance in accepted)
        {
            call.Print($"Accepted, in spite of this: {acceptance.HeldBecause}");
        }

        call.Print("Run the month again to publish it with this file. `rabies serve` does so by itself within a day.");
        return ExitCode.Done;
    }
}

using System.CommandLine;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Commands;

internal sealed class WithdrawCommand : ISubcommand
{
    private readonly Argument<string> site = Common.Site();
    private readonly Argument<string> file = new("FILE")
    {
        Description = "The file's name in the inbox, whether or not it is still there.",
    };
    private readonly Option<bool> all = new("--all")
    {
        Description = "Every stored version of the file. Default: the newest one.",
    };
    private readonly Option<bool> undo = new("--undo") { Description = "Put back what was withdrawn." };
    private readonly Option<string?> reason = Common.Reason();

    public Command Define() =>
        new("withdraw", "Leave a wrong file out of later runs. It stays in the store for audits.")
        {
            site,
            file,
            all,
            undo,
            reason,
        };

    public ExitCode Run(Invocation call)
    {
        var arguments = call.Arguments;
        var withdrawal = new Withdrawal(
            arguments.GetRequiredValue(site),
            arguments.GetRequiredValue(file),
            arguments.GetValue(all),
            arguments.GetValue(undo),
            arguments.GetValue(reason)
        );
        var (changed, inForce) = withdrawal.Apply(call.Home, call.RunOptions());
        foreach (var version in changed)
        {
            call.Print(
                $"{(withdrawal.Undo ? "Put back" : "Withdrew")} {version.File.Name} as saved on "
                    + $"{version.Arrival.SavedOn:O} ({version.File.Sha256[..12]})."
            );
        }

        call.Print(
            $"Versions of it that still count: {inForce}. "
                + $"Run a month again to publish it {(withdrawal.Undo ? "with" : "without")} this."
        );
        return ExitCode.Done;
    }
}

using System.CommandLine;
using RabiesPipeline.Cli.Commands;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Workflow;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Shell;

/// <summary>
/// The <c>rabies</c> command. It is the one place where a failure becomes a message and an exit code.
/// </summary>
internal static class Rabies
{
    public static int Run(IReadOnlyList<string> args, Terminal terminal)
    {
        var root = Define(terminal);
        var parsed = root.Parse(args.Count == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command =
                parsed.CommandResult.Command == root ? "rabies" : $"rabies {parsed.CommandResult.Command.Name}";
            Report(
                terminal,
                string.Join(
                    '\n',
                    parsed
                        .Errors.Select(error => error.Message)
                        .Distinct()
                        .Append($"`{command} --help` shows how to use it.")
                )
            );
            return (int)ExitCode.WrongUsage;
        }

        var code = parsed.Invoke(
            new()
            {
                Output = terminal.Out,
                Error = terminal.Error,
                ProcessTerminationTimeout = null,
            }
        );
        return args.Count == 0 ? (int)ExitCode.WrongUsage : code;
    }

    /// <summary>The command with all its subcommands and flags.</summary>
    public static Command Define(Terminal terminal)
    {
        var home = new Option<string>("--home")
        {
            Description =
                "The folder that holds appsettings.json, pipelines/, data/, logs/ and reports/. "
                + "Default: the current folder.",
            HelpName = "DIR",
            Recursive = true,
        };
        var root = new Command("rabies", "Turns rabies surveillance files into a monthly bulletin.")
        {
            home,
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };
        foreach (var subcommand in Subcommands())
        {
            var command = subcommand.Define();
            command.SetAction(arguments => (int)Invoke(subcommand, arguments, arguments.GetValue(home), terminal));
            root.Add(command);
        }

        return root;
    }

    private static ISubcommand[] Subcommands() =>
        [
            new InitCommand(),
            new AddCommand(),
            new CheckCommand(),
            new RunCommand(),
            new AuditCommand(),
            new AcceptCommand(),
            new WithdrawCommand(),
            new EraseCommand(),
            new StatusCommand(),
            new ServeCommand(),
            new BackupCommand(),
            new RestoreCommand(),
            new RenameCommand(),
            new BacktestCommand(),
            new RegressCommand(),
            new StudyCommand(),
        ];

    private static ExitCode Invoke(ISubcommand subcommand, ParseResult arguments, string? home, Terminal terminal)
    {
        using var call = new Invocation(arguments, new Home(string.IsNullOrEmpty(home) ? "." : home), terminal);
        try
        {
            return subcommand.Run(call);
        }
        catch (Exception failure)
        {
            call.LogFailure(failure);
            Report(terminal, Failures.Explain(failure));
            return failure is UsageException ? ExitCode.WrongUsage : ExitCode.Failed;
        }
    }

    private static void Report(Terminal terminal, string message) =>
        terminal.Error.WriteLine(
            "error: " + string.Join(terminal.Error.NewLine + "       ", message.Split('\n').Select(Printable.Of))
        );
}

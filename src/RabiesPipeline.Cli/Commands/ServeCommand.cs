using System.CommandLine;
using RabiesPipeline.Cli.Serving;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow;

namespace RabiesPipeline.Cli.Commands;

internal sealed class ServeCommand : ISubcommand
{
    private readonly Option<int?> threads = Common.Threads();

    public Command Define() =>
        new("serve", "Run every site under pipelines/ on its schedule, until stopped.") { threads };

    public ExitCode Run(Invocation call)
    {
        if (!Directory.Exists(call.Home.Folder))
        {
            throw new UsageException($"There is no folder {call.Home.Folder}. Check --home.");
        }

        var options = call.RunOptions(call.Arguments.GetValue(threads));

        // Now, before an upgrade can replace the files of the running program.
        _ = options.Program?.Hash;

        // Nobody watches the steps, and a site that is busy is checked again later, without waiting.
        Server
            .Run(
                call,
                new(options.Clock, options.Log)
                {
                    Threads = options.Threads,
                    Mail = call.Mail,
                    Program = options.Program,
                    Profile = options.Profile,
                    Patience = TimeSpan.Zero,
                }
            )
            .GetAwaiter()
            .GetResult();
        return ExitCode.Done;
    }
}

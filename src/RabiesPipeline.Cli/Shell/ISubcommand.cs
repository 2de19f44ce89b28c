using System.CommandLine;

namespace RabiesPipeline.Cli.Shell;

/// <summary>One of the words that can follow <c>rabies</c>.</summary>
internal interface ISubcommand
{
    /// <summary>Its name, help, arguments and options.</summary>
    Command Define();

    /// <summary>
    /// Throws a <c>UsageException</c> for exit code 2. Whatever else it throws is reported with exit code 1.
    /// </summary>
    ExitCode Run(Invocation call);
}

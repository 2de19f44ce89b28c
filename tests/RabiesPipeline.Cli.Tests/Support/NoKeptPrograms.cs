using System.Runtime.CompilerServices;
using RabiesPipeline.Workflow.Audits;

namespace RabiesPipeline.Cli.Tests.Support;

/// <summary>Spares the processes that tests start from packing the program into each temporary home.</summary>
internal static class NoKeptPrograms
{
    [ModuleInitializer]
    public static void ForEveryProcess() => Environment.SetEnvironmentVariable(ProgramFiles.KeepVariable, "no");
}

using System.Text;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow.Audits;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return Rabies.Run(
    args,
    new Terminal(Console.Out, Console.Error, TimeProvider.System)
    {
        IsInteractive = !Console.IsErrorRedirected,
        In = Console.IsInputRedirected ? null : Console.In,
        Program =
            Environment.GetEnvironmentVariable(ProgramFiles.KeepVariable) == "no"
                ? null
                : new(AppContext.BaseDirectory, typeof(Rabies).Assembly.GetName().Name!),
    }
);

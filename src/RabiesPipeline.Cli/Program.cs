using System.Text;
using RabiesPipeline.Cli.Shell;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return Rabies.Run(
    args,
    new Terminal(Console.Out, Console.Error, TimeProvider.System)
    {
        IsInteractive = !Console.IsErrorRedirected,
        In = Console.IsInputRedirected ? null : Console.In,
    }
);

using System.Globalization;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;
using Spectre.Console;

namespace RabiesPipeline.Cli.Shell;

/// <summary>A line for each step as it ends and, on a terminal, a spinner while it works.</summary>
internal sealed class TerminalProgress(Terminal terminal) : IRunProgress
{
    private readonly IAnsiConsole? console = terminal.IsInteractive
        ? AnsiConsole.Create(
            new() { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes }
        )
        : null;

    public T While<T>(string doing, Func<T> work) =>
        console is { Profile.Capabilities.Ansi: true } ? console.Status().Start(doing, _ => work()) : work();

    public void Ended(StepEnding step, TimeSpan took)
    {
        var (word, colour) = step.Status switch
        {
            StepStatus.Done => ("done", Color.Green),
            StepStatus.Skipped => ("skipped", Color.Yellow),
            _ => ("failed", Color.Red),
        };
        var reason = step.Reason is null ? string.Empty : "  " + Printable.Of(Invocation.English.Say(step.Reason));
        terminal.Error.Write($"  {step.Name, -10} ");
        if (console is null)
        {
            terminal.Error.Write($"{word, -7}");
        }
        else
        {
            console.Write(new Text($"{word, -7}", colour));
        }

        terminal.Error.WriteLine(string.Create(CultureInfo.InvariantCulture, $" {took.TotalSeconds, 5:0.0} s{reason}"));
    }
}

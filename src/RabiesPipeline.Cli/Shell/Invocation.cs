using System.CommandLine;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Cli.Logging;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Delivery;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Settings;
using RabiesPipeline.Workflow.Sites;
using Serilog;

namespace RabiesPipeline.Cli.Shell;

/// <summary>One use of a command: its arguments, its home, and where its output goes.</summary>
internal sealed class Invocation(ParseResult arguments, Home home, Terminal terminal) : IDisposable
{
    private HomeSettings? settings;
    private Serilog.Core.Logger? log;

    public static Phrasebook English => Phrasebook.For(Language.En);

    public ParseResult Arguments => arguments;

    public Home Home => home;

    public Terminal Terminal => terminal;

    /// <summary>The home's <c>appsettings.json</c>.</summary>
    public HomeSettings Settings => settings ??= HomeSettings.Load(home);

    /// <summary>Made on first use, so that a command that only reads leaves no log folder behind.</summary>
    public ILogger Log => log ??= Logs.Create(Settings, home);

    /// <summary>Null where no mail server is set.</summary>
    public MailServer? Mail =>
        Settings.Mail is { } mail ? MailServer.Of(mail, Environment.GetEnvironmentVariable) : null;

    /// <summary>
    /// A line of the result. Control characters in users' text are printed visibly, so that the terminal does not act
    /// on them.
    /// </summary>
    public void Print(string line = "") => terminal.Out.WriteLine(Printable.Of(line));

    /// <summary>A line for the person watching, which is no part of the result.</summary>
    public void Remark(string line) => terminal.Error.WriteLine(Printable.Of(line));

    /// <summary>What the person types. Null where nobody is there.</summary>
    public string? Ask(string prompt)
    {
        terminal.Out.Write(terminal.In is null ? "" : Printable.Of(prompt));
        return terminal.In?.ReadLine()?.Trim();
    }

    public RunOptions RunOptions(int? threads = null) =>
        new(terminal.Clock, Log)
        {
            Threads = threads ?? Environment.ProcessorCount,
            Progress = new TerminalProgress(terminal),
            Program = terminal.Program,
            Profile = terminal.Profile,
        };

    /// <summary>
    /// Keeps the details of a failure where a log is already open. The console has had its own message.
    /// </summary>
    public void LogFailure(Exception failure) =>
        log?.Information(failure, "The command stopped: {Error}", failure.Message);

    public void Dispose()
    {
        try
        {
            log?.Dispose();
        }
        catch (IOException failure)
        {
            // Closing writes what a full disk has held back.
            Remark($"warning: the log is incomplete: {failure.Message}");
        }
    }
}

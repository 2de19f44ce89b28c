using System.CommandLine;
using RabiesPipeline.Cli.Printing;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Workflow;
using RabiesPipeline.Workflow.Checks;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Commands;

internal sealed class CheckCommand : ISubcommand
{
    private readonly Argument<string> subject = new("SITE_OR_FILE")
    {
        Description = "A site, or one file with --kind.",
    };
    private readonly Option<string?> kind = Common.Kind();
    private readonly Option<DateOrder?> dateOrder = new("--date-order")
    {
        Description = "A file's dateOrder.",
        HelpName = "dayFirst|monthFirst",
    };
    private readonly Option<Month?> month = Common.Month(
        "Read a site up to this month. Default: the month that run would take."
    );
    private readonly Option<bool> json = Common.Json();

    public Command Define() =>
        new("check", "Read a site's inbox and servers, or one file, and say what was understood. Stores nothing.")
        {
            subject,
            kind,
            dateOrder,
            month,
            json,
        };

    public ExitCode Run(Invocation call)
    {
        var path = call.Arguments.GetRequiredValue(subject);
        var read = call.Arguments.GetValue(kind) is { } fileKind
            ? ReadFile(call, path, fileKind)
            : ReadSite(call, path);
        if (call.Arguments.GetValue(json))
        {
            call.Terminal.Out.Write(CheckJson.Of(read));
        }
        else
        {
            ReadingPrinter.PrintInFull(call, read);
        }

        return ReadingPrinter.RemarkOnRefusals(call, read) ? ExitCode.Failed : ExitCode.Done;
    }

    private MergedSite ReadSite(Invocation call, string site) =>
        File.Exists(site)
            ? throw new UsageException($"{site} is a file. Say what it holds with --kind: {Common.Kinds}.")
        : call.Arguments.GetValue(dateOrder) is not null
            ? throw new UsageException(
                "--date-order is for one file. For a site, set \"dateOrder\" on the source in pipeline.json."
            )
        : SiteSnapshot.Of(call.Home.Load(site), call.Terminal.Clock.GetUtcNow(), call.Arguments.GetValue(month)).Merged;

    private MergedSite ReadFile(Invocation call, string path, string kindName)
    {
        var fileKind = Common.KindOf(kindName);
        if (path.Contains("://", StringComparison.Ordinal))
        {
            throw new UsageException("To see how an address is read, run: rabies add SITE URL");
        }

        if (!File.Exists(path))
        {
            throw new UsageException(
                Directory.Exists(path)
                    ? $"{path} is a folder. Leave out --kind to check a site."
                    : $"There is no file {path}. Check the path."
            );
        }

        var source = new SourceSettings
        {
            Kind = fileKind,
            Files = Path.GetFileName(path),
            DateOrder = call.Arguments.GetValue(dateOrder),
        };
        return Ingestion.Preview(path, source, new(DateOnly.FromDateTime(call.Terminal.Clock.GetLocalNow().DateTime)));
    }
}

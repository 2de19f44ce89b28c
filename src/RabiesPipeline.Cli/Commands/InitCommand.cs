using System.CommandLine;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Commands;

internal sealed class InitCommand : ISubcommand
{
    private readonly Argument<string> name = new("NAME") { Description = "The new site's folder under pipelines/." };
    private readonly Option<bool> example = new("--example")
    {
        Description = "Fill it with the synthetic example, in place of blank templates.",
    };

    public Command Define() =>
        new("init", "Make a site: a commented pipeline.json and blank templates.") { name, example };

    public ExitCode Run(Invocation call)
    {
        var site = call.Arguments.GetRequiredValue(name);
        var isExample = call.Arguments.GetValue(example);
        var folder = NewSite.Create(call.Home, site, isExample);
        call.Print(folder);
        call.Remark(
            isExample
                ? $"This site's data are synthetic. Next: rabies run {site}"
                : $"Fill in the templates in {Path.Combine(folder, "inbox")}, or put your own files there. "
                    + $"Next: rabies check {site}"
        );
        return ExitCode.Done;
    }
}

using System.CommandLine;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow;
using RabiesPipeline.Workflow.Studies;

namespace RabiesPipeline.Cli.Commands;

internal sealed class StudyCommand : ISubcommand
{
    private readonly Argument<string> file = new("FILE.json")
    {
        Description = "A study file, such as a copy of one in pipelines/studies.",
    };
    private readonly Option<string> folder = new("--out")
    {
        Description = "The folder for the PDF and the CSV files.",
        HelpName = "DIR",
        Required = true,
    };
    private readonly Option<int?> threads = Common.Threads();

    public Command Define() =>
        new("study", "Answer a what-if from parameters alone: tables as CSV and a short PDF.")
        {
            file,
            folder,
            threads,
        };

    public ExitCode Run(Invocation call)
    {
        var study = call.Arguments.GetRequiredValue(file);
        var output = call.Arguments.GetRequiredValue(folder);
        if (string.IsNullOrWhiteSpace(study) || string.IsNullOrWhiteSpace(output))
        {
            throw new UsageException(
                "Name both the study file and the folder for its results: rabies study FILE.json --out DIR"
            );
        }

        foreach (
            var written in StudyFile.Run(study, output, call.Arguments.GetValue(threads) ?? Environment.ProcessorCount)
        )
        {
            call.Print(written);
        }

        return ExitCode.Done;
    }
}

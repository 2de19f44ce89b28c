using System.Text;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Outputs;

/// <summary>The files for scripts. They are published even when the bulletin fails.</summary>
internal static class DataFiles
{
    public static IEnumerable<OutputFile> Of(StepContext context)
    {
        yield return new("summary.json", Encoding.UTF8.GetBytes(Summary.Of(context)));
    }
}

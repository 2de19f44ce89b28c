using System.ComponentModel;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Studies;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Workflow.Studies;

/// <summary>
/// One kind of study: the keys of its file, and how to run it. A new kind is a record that derives from this, with one
/// line in <see cref="StudyFile"/>.
/// </summary>
internal abstract record Study
{
    [Description("Which model the study runs.")]
    public string Kind { get; init; } = "";

    [Description("The title of the PDF.")]
    public string? Title { get; init; }

    [Description("Where the model and its values come from, printed under the title.")]
    public string? Source { get; init; }

    [Description("The language of the PDF.")]
    public Language Language { get; init; }

    [Description("The paper size of the PDF.")]
    public Paper Paper { get; init; }

    [Description("Starts the random numbers. The same file always gives the same results.")]
    public long Seed { get; init; } = 1;

    public abstract StudyReport Run(Phrasebook book, int threads);
}

using System.Text.Json;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>What a step may look at.</summary>
internal sealed class StepContext(
    RunBasis basis,
    IReadOnlyList<(IStep Step, StepRecord Record)> earlier,
    string step,
    int threads
)
{
    public RunBasis Basis => basis;

    public SiteData Data => basis.Site.Data;

    public SiteFacts Facts => basis.Shared.Facts;

    public SiteSettings Settings => basis.Settings;

    public Month Month => basis.Header.Month;

    /// <summary>The site's name as the bulletin prints it.</summary>
    public string Title => Settings.Name ?? basis.Header.Site;

    /// <summary>
    /// This step's own. It is the same every month, so results change with the data and not with the draws.
    /// </summary>
    public Seed Seed => SeedOf(basis.Header.Seed, step);

    /// <summary>May change how long a step takes, and never what it gives.</summary>
    public int Threads => threads;

    /// <summary>The months published before this run, in month order.</summary>
    public IReadOnlyList<PublishedMonth> History => basis.History;

    /// <summary>How this run's earlier steps ended.</summary>
    public IReadOnlyList<StepEnding> Endings => [.. earlier.Select(entry => entry.Record.Ending())];

    /// <summary>The seed that a step has at a site with this <c>seed</c> setting.</summary>
    public static Seed SeedOf(long siteSeed, string step) => new Seed(unchecked((ulong)siteSeed)).For(step);

    /// <summary>
    /// An earlier step's result in this run, or null where it was skipped or failed. It is read back from its stored
    /// form, so a later step can use nothing that an audit would lack.
    /// </summary>
    public T? Earlier<T>()
        where T : class =>
        earlier.FirstOrDefault(entry => entry.Step.ResultType == typeof(T)).Record is { Status: StepStatus.Done } record
            ? JsonSerializer.Deserialize<T>(record.Json, StoredJson.Options)
            : null;

    /// <summary>A result as it was published for the month before, or null.</summary>
    public T? LastMonth<T>()
        where T : class => History is [.., var last] && last.Month == Month - 1 ? last.Result<T>() : null;
}

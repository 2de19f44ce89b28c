using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Settings;
using RabiesPipeline.Workflow.Sites;
using RabiesPipeline.Workflow.Steps;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>An earlier run, whose results are read from the store when they are asked for.</summary>
internal sealed class PublishedMonth(SiteStore store, StoredRun run)
{
    private IngestResult? ingested;

    public StoredRun Run => run;

    public Month Month => run.Header.Month;

    /// <summary>Every stored run has this result: one whose ingest fails is not stored.</summary>
    public IngestResult Ingested => ingested ??= Result<IngestResult>()!;

    /// <summary>As that run saw them.</summary>
    public MonthlyCounts Cases => Ingested.Cases;

    public DateOnly? CasesAsOf => Ingested.CasesAsOf;

    public SiteSettings Settings() =>
        SettingsReader.Read<SiteSettings>(
            store.Contents.Get(run.SettingsSha256, Site.SettingsFileName),
            $"The stored {Site.SettingsFileName} of {Month}"
        );

    public IEnumerable<string> FailedSteps() =>
        store.Runs.Steps(run).Where(step => step.Status == StepStatus.Failed).Select(step => step.Name);

    /// <summary>Null where that step was skipped or failed.</summary>
    /// <exception cref="StoreException">The stored result was altered.</exception>
    public T? Result<T>()
        where T : class
    {
        var name = Pipeline.Steps.Single(step => step.ResultType == typeof(T)).Name;
        return store.Runs.Step(run, name) switch
        {
            { } step when !step.IsIntact() => throw new StoreException(
                $"The stored {name} result of {Month} in {store.Path} was altered: "
                    + "it no longer matches its hash. Put the newest backup of the store in its place."
            ),
            { Status: StepStatus.Done } step => StoredJson.Read<T>(step.Json),
            _ => null,
        };
    }
}

using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Monitoring;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Scheduling;
using RabiesPipeline.Workflow.Sites;
using RabiesPipeline.Workflow.Steps;

namespace RabiesPipeline.Workflow.Tests.Scheduling;

public sealed class DueWorkTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly Unreliable step = new();
    private readonly List<string> published = [];
    private readonly Home home;
    private readonly RunOptions options;

    public DueWorkTests()
    {
        home = new(folder.Root);
        options = new(TimeProvider.System, Serilog.Core.Logger.None) { Steps = [new IngestStep(), step] };
        folder.Write(
            "pipelines/town/pipeline.json",
            """{ "until": "2024-03", "sources": [ { "kind": "cases", "files": "cases*" } ] }"""
        );
        Cases(inMarch: 2);
        MonthlyRun.Execute(home, home.Load("town"), new Month(2024, 1), options);
    }

    [Fact]
    public void A_failing_step_holds_back_no_month_and_makes_a_revision_only_once_it_works()
    {
        step.Fails = true;
        Assert.Equal([false, false], new[] { Look(), Look() });
        Assert.Equal(
            TroubleKind.StepFailed,
            Assert.Single(SiteStatus.Of(home, "town", DateTimeOffset.UtcNow).Problems).Kind
        );

        step.Fails = false;
        Assert.Equal([true, true], new[] { Look(), Look() });
        Assert.Equal(["2024-02.1", "2024-03.1", "2024-03.2"], published);
    }

    [Fact]
    public void Changed_data_of_a_sound_month_wait_for_the_next_firing()
    {
        Look();
        Cases(inMarch: 3);

        Look();
        Assert.Equal(["2024-02.1", "2024-03.1"], published);
        Look(isFiring: true);
        Assert.Equal("2024-03.2", published[^1]);
    }

    public void Dispose() => folder.Dispose();

    private void Cases(int inMarch) =>
        folder.Write("pipelines/town/inbox/cases.csv", $"month,count\n2024-01,1\n2024-02,0\n2024-03,{inMarch}\n");

    private bool Look(bool isFiring = false) =>
        new DueWork(home, "town", options)
        {
            IsFiring = isFiring,
            Ran = report =>
                published.AddRange(
                    report.Effect == RunEffect.Published
                        ? [$"{report.Run.Header.Month}.{report.Run.Header.Revision}"]
                        : []
                ),
        }.Do(DateTimeOffset.UtcNow);

    private sealed class Unreliable : Step<string>
    {
        public bool Fails { get; set; }

        public override string Name => "unreliable";

        public override Outcome<string> Run(StepContext context) =>
            Fails ? throw new InvalidOperationException("Out of luck.") : "done";
    }
}

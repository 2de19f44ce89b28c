using System.Text.Json.Serialization;
using RabiesPipeline.Bulletin.Monthly;
using RabiesPipeline.Bulletin.Pdf;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Costs;
using RabiesPipeline.Models.Detection;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Outlook;
using RabiesPipeline.Models.Planning;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

/// <summary>What is kept of the bulletin beside its files.</summary>
/// <param name="Subject">The bulletin's title and month, in its language.</param>
/// <param name="KeyMessages">Page 1's messages as plain text, for the mail that carries the bulletin.</param>
internal sealed record BulletinResult(string Subject, IReadOnlyList<string> KeyMessages) : IHasFiles
{
    [JsonIgnore]
    public IReadOnlyList<OutputFile> Files { get; init; } = [];
}

/// <summary>
/// Writes the PDF, and a CSV file for each of its tables and figures, from whatever the earlier steps found.
/// </summary>
internal sealed class BulletinStep : Step<BulletinResult>
{
    public override string Name => "bulletin";

    /// <summary>The month's own data and results. <c>summary.json</c> takes its headlines from the same.</summary>
    public static BulletinInput InputOf(StepContext context)
    {
        var header = context.Basis.Header;
        var ingested = context.Earlier<IngestResult>();
        return new()
        {
            Name = context.Title,
            Run = new(header.Site, header.Revision, header.Version, header.Seed, context.Basis.DataSha256),
            Data = context.Data,
            Quality = context.Basis.Site.Quality,
            CoverageTarget = context.Settings.Signals.CoverageTarget,
            Language = context.Settings.Language,
            Synthetic = context.Settings.Synthetic,
            Settings = context.Settings.Bulletin,
            Logo = context.Basis.Logo,
            Steps = context.Endings,
            RevisedMonths = ingested?.RevisedMonths ?? [],
            Changes = ingested?.Changes ?? [],
            Calibration = context.Earlier<CalibrationResult>(),
            Signals = context.Earlier<SignalsResult>(),
            Drivers = context.Earlier<DriversResult>(),
            Forecast = context.Earlier<ForecastResult>(),
            Areas = context.Earlier<AreasResult>(),
            Scenarios = context.Earlier<ScenariosResult>(),
            Agents = context.Earlier<AgentsResult>(),
            Outlook = context.Earlier<OutlookResult>(),
            Detection = context.Earlier<DetectionResult>(),
            Plan = context.Earlier<PlanResult>(),
            Costs = context.Earlier<CostsResult>(),
        };
    }

    public override Outcome<BulletinResult> Run(StepContext context)
    {
        var input = InputOf(context) with { LastCalibration = context.LastMonth<CalibrationResult>() };
        var (document, keyMessages) = MonthlyBulletin.Write(input);
        OutputFile[] workbook = input.Plan is { } plan ? [new("plan.xlsx", new PlanWorkbook(input).Bytes(plan))] : [];
        string?[] subject = [document.Title, document.Subtitle, document.Stamp];
        return new BulletinResult(string.Join(" · ", subject.OfType<string>()), keyMessages)
        {
            Files =
            [
                new(RunReport.BulletinFileName, PdfRenderer.Render(document)),
                .. document.CsvFiles(),
                .. workbook,
            ],
        };
    }
}

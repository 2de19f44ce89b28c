using RabiesPipeline.Bulletin.Monthly;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Detection;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Outlook;
using RabiesPipeline.Workflow.Delivery;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Steps;

namespace RabiesPipeline.Workflow.Outputs;

/// <summary>
/// <c>summary.json</c>: every headline number. Scripts depend on its names, so they are spelled out here and do not
/// follow those of the steps' results. A block is null where its step has no result.
/// </summary>
internal static class Summary
{
    public static string Of(StepContext context)
    {
        var english = Phrasebook.For(Language.En);
        var calibration = context.Earlier<CalibrationResult>();
        return PublishedJson.Write(
            new
            {
                Site = context.Basis.Header.Site,
                Name = context.Title,
                context.Settings.Synthetic,
                context.Month,
                context.Basis.Header.Revision,
                context.Basis.Header.Version,
                context.Basis.Header.Seed,
                Headlines = Headlines.Of(BulletinStep.InputOf(context)),
                Cases = CaseBlock.Of(context.Data.Cases),
                Parameters = calibration is null
                    ? null
                    : new
                    {
                        Mu = calibration.BackgroundDeathRate,
                        Alpha = calibration.RabiesDeathRate,
                        calibration.R0,
                        Beta = calibration.TransmissionRate,
                    },
                Pulses = (calibration?.Pulses ?? []).Select(pulse => new
                {
                    pulse.Start,
                    pulse.End,
                    pulse.Coverage,
                }),
                LongView = OutlookFiles.Block(context.Earlier<OutlookResult>()?.LongView.Result),
                Detection = context.Earlier<DetectionResult>()?.Estimate.Result?.Share,
                DogsFromPeople = calibration?.DogEstimate?.Dogs,

                // Mail goes out after this file is written, so deliver is listed only where it is known to be skipped.
                Steps = context
                    .Endings.Append(BulletinMail.WithoutRecipients(context.Settings))
                    .OfType<StepEnding>()
                    .Select(step => new
                    {
                        step.Name,
                        step.Status,
                        Reason = step.Reason is null ? null : english.Say(step.Reason),
                    }),
                Changes = context.Earlier<IngestResult>()?.Changes.Select(english.Say),
            }
        );
    }
}

using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Workflow.Settings;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Tests.Findings;

/// <summary>A site's folder, read up to a month, with what the signals and drivers steps would be given.</summary>
internal sealed class AnalysedSite
{
    private readonly SiteSettings settings;
    private readonly SiteData data;
    private readonly CalibrationResult calibration;

    public AnalysedSite(string folder, Month? month = null)
    {
        var snapshot = SiteSnapshot.Of(new Home(folder).Load(folder), new(2026, 1, 5, 23, 0, 0, TimeSpan.Zero), month);
        settings = snapshot.Settings;
        data = snapshot.Merged.Data;

        // Coverage and the share immune do not depend on transmission, so fixing that spares the fit.
        calibration = Calibrator.Run(
            data,
            settings.Parameters with
            {
                R0 = 1.2,
                ImportsPerYear = 10,
            },
            null,
            new(1),
            threads: 1
        );
    }

    public SignalsResult Signals() =>
        SignalsAnalysis.Run(data, settings.Signals, ReportingDelay.Estimate(data, []), calibration, null).Result!;

    public DriversResult Drivers(DriversSettings? instead = null) =>
        DriversAnalysis.Run(data, instead ?? settings.Drivers, calibration, ReportingDelay.Estimate(data, [])).Result!;
}

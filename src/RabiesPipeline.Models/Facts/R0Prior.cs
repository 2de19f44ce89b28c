using RabiesPipeline.Models.Calibration;

namespace RabiesPipeline.Models.Facts;

/// <summary>The lognormal prior for R₀, from which every model starts.</summary>
/// <param name="LogSd">The standard deviation of ln R₀.</param>
internal readonly record struct R0Prior(double Median, double LogSd)
{
    /// <summary>Assumed.</summary>
    public static R0Prior Default { get; } = new(1.2, 0.1);

    public static R0Prior Of(SiteParameters site) =>
        new(site.R0PriorMedian ?? Default.Median, site.R0PriorLogSd ?? Default.LogSd);
}

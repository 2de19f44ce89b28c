using System.Numerics;

namespace RabiesPipeline.Models.Forecasting.Model;

/// <summary>
/// The state of the stochastic model at the end of a month, for one particle in each lane of a vector. Each field is
/// the property of the same name in <see cref="ScalarSeivState"/>, which explains it.
/// </summary>
internal struct ParticleBlock
{
    public Vector<float> Infected;
    public Vector<float> Rabid;
    public Vector<float> LogR0;
    public Vector<float> Fluctuation;
    public Vector<float> LogMinusLogReach;
    public Vector<float> LogSaturation;
    public Vector<float> SaturationTrend;
    public Vector<float> LogImports;
    public Vector<float> LogNoiseSd;
    public Vector<float> LogSaturationStepSd;
    public Vector<float> LogExcessReportSize;
    public Vector<float> RecentInfections;
    public Vector<float> RecentRabid;
    public Vector<float> UnreportedInYear;
}

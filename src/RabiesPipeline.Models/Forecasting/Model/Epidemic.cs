using System.Numerics;

namespace RabiesPipeline.Models.Forecasting.Model;

/// <summary>The state of the stochastic model at the end of a month, for one particle in each lane.</summary>
internal struct Epidemic
{
    /// <summary>Whole dogs infected within the site and still alive: E + I.</summary>
    public Vector<float> Infected;

    /// <summary>Whole dogs that became rabid in the month, imported ones included.</summary>
    public Vector<float> Rabid;

    /// <summary>
    /// ln(R₀ − <see cref="Priors.LeastR0"/>), where R₀ is the dogs infected by a rabid dog where rabies is rare and no
    /// dog is immune.
    /// </summary>
    public Vector<float> LogExcessR0;

    /// <summary>How far ln R₀ has swung from its lasting value, for a year or two.</summary>
    public Vector<float> Swing;

    /// <summary>
    /// ln(−ln reach), where rabid dogs meet the share (1 − V/N)^reach of unprotected dogs: rabies lives on in a
    /// campaign's gaps.
    /// </summary>
    public Vector<float> LogGaps;

    /// <summary>ln K: the number of infected dogs at which transmission is halved.</summary>
    public Vector<float> LogCrowding;

    /// <summary>The monthly change in ln K that is expected to go on.</summary>
    public Vector<float> Slope;

    /// <summary>ln of the rabid dogs that arrive in a month.</summary>
    public Vector<float> LogImports;

    /// <summary>ln of the standard deviation of a month's shock to ln R.</summary>
    public Vector<float> LogShock;

    /// <summary>ln of the standard deviation of a month's step in ln K.</summary>
    public Vector<float> LogDrift;

    /// <summary>ln of the size of the negative binomial by which cases are reported.</summary>
    public Vector<float> LogReportSize;

    /// <summary>
    /// A running mean of the dogs infected in a month. This and the next two only keep count, and move nothing.
    /// </summary>
    public Vector<float> RecentInfections;

    /// <summary>A running mean of <see cref="Rabid"/>.</summary>
    public Vector<float> RecentRabid;

    /// <summary>A running mean of ln(1 + <see cref="Infected"/>) at the ends of the months before this one.</summary>
    public Vector<float> RecentLogInfected;
}

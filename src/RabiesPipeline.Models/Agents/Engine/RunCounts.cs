namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>What a run has counted. A dog that was rabid at the start is not a new case.</summary>
internal sealed class RunCounts(int periods, int zones)
{
    /// <summary>Dogs that fell ill in each period.</summary>
    public double[] Cases { get; } = new double[periods];

    public double[] Reported { get; } = new double[periods];

    /// <summary>Dogs that fell ill, by the zone of their home.</summary>
    public double[] CasesByZone { get; } = new double[zones];

    /// <summary>The days spent rabid in each period, summed over dogs.</summary>
    public double[] RabidDays { get; } = new double[periods];

    /// <summary>Cases that were imported, or descend from one that was.</summary>
    public double FromImports { get; set; }

    public double RabiesDeaths { get; set; }
}

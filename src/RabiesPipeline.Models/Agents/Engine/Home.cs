using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// A household, or a stray's den. It holds one dog at a time, and each of them is kept in the same way.
/// </summary>
/// <remarks>Laying out a ground sorts millions, so each is kept to 12 bytes.</remarks>
internal readonly struct Home(Patch patch, int plot, Roaming roaming)
{
    private readonly int plotAndRoaming = (plot << 2) | (int)roaming;

    public Patch Patch { get; } = patch;

    public int Plot => plotAndRoaming >> 2;

    public Roaming Roaming => (Roaming)(plotAndRoaming & 3);
}

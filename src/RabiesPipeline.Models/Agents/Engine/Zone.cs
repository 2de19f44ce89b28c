using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>A part of the landscape, with its own vaccination.</summary>
/// <param name="Homes">How many dogs it has room for.</param>
/// <param name="Edges">
/// Its dogs cannot cross them. Zones on one map share the map's edges, and edges that differ do not overlap.
/// </param>
/// <param name="Spacing">The side, in patches, of the square of land that each home has to itself on average.</param>
/// <param name="PlaceHome">Draws the patch of a home.</param>
internal sealed record Zone(int Homes, GridRectangle Edges, double Spacing, Func<RandomStream, Patch> PlaceHome)
{
    /// <summary>Multiplies how far its rabid dogs run and see.</summary>
    public double DistanceFactor { get; init; } = 1;
}

/// <summary>
/// How dogs are kept, and how many patches from home they go. The dogs in neither share are free-roaming.
/// </summary>
internal sealed record RoamingPattern(double ConfinedShare, double StrayShare, int RoamingRange, int StrayRange)
{
    public Roaming Draw(RandomStream random) =>
        random.Uniform() switch
        {
            var draw when draw < ConfinedShare => Roaming.Confined,
            var draw when draw < ConfinedShare + StrayShare => Roaming.Stray,
            _ => Roaming.FreeRoaming,
        };

    public int RangeOf(Roaming roaming) =>
        roaming switch
        {
            Roaming.FreeRoaming => RoamingRange,
            Roaming.Stray => StrayRange,
            _ => 0,
        };
}

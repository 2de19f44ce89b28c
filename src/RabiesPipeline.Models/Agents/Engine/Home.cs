using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// A household, or a stray's den. It holds one dog at a time, and each of them is kept in the same way.
/// </summary>
/// <param name="Plot">The number of its plot.</param>
internal readonly record struct Home(Patch Patch, int Plot, Roaming Roaming);

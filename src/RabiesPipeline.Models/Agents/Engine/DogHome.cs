using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// A household, or a stray's den. It holds one dog at a time, and each of them is kept in the same way.
/// </summary>
/// <param name="Zone">The number of its zone.</param>
internal readonly record struct DogHome(Patch Patch, int Zone, Roaming Roaming);

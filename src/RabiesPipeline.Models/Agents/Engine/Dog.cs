namespace RabiesPipeline.Models.Agents.Engine;

internal enum Infection : byte
{
    None,
    Exposed,
    Rabid,
}

/// <summary>A living dog, as it is on one day. Its home and its birthday tell it from every other.</summary>
/// <param name="Born">The day when it was born or arrived. The run starts on day 0.</param>
/// <param name="Adopted">The day when it was caught, vaccinated and confined.</param>
internal readonly record struct Dog(int Home, int Born, Infection Infection = Infection.None, int? Adopted = null);

namespace RabiesPipeline.Models.Records;

/// <summary>What a source file holds.</summary>
public enum SourceKind
{
    Cases,
    Campaigns,
    Survey,
    Population,
    Drivers,
    Humans,
    Boundaries,
}

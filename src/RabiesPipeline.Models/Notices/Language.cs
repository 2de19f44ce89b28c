namespace RabiesPipeline.Models.Notices;

/// <summary>The languages of the bulletin, by their ISO 639-1 codes.</summary>
public enum Language
{
    En,
    Es,
    Fr,
}

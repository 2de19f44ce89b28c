namespace RabiesPipeline.Data.Reading;

/// <summary>A site's <c>vocabulary</c>: its own words, added to those that the reader knows.</summary>
public sealed record VocabularySettings;

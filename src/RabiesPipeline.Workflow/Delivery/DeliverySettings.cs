namespace RabiesPipeline.Workflow.Delivery;

/// <summary>A site's <c>deliver</c> settings.</summary>
public sealed record DeliverySettings;

namespace RabiesPipeline.Models.Drivers;

public sealed record DriversSettings;

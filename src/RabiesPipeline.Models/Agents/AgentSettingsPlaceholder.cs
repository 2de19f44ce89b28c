namespace RabiesPipeline.Models.Agents;

public sealed record AgentSettings;

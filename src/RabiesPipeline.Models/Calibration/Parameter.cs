namespace RabiesPipeline.Models.Calibration;

public enum ParameterSource
{
    Estimated,
    Fixed,
    Default,
}

/// <summary>A model parameter with its 95% interval, which has no width for a fixed value.</summary>
/// <param name="Records">How many records (or months) an estimate rests on.</param>
public sealed record Parameter(double Value, double Low, double High, ParameterSource Source, int? Records = null);

using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Bulletin.Documents;

internal enum Scale
{
    Linear,

    /// <summary>Values of zero or less are drawn at the axis's lower end.</summary>
    Log,

    /// <summary>Linear, with ticks at whole numbers only.</summary>
    Counts,

    /// <summary>Calendar years.</summary>
    Years,

    /// <summary>Shares from 0 to 1, labelled as percentages.</summary>
    Shares,

    /// <summary>Positions given by <see cref="Axis.At(Month)"/>.</summary>
    Months,
}

/// <summary>
/// Without <see cref="Min"/> and <see cref="Max"/> it spans the data, and an upright linear axis includes zero.
/// </summary>
internal sealed record Axis(string Label, Scale Scale = Scale.Linear)
{
    private static readonly Month Origin = new(1, 1);

    /// <summary>A time axis, which its ticks label.</summary>
    public static Axis Months { get; } = new("", Scale.Months);

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>The position of a month's middle.</summary>
    public static double At(Month month) => month - Origin;

    public static Month MonthAt(double position) => Origin + (int)Math.Round(position);
}

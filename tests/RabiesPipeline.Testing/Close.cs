using Xunit;

namespace RabiesPipeline.Testing;

/// <summary>Assertions on numbers that come from two different calculations.</summary>
public static class Close
{
    /// <summary>Passes when the difference is within either tolerance. NaN never passes.</summary>
    public static void To(
        double expected,
        double actual,
        double relative,
        double absolute = 0,
        string what = "value"
    ) =>
        Assert.True(
            Math.Abs(actual - expected) <= Math.Max(relative * Math.Abs(expected), absolute),
            FormattableString.Invariant(
                $"{what}: expected {expected:R}, got {actual:R} (relative {relative}, absolute {absolute})"
            )
        );
}

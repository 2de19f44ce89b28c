using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Statistics.Sensitivity;

/// <summary>
/// Samples that cover each input's range evenly, whatever the number of inputs (McKay, Beckman and Conover 1979).
/// </summary>
public static class LatinHypercube
{
    /// <summary>
    /// One input's column: a value from each of <paramref name="points"/> equal parts of (0, 1), in random order.
    /// Columns from different seeds form the hypercube, so adding an input leaves the others as they were.
    /// </summary>
    public static double[] Column(int points, Seed seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(points);
        var random = seed.Stream();
        var column = new double[points];
        for (var part = 0; part < points; part++)
        {
            var place = random.Below(part + 1);
            column[part] = column[place];
            column[place] = Math.Min((part + random.Uniform()) / points, Math.BitDecrement(1.0));
        }

        return column;
    }
}

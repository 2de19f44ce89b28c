namespace RabiesPipeline.ExampleGenerator;

/// <summary>A district of the synthetic city, in a grid of four columns and three rows.</summary>
/// <param name="Reach">Its campaigns' coverage, relative to the city's.</param>
/// <param name="Risk">Its cases for each susceptible dog, relative to the city's.</param>
internal sealed record District(string Name, int Column, int Row, int DogsIn2018, double Reach, double Risk)
{
    public static IReadOnlyList<District> All { get; } =
    [
        new("Saltmarsh", 0, 0, 1900, 1.15, 0.02),
        new("Harbour", 1, 0, 3400, 1.05, 0.5),
        new("Southfield", 2, 0, 3900, 0.9, 1.2),
        new("Brickworks", 3, 0, 3100, 0.6, 1.8),
        new("Côte Verte", 0, 1, 2200, 1.2, 0.1),
        new("Old Town", 1, 1, 4300, 1.15, 0.7),
        new("Market", 2, 1, 4800, 0.95, 1.5),
        new("Millfield", 3, 1, 3600, 0.7, 1.6),
        new("Lakeside", 0, 2, 1700, 1.25, 0.02),
        new("Orchard", 1, 2, 2400, 1.15, 0.15),
        new("Northgate", 2, 2, 3300, 1.05, 0.7),
        new("Hillcrest", 3, 2, 2600, 0.9, 1.0),
    ];

    /// <summary>Dogs grow by 1.5% a year, and are counted to the nearest ten.</summary>
    public int DogsIn(int year) => (int)Math.Round(DogsIn2018 * Math.Pow(1.015, year - 2018) / 10) * 10;
}

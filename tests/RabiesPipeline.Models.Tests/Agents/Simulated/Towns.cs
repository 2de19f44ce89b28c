using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Agents.Simulated;

/// <summary>
/// Synthetic towns for the engine and the plain simulation, in metres and at 100 dogs a square kilometre.
/// </summary>
internal static class Towns
{
    public static RoamingPattern Mixed => new(0.2, 0.1, 200, 500);

    public static Biology Field { get; } =
        new()
        {
            Incubation = AgentParameters.Incubation,
            Illness = AgentParameters.Illness,
            BitesPerDay = 1.1,
            BiteRateShape = AgentParameters.BiteRateShape,
            Run = AgentParameters.RunMetres,
            Sight = 500,
            Reach = 5,
            Risk = AgentParameters.DavaoRisk with { Mean = AgentParameters.BiteRisk },
            DeathRate = 1 / 1099.0,
            ImmunityDays = 365,
        };

    /// <summary>A square cut into upright strips, which are its zones.</summary>
    public static Landscape Square(int dogs, RoamingPattern roamingPattern, int zones = 1)
    {
        var side = (int)(100 * Math.Sqrt(dogs));
        var edges = new GridRectangle(-side / 2, 7, side, side);
        var strips = Enumerable
            .Range(0, zones)
            .Select(i => edges with { Left = edges.Left + (i * side / zones), Width = side / zones });
        return new(
            [.. strips.Select(strip => new Zone(dogs / zones, edges, 100, random => strip.Pick(random.Bits())))],
            roamingPattern,
            new Seed(1)
        );
    }

    public static Pulse Campaign(int day, int days, double coverage) =>
        new(DateOnly.FromDayNumber(day), DateOnly.FromDayNumber(day + days - 1), coverage);

    /// <summary>The same pulses in every zone.</summary>
    public static Programme Vaccinating(Landscape landscape, params Pulse[] pulses) =>
        new([.. landscape.Zones.Select(_ => new VaccinationSchedule(pulses))]);

    public static Period[] Months(int count) => [.. Enumerable.Repeat(new Period(30), count)];
}

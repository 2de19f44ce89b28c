using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Agents.Twin;

/// <summary>Made-up towns for the engine and its twin, in metres and at 100 dogs a square kilometre.</summary>
internal static class Towns
{
    public static Keeping Mixed => new(0.2, 0.1, 200, 500);

    public static Biology Field { get; } =
        new()
        {
            Incubation = FieldValues.Incubation,
            Illness = FieldValues.Illness,
            BitesPerDay = 1.1,
            FuryShape = FieldValues.FuryShape,
            Run = FieldValues.RunMetres,
            Sight = 500,
            Reach = 5,
            Risk = FieldValues.DavaoRisk with { Mean = FieldValues.BiteRisk },
            DeathRate = 1 / 1099.0,
            ImmunityDays = 365,
        };

    /// <summary>A square cut into upright strips, which are its plots.</summary>
    public static Ground Square(int dogs, Keeping keeping, int plots = 1)
    {
        var side = (int)(100 * Math.Sqrt(dogs));
        var edges = new Box(-side / 2, 7, side, side);
        var strips = Enumerable
            .Range(0, plots)
            .Select(i => edges with { Left = edges.Left + (i * side / plots), Width = side / plots });
        return new(
            [.. strips.Select(strip => new Plot(dogs / plots, edges, 100, random => strip.Pick(random.Bits())))],
            keeping,
            new Seed(1)
        );
    }

    public static Pulse Campaign(int day, int days, double coverage) =>
        new(DateOnly.FromDayNumber(day), DateOnly.FromDayNumber(day + days - 1), coverage);

    /// <summary>The same pulses in every plot.</summary>
    public static Programme Vaccinating(Ground ground, params Pulse[] pulses) =>
        new([.. ground.Plots.Select(_ => new VaccinationSchedule(pulses))]);

    public static Period[] Months(int count) => [.. Enumerable.Repeat(new Period(30), count)];
}

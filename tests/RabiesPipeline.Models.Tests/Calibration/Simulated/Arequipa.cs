using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Seiv;

namespace RabiesPipeline.Models.Tests.Calibration.Simulated;

/// <summary>The published run of Raynor and others (2021), which <c>seiv_history.csv</c> solves.</summary>
internal static class Arequipa
{
    public const double Dogs = 203_183;

    public static DateOnly Introduced { get; } = new(2014, 3, 16);

    public static SeivState Start { get; } = new(Dogs - 1, 1, 0, 0);

    public static SeivRates Rates { get; } =
        new()
        {
            R0 = 1.44,
            OnsetRate = 1 / 22.3,
            RabiesDeathRate = 1 / 2.534247,
            BackgroundDeathRate = 1 / 1099.203,
            ImmunityLossRate = 1 / 365.0,
        };

    public static IReadOnlyList<Pulse> Pulses { get; } =
    [
        On(2014, 3, 16, 0.2857),
        On(2015, 3, 16, 0.4898),
        On(2016, 6, 12, 0.6148),
        On(2017, 9, 22, 0.499),
        On(2018, 8, 6, 0.5285),
        On(2019, 10, 24, 0.585),
    ];

    /// <summary>Six years, with a stop at the end of every month.</summary>
    public static SeivCourse History { get; } =
        new(
            Introduced,
            [.. SeivCourse.MonthEnds(Month.Of(Introduced), new(2020, 2)), new(2020, 3, 16)],
            DogNumbers.Constant(Dogs)
        )
        {
            Pulses = Pulses,
        };

    public static Pulse On(int year, int month, int day, double coverage) =>
        new(new(year, month, day), new(year, month, day), coverage);
}

using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;

namespace RabiesPipeline.Models.Tests.Agents.Simulated;

/// <summary>A synthetic site of equal square areas in rows, with its calibration given rather than fitted.</summary>
internal sealed record MadeUpSite
{
    public static Month First { get; } = new(2016, 1);

    public int Areas { get; init; } = 9;

    public double? Dogs { get; init; } = 9000;

    /// <summary>The side of each area. Null puts none on a map.</summary>
    public double? SideKm { get; init; } = 4;

    public int Months { get; init; } = 48;

    /// <summary>
    /// The cases of an area in a month, both counted from 0. The first area gives the whole site's where there are no
    /// areas.
    /// </summary>
    public Func<int, int, int?> Cases { get; init; } = (area, month) => (area + month) % 9 == 0 ? 1 : 0;

    /// <summary>What an area's campaign reaches each September.</summary>
    public Func<int, double> Coverage { get; init; } = _ => 0.3;

    public SiteParameters Parameters { get; init; } = new();

    public AgentSettings Settings { get; init; } = new() { Replicates = 20 };

    public static string NameOf(int area) => $"Area {area:000}";

    public AgentInputs Inputs()
    {
        var areas = Enumerable.Range(0, Areas).ToArray();
        var counted = Enumerable.Range(0, Math.Max(1, Areas)).ToArray();
        var data = new SiteData
        {
            Cases = Counts(month => Cases(0, month) is null ? null : counted.Sum(area => Cases(area, month))),
            Areas =
            [
                .. areas.Select(area => new Area(NameOf(area), Counts(month => Cases(area, month)), Shape(area), [])),
            ],
            Population =
            [
                .. areas.Select(area => new PopulationRecord
                {
                    Year = First.Year,
                    Area = NameOf(area),
                    Dogs = Dogs / Areas,
                }),
            ],
        };
        var calibration = new CalibrationResult
        {
            BackgroundDeathRate = Fixed(1 / 900.0),
            RabiesDeathRate = Fixed(1 / 2.7),
            OnsetRate = Fixed(1 / 22.3),
            ImmunityLossRate = Fixed(1 / 1095.0),
            R0 = Fixed(1.2),
            TransmissionRate = Fixed(1.2 / 2.7),
            ReportedShare = Fixed(Parameters.ReportedShare ?? 0.5),
            Dogs = Dogs,
            Pulses = Pulses(counted.Average(Coverage)),
            AreaPulses = [.. areas.Select(area => new AreaPulses(NameOf(area), Pulses(Coverage(area))))],
        };
        return new(
            data,
            Parameters,
            calibration,
            new ScenarioPlanner(null, null, calibration, data).Scenarios,
            Settings
        );
    }

    private static Parameter Fixed(double value) => new(value, value, value, ParameterSource.Fixed);

    private MonthlyCounts Counts(Func<int, int?> count) => new(First, [.. Enumerable.Range(0, Months).Select(count)]);

    private Pulse[] Pulses(double coverage) =>
        [
            .. Month
                .Range(First - 36, First + (Months - 1))
                .Where(month => month.Number == 9)
                .Select(month => new Pulse(month.FirstDay, month.FirstDay, coverage)),
        ];

    private MapPolygon[] Shape(int area)
    {
        if (SideKm is not { } side)
        {
            return [];
        }

        var (row, column) = Math.DivRem(area, (int)Math.Ceiling(Math.Sqrt(Areas)));
        var x = side * column;
        var y = side * row;
        return [new([new(x, y), new(x + side, y), new(x + side, y + side), new(x, y + side), new(x, y)], [])];
    }
}

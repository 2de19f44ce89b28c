using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Models.Outlook;
using RabiesPipeline.Models.Seiv;

namespace RabiesPipeline.Models.Tests.LongTerm;

public sealed class SeirPathTests
{
    [Fact]
    public void Paths_match_deSolve_in_both_forms_and_the_stiff_case()
    {
        var table = new ReferenceTable(Folders.Fixture("compartments/seir_paths.csv"));
        var runs = Enumerable
            .Range(0, table.Count)
            .GroupBy(row => (Form: table.Text(row, "transmission"), Beta: table.Number(row, "beta")))
            .ToArray();
        Assert.Equal(3, runs.Length);
        foreach (var run in runs)
        {
            var form = run.Key.Form == "frequency" ? Transmission.Frequency : Transmission.Density;
            var path = (SeirCases.Published with { Transmission = form, TransmissionRate = run.Key.Beta }).Path(
                new(1.03e7, 2000, 200, 2e6),
                [.. run.Select(row => table.Number(row, "time"))]
            );
            foreach (var (row, state) in run.Zip(path))
            {
                Assert.All("SEIR".Zip(state.Values()), pair =>
                    Close.To(table.Number(row, $"{pair.First}"), pair.Second, 1e-8, what: $"row {row} {pair.First}")
                );
            }
        }
    }

    [Fact]
    public void No_compartment_goes_negative() => Assert.All(SeirCases.Random(30), values =>
        {
            var dogs = values.DiseaseFree().Total;
            Assert.All(values.Path(new(dogs, 1, 0, 0), IncidenceMap.Axis(0, 5, 51)), state =>
                Assert.True(state.Values().Min() >= 0, $"{values}: {state}")
            );
        });

    [Fact]
    public void Rabies_that_dies_out_ends_at_zero_and_not_below()
    {
        var values = new SeirParameters(Transmission.Density, 160, 112, 100, 0.01, 100, 500, 2000);

        var path = values.Path(new(1e7, 2000, 200, 2e6), IncidenceMap.Axis(0, 10, 41));

        Assert.All(path.TakeLast(20), state => Assert.Equal((0, 0), (state.Exposed, state.Rabid)));
    }

    [Theory]
    [InlineData(Transmission.Density, 1e-6)]
    [InlineData(Transmission.Frequency, 3)]
    public void A_long_path_ends_at_the_closed_form_equilibrium(Transmission form, double transmission)
    {
        var values = SeirCases.Published with { Transmission = form, TransmissionRate = transmission };

        var end = values.Path(new(1e6, 10, 0, 0), [1500])[0];

        Assert.All(values.Endemic()!.Value.Values().Zip(end.Values()), pair => Close.To(pair.First, pair.Second, 1e-6));
    }

    [Theory]
    [InlineData(1.2, 365, -0.02)]
    [InlineData(1.2, 365, 0.02)]
    [InlineData(1.6, 365, -0.02)]
    [InlineData(1.6, 365, 0.02)]
    [InlineData(2, 1095, -0.02)]
    [InlineData(2, 1095, 0.02)]
    public void The_threshold_coverage_is_where_real_yearly_pulses_stop_rabies_growing(
        double r0,
        double immunityDays,
        double beyond
    )
    {
        var daily = new SeivRates
        {
            R0 = r0,
            OnsetRate = 1 / 22.3,
            RabiesDeathRate = 0.4,
            BackgroundDeathRate = 1 / 1100.0,
            ImmunityLossRate = 1 / immunityDays,
        };
        var yearly = new SeirParameters(
            Transmission.Frequency,
            1,
            365.25 * daily.TransmissionRate,
            0,
            365.25 / immunityDays,
            365.25 / 1100,
            365.25 / 22.3,
            365.25 * (0.4 + (1 / 1100.0))
        );
        var coverage = yearly.CoverageOf(yearly.ThresholdRate()) + beyond;
        var days = Enumerable.Range(2001, 9).Select(year => new DateOnly(year, 1, 1)).ToArray();
        var course = new SeivCourse(days[0], days[^2..], DogNumbers.Constant(1e9))
        {
            Pulses = [.. days.Select(day => new Pulse(day, day, coverage))],
        };

        var points = SeivModel.Solve(daily, new(1e9, 1, 0, 0), course);

        Assert.Equal(beyond < 0, points[1].State.Exposed > points[0].State.Exposed);
    }
}

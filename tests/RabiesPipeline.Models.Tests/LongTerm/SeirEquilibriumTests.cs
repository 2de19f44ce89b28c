using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.LongTerm;

public sealed class SeirEquilibriumTests
{
    [Fact]
    public void Equilibria_and_eigenvalues_match_the_reference()
    {
        var table = new ReferenceTable(Folders.Fixture("compartments/seir_equilibria.csv"));
        string[] columns = ["R0", "S", "E", "I", "R", "max_real_eigenvalue"];
        Assert.Equal(48, table.Count);
        for (var row = 0; row < table.Count; row++)
        {
            var values = SeirCases.Published with
            {
                Births = table.Number(row, "A"),
                VaccinationRate = table.Number(row, "k"),
                ImmunityLossRate = table.Number(row, "lambda"),
                TransmissionRate = table.Number(row, "beta"),
            };
            var state = values.LongRun();
            double[] found = [values.R0(), .. state.Values(), values.LeadingEigenvalue(state)];
            Assert.All(columns.Zip(found), pair =>
                Close.To(table.Number(row, pair.First), pair.Second, 1e-10, what: $"row {row} {pair.First}")
            );
        }
    }

    [Fact]
    public void Each_equilibrium_makes_the_derivatives_zero_and_has_no_negative_compartment() =>
        Assert.All(SeirCases.Random(2000), values =>
            Assert.All(new[] { values.DiseaseFree(), values.Endemic() ?? values.DiseaseFree() }, state =>
            {
                Assert.All(values.Derivatives(state).Values(), rate => Close.To(0, rate, 0, 1e-11 * values.Births));
                Assert.All(state.Values(), dogs => Assert.True(dogs >= 0));
            })
        );

    [Fact]
    public void R0_is_above_1_exactly_where_the_disease_free_state_is_unstable() =>
        Assert.All(SeirCases.Random(2000), values =>
            Assert.Equal(values.R0() > 1, values.LeadingEigenvalue(values.DiseaseFree()) > 0)
        );

    [Fact]
    public void The_quick_test_of_stability_agrees_with_the_eigenvalues() =>
        Assert.All(SeirCases.Random(2000), values =>
            Assert.All(new[] { values.DiseaseFree(), values.Endemic() ?? values.DiseaseFree() }, state =>
                Assert.Equal(values.LeadingEigenvalue(state) < 0, values.IsStableAt(state))
            )
        );

    [Fact]
    public void Rabies_lasts_wherever_R0_is_above_1() =>
        Assert.All(SeirCases.Random(20000), values => Assert.Equal(values.R0() > 1, values.YearlyCases() > 0));

    [Fact]
    public void The_Jacobian_matches_finite_differences() => Assert.All(SeirCases.Random(100), values =>
        {
            var dogs = values.DiseaseFree().Total;
            double[] state = [0.5 * dogs, 0.1 * dogs, 0.05 * dogs, 0.2 * dogs];
            var jacobian = new double[16];
            values.FillJacobian(SeirState.Of(state), jacobian);
            for (var column = 0; column < 4; column++)
            {
                double[] Moved(double by) =>
                    values.Derivatives(SeirState.Of([.. state.Select((y, i) => i == column ? y + by : y)])).Values();
                var above = Moved(1e-5 * dogs);
                var below = Moved(-1e-5 * dogs);
                Assert.All(Enumerable.Range(0, 4), row =>
                    Close.To((above[row] - below[row]) / (2e-5 * dogs), jacobian[(4 * row) + column], 1e-6, 1e-4)
                );
            }
        });

    [Fact]
    public void The_threshold_rate_brings_R0_to_1() =>
        Assert.All(SeirCases.Random(500), values =>
            Close.To(
                Math.Min(1, (values with { VaccinationRate = 0 }).R0()),
                (values with { VaccinationRate = values.ThresholdRate() }).R0(),
                1e-12
            )
        );

    [Fact]
    public void Births_drop_out_of_R0_under_frequency_dependent_transmission()
    {
        var values = SeirCases.Published with { Transmission = Transmission.Frequency, TransmissionRate = 3 };

        Assert.Equal(values.R0(), (values with { Births = 7 }).R0());
    }

    [Theory]
    [InlineData(Transmission.Density, 1e-6)]
    [InlineData(Transmission.Frequency, 2)]
    public void The_line_on_a_map_has_R0_of_1_and_parts_rabies_from_none(Transmission form, double transmission)
    {
        var held = SeirCases.Published with { Transmission = form, TransmissionRate = transmission };
        var births = IncidenceMap.Axis(0, 1e6, 21);
        var rates = IncidenceMap.Axis(0, 1, 11);

        var line = IncidenceMap.Threshold(held, (1e5, 0), (2e5, 1));
        var map = IncidenceMap.YearlyCases(held, births, rates);

        Assert.NotEmpty(line);
        Assert.All(line, point =>
            Close.To(1, (held with { Births = point.Births, VaccinationRate = point.VaccinationRate }).R0(), 1e-9)
        );
        Assert.All(Enumerable.Range(0, 11), row =>
            Assert.Equal(
                births.Select(born => born > 0 && (held with { Births = born, VaccinationRate = rates[row] }).R0() > 1),
                map[row].Select(cases => cases > 0)
            )
        );
    }

    [Fact]
    public void A_map_wholly_above_the_threshold_has_no_line() =>
        Assert.Empty(IncidenceMap.Threshold(SeirCases.Published with { TransmissionRate = 1e-3 }, (1e5, 0), (1e6, 1)));

    [Fact]
    public void Births_and_transmission_raise_R0_and_the_endemic_level_and_vaccination_lowers_them() =>
        Assert.All(
            SeirCases
                .Random(1000)
                .Where(values =>
                    values is { Transmission: Transmission.Density, VaccinationRate: > 0 } && values.R0() > 1.2
                ),
            values =>
            {
                foreach (
                    var (parameter, sign) in new[]
                    {
                        (SeirParameter.Births, 1),
                        (SeirParameter.TransmissionRate, 1),
                        (SeirParameter.VaccinationRate, -1),
                    }
                )
                {
                    var raised = values.With(parameter, 1.05 * values.Get(parameter));
                    Assert.Equal(sign, Math.Sign(raised.R0() - values.R0()));
                    Assert.Equal(sign, Math.Sign(raised.LongRun().Rabid - values.LongRun().Rabid));
                }
            }
        );

    [Fact]
    public void A_sensitivity_analysis_finds_the_published_directions()
    {
        ParameterRange[] ranges =
        [
            new(SeirParameter.Births, 1e5, 1e6),
            new(SeirParameter.TransmissionRate, 1e-7, 1e-5, Logarithmic: true),
            new(SeirParameter.VaccinationRate, 0.1, 1),
        ];

        var pulls = SeirSensitivity.Of(SeirCases.Published, ranges, 1000, new Seed(1)).Pulls;

        Assert.Equal([1, 1, -1], pulls.Select(pull => Math.Sign(pull.OnR0!.Value.Value)));
        Assert.Equal([1, 1, -1], pulls.Select(pull => Math.Sign(pull.OnRabid!.Value.Value)));
        Assert.True(-pulls[2].OnR0!.Value.Value < pulls.Take(2).Min(pull => pull.OnR0!.Value.Value));
    }

    [Fact]
    public void No_pull_on_the_level_is_given_where_rabies_always_dies_out()
    {
        var found = SeirSensitivity.Of(SeirCases.Published, [new(SeirParameter.Births, 10, 100)], 100, new Seed(1));

        Assert.Equal(0, found.EndemicShare);
        Assert.Null(Assert.Single(found.Pulls).OnRabid);
    }
}

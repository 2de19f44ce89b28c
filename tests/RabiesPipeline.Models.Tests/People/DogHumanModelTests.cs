using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Models.People;
using RabiesPipeline.Models.Tests.LongTerm;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.People;

public sealed class DogHumanModelTests
{
    private static readonly string[] Compartments = ["S", "E", "I", "R", "S1", "E1", "I1", "R1"];
    private static readonly DogHumanState Start = new(new(3.5e7, 2e5, 1e5, 2e5), new(1.29e9, 250, 89, 2e5));

    [Fact]
    public void Paths_match_deSolve()
    {
        var table = new ReferenceTable(Folders.Fixture("compartments/dog_human_paths.csv"));
        Assert.Equal(204, table.Count);
        foreach (var run in Enumerable.Range(0, table.Count).GroupBy(row => table.Number(row, "prep_rate")))
        {
            foreach (
                var (row, point) in run.Zip(
                    Published(run.Key).Path(Start, [.. run.Select(row => table.Number(row, "time"))])
                )
            )
            {
                Assert.All(Compartments.Zip(Values(point.State)), pair =>
                    Close.To(table.Number(row, pair.First), pair.Second, 1e-8, what: $"row {row} {pair.First}")
                );
            }
        }
    }

    [Fact]
    public void R0_and_the_equilibrium_match_the_reference()
    {
        var reference = JsonNode.Parse(File.ReadAllText(Folders.Fixture("compartments/values.json")))!;
        var model = Published(0.54);

        Close.To((double)reference["dog_human_R0"]!, model.R0, 1e-12);
        Assert.All(Compartments.Zip(Values(model.Endemic!.Value)), pair =>
            Close.To(
                (double)reference["dog_human_equilibrium_at_prep_0.54"]![pair.First]!,
                pair.Second,
                1e-8,
                what: pair.First
            )
        );
    }

    [Fact]
    public void Each_equilibrium_makes_the_derivatives_zero_and_has_no_negative_compartment() =>
        Assert.All(Random(1000), model =>
            Assert.All(new[] { model.DiseaseFree, model.Endemic ?? model.DiseaseFree }, state =>
            {
                Assert.All(model.Derivatives(state).Dogs.Values(), rate =>
                    Close.To(0, rate, 0, 1e-11 * model.Dogs.Births)
                );
                Assert.All(model.Derivatives(state).People.Values(), rate =>
                    Close.To(0, rate, 0, 1e-11 * model.People.Births)
                );
                Assert.True(Values(state).Min() >= 0);
            })
        );

    [Fact]
    public void R0_is_above_1_exactly_where_the_disease_free_state_is_unstable() => Assert.All(Random(300), model =>
        {
            // The equations are linear in each compartment alone, so a step of one individual gives the Jacobian's
            // column exactly.
            var free = Values(model.DiseaseFree);
            var jacobian = Matrix<double>.Build.DenseOfColumnArrays(
                Enumerable
                    .Range(0, 8)
                    .Select(column =>
                    {
                        double[] moved = [.. free.Select((count, i) => i == column ? count + 1 : count)];
                        return Values(model.Derivatives(new(SeirState.Of(moved), SeirState.Of(moved.AsSpan(4)))));
                    })
            );
            Assert.Equal(model.R0 > 1, jacobian.Evd().EigenValues.Max(value => value.Real) > 0);
            Assert.Equal(model.R0 > 1, model.Endemic is not null);
        });

    [Fact]
    public void No_compartment_goes_negative() => Assert.All(Random(20), model =>
        {
            var start = model.DiseaseFree with { Dogs = model.DiseaseFree.Dogs with { Exposed = 1 } };
            Assert.All(model.Path(start, IncidenceMap.Axis(0, 5, 21)), point =>
                Assert.True(Values(point.State).Min() >= 0)
            );
        });

    [Fact]
    public void Rabies_that_vanishes_from_dogs_can_be_followed_beside_billions_of_people()
    {
        var model = new DogHumanModel(
            new(4, 2e-11, 1000, 1000, 0, 100, 88, 1, 7),
            new(1e10, 0.0035, 0.5, 4, 0.02, 0.1, 0.01, 0.01, 5)
        );

        var end = model.Path(Start, IncidenceMap.Axis(0, 50, 201))[^1].State;

        Assert.Equal(0, end.Dogs.Rabid);
        Close.To(model.DiseaseFree.People.Total, end.People.Total, 0.01);
    }

    [Fact]
    public void More_pre_exposure_vaccination_gives_fewer_human_cases()
    {
        double[] rates = [0, 0.1, 0.54, 0.9];

        var cases = rates
            .Select(rate =>
                (Total: Published(rate).Path(Start, [50])[0].HumanCases, Published(rate).Endemic!.Value.People.Rabid)
            )
            .ToArray();

        Assert.All(cases.Zip(cases.Skip(1)), pair =>
            Assert.True(pair.Second.Total < pair.First.Total && pair.Second.Rabid < pair.First.Rabid)
        );
    }

    [Fact]
    public void Pre_exposure_courses_are_the_rate_times_the_years_lived_unprotected()
    {
        var steady = Published(0.54).Endemic!.Value;

        Close.To(0.54 * steady.People.Susceptible * 10, Published(0.54).Path(steady, [10])[0].PreExposureCourses, 1e-8);
    }

    [Fact]
    public void A_site_s_projection_has_the_mean_of_the_human_compartments()
    {
        // 10,000 rabid dogs a year, held at their equilibrium, among so many people that exposures do not deplete them.
        var settings = new PeopleSettings
        {
            ExposuresPerRabidDog = 0.386,
            TreatedShare = 0.8,
            UntreatedDeathRisk = 0.165,
            PreExposureRate = 0.3,
        };
        var dogs = Published(0).Endemic!.Value.Dogs;
        var people = new SpeciesRates(
            0,
            0.386 * 10_000 / dogs.Rabid / 1e9,
            0,
            4 * 600,
            1 / settings.ProtectionYears,
            0,
            600,
            0.165,
            50
        );
        double Cases(double rate) =>
            new DogHumanModel(Published(0).Dogs, people with { PreExposureRate = rate })
                .Path(new(dogs, new(1e9, 0, 0, 0)), [5])[0]
                .HumanCases;
        var rates = new HumanRates(new([], new(new Month(2020, 1), [0]), 1), settings, new Seed(1));

        var projected = new PeopleProjection(rates, 2, settings).Run(
            "steady",
            [
                [10_000, 10_000, 10_000, 10_000, 10_000],
            ],
            new Seed(2)
        );

        Close.To(Cases(0), projected.Total.MeanDeaths, 0.004);
        Close.To(Cases(0.3), projected.PreExposure.Toll.MeanDeaths, 0.004);
    }

    private static DogHumanModel Published(double preExposureRate) =>
        new(
            new(3e6, 1.58e-7, 0.09, 0.09, 1, 0.08, 6, 0.4, 1),
            new(1.54e7, 2.29e-12, preExposureRate, 0.54, 1, 0.0066, 6, 0.4, 1)
        );

    private static double[] Values(DogHumanState state) => [.. state.Dogs.Values(), .. state.People.Values()];

    private static IEnumerable<DogHumanModel> Random(int count) =>
        Enumerable
            .Range(0, count)
            .Select(i =>
            {
                var random = new Seed(5).For(i).Stream();
                SpeciesRates Species(double transmission) =>
                    new(
                        random.Between(100, 1e5),
                        transmission,
                        random.Between(0.01, 2),
                        random.Between(0.01, 30),
                        random.Between(0.05, 2),
                        random.Between(0.01, 0.5),
                        random.Between(2, 30),
                        random.Between(0.05, 1),
                        random.Between(0.5, 100)
                    );
                var model = new DogHumanModel(Species(1), Species(random.Between(1e-9, 1e-5)));
                return model with { Dogs = model.Dogs with { TransmissionRate = random.Between(0.2, 10) / model.R0 } };
            });
}

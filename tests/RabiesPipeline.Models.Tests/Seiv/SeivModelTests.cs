using System.Globalization;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Models.Tests.Calibration.Simulated;

namespace RabiesPipeline.Models.Tests.Seiv;

public class SeivModelTests
{
    private static readonly DateOnly Lockdown = new(2020, 3, 16);
    private static readonly SeivState AtLockdown = SeivModel
        .Solve(Arequipa.Rates, Arequipa.Start, Arequipa.History)[^1]
        .State;

    [Fact]
    public void The_published_transmission_rate_follows_from_R0() =>
        Close.To(0.581080381190508, Arequipa.Rates.TransmissionRate, 1e-14);

    [Fact]
    public void The_history_matches_deSolve() =>
        Matches(
            "seiv_history.csv",
            (_, _) => true,
            Arequipa.Rates,
            Arequipa.Start,
            days => Arequipa.History with { Stops = days }
        );

    [Theory]
    [InlineData(2.534247, 0.8)]
    [InlineData(2.534247, 0.58)]
    [InlineData(2.534247, 0)]
    [InlineData(3.7, 0.8)]
    [InlineData(3.7, 0.58)]
    [InlineData(3.7, 0)]
    public void One_year_matches_deSolve(double survivalDays, double coverage) =>
        Matches(
            "seiv_one_year.csv",
            (table, row) =>
                table.Number(row, "survival_days") == survivalDays && table.Number(row, "coverage") == coverage,
            Arequipa.Rates,
            AtLockdown,
            days =>
                new(Lockdown, days, DogNumbers.Constant(Arequipa.Dogs))
                {
                    Pulses = [Arequipa.On(2020, 10, 24, coverage)],
                    SurvivalFactor = survivalDays / 2.534247,
                }
        );

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Five_years_match_deSolve(int disruptedYears)
    {
        // These runs take 2.5 days as normal survival and keep the history's β.
        var faster = Arequipa.Rates with { RabiesDeathRate = 1 / 2.5 };
        Matches(
            "seiv_five_years.csv",
            (table, row) => table.Number(row, "disruption_years") == disruptedYears,
            faster with
            {
                R0 = faster.R0 * Arequipa.Rates.TransmissionRate / faster.TransmissionRate,
            },
            AtLockdown,
            days =>
                new(Lockdown, days, DogNumbers.Constant(Arequipa.Dogs))
                {
                    Pulses =
                    [
                        .. Enumerable
                            .Range(0, 5)
                            .Select(year => Arequipa.On(2020 + year, 9, 28, year < disruptedYears ? 0.123 : 0.58)),
                    ],
                    SurvivalFactor = 3.7 / 2.5,
                    UsualSurvivalFrom = Lockdown.AddYears(disruptedYears),
                }
        );
    }

    [Fact]
    public void Births_follow_a_growing_population_and_dilute_immunity()
    {
        PopulationRecord[] years = [new() { Year = 2020, Dogs = 1000 }, new() { Year = 2021, Dogs = 2000 }];
        var dogs = DogNumbers.Of(new(years, null), new(2020, 1), new(2021, 12))!;
        var course = new SeivCourse(new(2020, 7, 1), SeivCourse.MonthEnds(new(2021, 7), new(2021, 7)), dogs);

        var end = SeivModel.Solve(Arequipa.Rates, new(500, 0, 0, 500), course)[0].State;

        Close.To(2000, end.Dogs, 1e-12);
        Close.To(500 * Math.Exp(-396 * ((1 / 365.0) + (1 / 1099.203))), end.Immune, 1e-3);
        Assert.Equal(1000, dogs.In(new Month(2020, 2)));
    }

    [Fact]
    public void Without_transmission_every_import_that_lives_long_enough_turns_rabid()
    {
        var course = new SeivCourse(new(2020, 1, 1), [new(2022, 1, 1), new(2023, 1, 1)], DogNumbers.Constant(1e6));
        var points = SeivModel.Solve(
            Arequipa.Rates with
            {
                R0 = 0,
                ImportsPerYear = 36.525,
            },
            new(1e6, 0, 0, 0),
            course
        );
        Close.To(36.5 / (1 + (22.3 / 1099.203)), points[1].Onsets - points[0].Onsets, 1e-5);
    }

    private static void Matches(
        string file,
        Func<ReferenceTable, int, bool> chosen,
        SeivRates rates,
        SeivState start,
        Func<DateOnly[], SeivCourse> course
    )
    {
        var table = new ReferenceTable(Folders.Fixture($"compartments/{file}"));
        var rows = Enumerable.Range(0, table.Count).Where(row => chosen(table, row)).ToArray();
        var points = SeivModel.Solve(
            rates,
            start,
            course([.. rows.Select(row => DateOnly.Parse(table.Text(row, "date"), CultureInfo.InvariantCulture))])
        );

        Assert.True(rows.Length > 12);
        foreach (var (row, (day, (s, e, i, v), infections, onsets)) in rows.Zip(points))
        {
            foreach (
                var (column, value) in new[]
                {
                    ("S", s),
                    ("E", e),
                    ("I", i),
                    ("V", v),
                    ("infections", infections),
                    ("onsets", onsets),
                }
            )
            {
                Close.To(table.Number(row, column), value, 1e-8, 1e-8, $"{column} on {day:O}");
            }
        }
    }
}

using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Models.Tests.Calibration.Simulated;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Seiv;

public class SeivEnsembleTests
{
    private static readonly SeivMember[] Members =
    [
        .. Enumerable
            .Range(0, 37)
            .Select(i => new SeivMember(Arequipa.Rates with { R0 = 1.2 + (0.01 * i) }, Arequipa.Start)),
    ];

    [Fact]
    public void The_history_is_within_one_in_ten_thousand_of_deSolve()
    {
        var table = new ReferenceTable(Folders.Fixture("compartments/seiv_history.csv"));
        var run = new SeivEnsemble(Arequipa.History).Solve([new(Arequipa.Rates, Arequipa.Start)])[0];

        foreach (var (stop, day) in Arequipa.History.Stops.Index())
        {
            var row = Enumerable.Range(0, table.Count).Single(row => table.Text(row, "date") == $"{day:O}");
            Close.To(table.Number(row, "S"), run.States[stop].Susceptible, 1e-4);
            Close.To(table.Number(row, "E"), run.States[stop].Exposed, 1e-4);
            Close.To(table.Number(row, "I"), run.States[stop].Rabid, 1e-4);
            Close.To(table.Number(row, "V"), run.States[stop].Immune, 1e-4);
            Close.To(table.Number(row, "onsets"), run.Onsets[..(stop + 1)].Sum(), 1e-4);
        }
    }

    [Fact]
    public void Any_rates_and_pulses_agree_with_the_adaptive_solver()
    {
        for (var trial = 0; trial < 100; trial++)
        {
            var random = new Seed(1).For(trial).Stream();
            double Between(double low, double high) => low * Math.Pow(high / low, random.Uniform());
            var rates = new SeivRates
            {
                R0 = Between(0.3, 20),
                OnsetRate = 1 / Between(3, 200),
                RabiesDeathRate = 1 / Between(0.25, 60),
                BackgroundDeathRate = 1 / Between(100, 7300),
                ImmunityLossRate = 1 / Between(30, 5000),
                ImportsPerYear = Between(0.1, 1000),
            };
            var pulses = Enumerable
                .Range(0, 6)
                .Select(_ => Arequipa.Introduced.AddDays(random.Below(1000)))
                .Select(day => new Pulse(day, day.AddDays((int)Between(0.1, 60)), random.Uniform()));
            var course = Arequipa.History with
            {
                Stops = [.. Arequipa.History.Stops.Take(36)],
                Pulses = [.. pulses],
                SurvivalFactor = Between(0.5, 3),
                UsualSurvivalFrom = new(2015, 4, 10),
            };

            var exact = SeivRun.Of(SeivModel.Solve(rates, Arequipa.Start, course));
            var fast = new SeivEnsemble(course).Solve([new(rates, Arequipa.Start)])[0];

            for (var stop = 0; stop < 36; stop++)
            {
                Close.To(exact.Onsets[stop], fast.Onsets[stop], 1e-4, 1e-3, $"onsets in month {stop} at {rates}");
                Close.To(
                    exact.States[stop].Immune,
                    fast.States[stop].Immune,
                    1e-4,
                    what: $"V in month {stop} at {rates}"
                );
            }
        }
    }

    [Fact]
    public void Neither_threads_nor_a_members_lane_changes_a_bit()
    {
        var ensemble = new SeivEnsemble(Arequipa.History);
        var forwards = ensemble.Solve(Members, threads: 1);
        var backwards = ensemble.Solve([.. Members.Reverse()], threads: 3).Reverse().ToArray();

        Assert.Equal(forwards.SelectMany(run => run.Onsets), backwards.SelectMany(run => run.Onsets));
        Assert.Equal(forwards.SelectMany(run => run.States), backwards.SelectMany(run => run.States));
        Assert.Equal(Members.Length, forwards.Select(run => run.Onsets[^1]).Distinct().Count());
    }
}

using System.Globalization;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Cli.Tests.Forecasts;

public sealed class BacktestTests : IDisposable
{
    private readonly Office office = new();

    public void Dispose() => office.Dispose();

    [Fact]
    public void A_series_gives_hubverse_rows_from_its_36th_month_that_later_months_do_not_change()
    {
        office
            .Rabies(
                "backtest",
                office.Home.Write("town.csv", Series(37) + "2023-02,4\n"),
                "--out",
                office.Home["a.csv"],
                "--threads",
                "1"
            )
            .Exits(0);
        var printed = office
            .Rabies(
                "backtest",
                office.Home.Write("town.csv", Series(37) + "2023-02,400\n"),
                "--out",
                office.Home["new/b.csv"],
                "--threads",
                "2"
            )
            .Exits(0);

        var first = File.ReadAllLines(office.Home["a.csv"]);
        var second = File.ReadAllLines(office.Home["new/b.csv"]);
        Assert.Equal(
            "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value",
            first[0]
        );
        Assert.StartsWith(
            "2022-12-31,reported cases,1,2023-01-31,town,quantile,0.01,",
            first[1],
            StringComparison.Ordinal
        );
        Assert.Equal(1 + (3 * 6 * 23), first.Length);
        Assert.Equal(first[..(1 + (2 * 6 * 23))], second[..(1 + (2 * 6 * 23))]);
        Assert.NotEqual(first, second);
        Assert.Matches(@"all +3 ", printed.Out);
    }

    [Fact]
    public void The_width_of_the_processors_vectors_changes_no_byte()
    {
        var series = office.Home.Write("town.csv", Series(36));
        var narrow = Tool.Command(office.Home.Root, "backtest", series, "--out", office.Home["narrow.csv"]);
        narrow.Environment["DOTNET_EnableAVX2"] = "0";

        narrow.Run().Exits(0);
        office.Rabies("backtest", series, "--out", office.Home["wide.csv"]).Exits(0);

        Assert.Equal(File.ReadAllText(office.Home["wide.csv"]), File.ReadAllText(office.Home["narrow.csv"]));
    }

    [Fact]
    public void A_short_series_a_missing_file_and_an_output_over_the_input_are_each_explained()
    {
        var series = office.Home.Write("town.csv", Series(20));

        Assert.Contains("span only 20", office.Rabies("backtest", series).Exits(1).Error, StringComparison.Ordinal);
        Assert.Contains(
            "no file",
            office.Rabies("backtest", office.Home["none.csv"]).Exits(2).Error,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "the series itself",
            office.Rabies("backtest", series, "--out", series).Exits(2).Error,
            StringComparison.Ordinal
        );
        Assert.Equal(Series(20), File.ReadAllText(series));
    }

    [Fact]
    public void A_run_publishes_the_last_forecast_of_its_sites_backtest_and_five_years_of_each_scenario()
    {
        office.WithSite("town", cases: Series(37));

        office.Rabies("run", "town", "--month", "2023-01").Exits(0);
        office.Rabies("backtest", "town", "--out", office.Home["all.csv"]).Exits(0);

        Assert.Equal(
            File.ReadLines(office.Report("town", "2023-01", "forecast.csv")).Skip(1),
            File.ReadLines(office.Home["all.csv"])
                .Where(line => line.StartsWith("2023-01-31", StringComparison.Ordinal))
        );
        var scenarios = File.ReadAllLines(office.Report("town", "2023-01", "scenarios.csv"));
        Assert.Equal("scenario,model,month,measure,median,low,high", scenarios[0]);
        Assert.StartsWith("No disruption,stochastic,2023-02,reported,", scenarios[1], StringComparison.Ordinal);
        Assert.Equal(5 * 60, scenarios.Count(line => line.Contains(",reportedSoFar,", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_scenarios_are_scored_by_each_model_that_can_run_and_a_short_history_is_explained()
    {
        var printed = office
            .Rabies(
                "backtest",
                office.Home.Write("town.csv", Series(48)),
                "--scenarios",
                "--out",
                office.Home["totals.csv"]
            )
            .Exits(0);
        var tooShort = office.Rabies("backtest", office.Home.Write("new.csv", Series(40)), "--scenarios").Exits(1);

        Assert.Matches(@"stochastic +1 +1 +1 ", printed.Out);
        Assert.Contains("number of dogs", printed.Error, StringComparison.Ordinal);
        var rows = File.ReadAllLines(office.Home["totals.csv"]);
        Assert.Equal("reference_date,location,model,years,quantile,value,rule,observed", rows[0]);
        Assert.Matches(@"^2022-12-31,town,stochastic,1,0.5,\d+,\d+,63$", rows[12]);
        Assert.Contains("a reported year after it", tooShort.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void On_the_real_series_every_peer_is_beaten_by_7_percent_and_the_90_percent_intervals_hold()
    {
        var peers = new ReferenceTable(Folders.Shared("peers/forecast_scores.csv"));
        office.Clock.SetUtcNow(new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero));

        var ratios = Enumerable
            .Range(0, peers.Count)
            .GroupBy(row => peers.Text(row, "series"))
            .SelectMany(rows =>
            {
                var cells = office
                    .Rabies("backtest", Folders.Shared($"series/{rows.Key}.csv"))
                    .Exits(0)
                    .Out.Split('\n')
                    .Select(line =>
                        line.Split([' ', '%'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                    )
                    .Single(line => line is ["all", ..])[1..]
                    .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))
                    .ToArray();
                Assert.Equal(peers.Number(rows.First(), "forecasts"), cells[0]);
                Close.To(
                    peers.Number(rows.Single(row => peers.Text(row, "model") == "baseline"), "wis"),
                    cells[2],
                    1e-4,
                    what: "the baseline's score"
                );
                Assert.InRange(cells[5], 85, 98);
                return rows.Select(row =>
                    (Peer: peers.Text(row, "model"), Log: Math.Log(cells[1] / peers.Number(row, "wis")))
                );
            })
            .ToArray();

        Assert.All(ratios.GroupBy(ratio => ratio.Peer), peer =>
            Assert.InRange(Math.Exp(peer.Average(ratio => ratio.Log)), 0, 0.93)
        );
    }

    /// <summary>Synthetic counts from January 2020, with July 2021 not reported.</summary>
    private static string Series(int months) =>
        "month,cases\n"
        + string.Concat(
            Enumerable.Range(0, months).Select(i => $"{new Month(2020, 1) + i},{(i == 18 ? null : 3 + (i * i % 7))}\n")
        );
}

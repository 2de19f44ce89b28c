using System.Globalization;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Cli.Tests.Forecasts;

public sealed class AreaForecastCommandTests : IDisposable
{
    private readonly Office office = new();

    public void Dispose() => office.Dispose();

    [Fact]
    public void A_run_publishes_what_a_later_backtest_gives_for_its_month_and_names_the_busiest_area_first()
    {
        office.WithSite("town", cases: Cases(39)).Rabies("run", "town").Exits(0);
        office.Clock.SetUtcNow(new(2024, 7, 5, 6, 0, 0, TimeSpan.Zero));
        office.WithSite("later", cases: Cases(42) + "2024-06,New,9\n");

        var printed = office
            .Rabies("backtest", "later", "--areas", "--every", "3", "--out", office.Home["all.csv"])
            .Exits(0);

        var published = File.ReadAllLines(office.Report("town", "2024-03", "area-forecast.csv"));
        var all = File.ReadAllLines(office.Home["all.csv"]);
        Assert.Equal("reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value", all[0]);
        Assert.Equal(["2023-12-31", "2024-03-31", "2024-06-30"], all.Skip(1).Select(row => row[..10]).Distinct());
        Assert.Equal(1 + (3 * ((6 * 23) + 2)), published.Length);
        Assert.Equal(published.Skip(1), all.Where(row => row.StartsWith("2024-03-31,", StringComparison.Ordinal)));
        Assert.Contains(published, row =>
            row.StartsWith("2024-03-31,any case,6,2024-09-30,\"Hill, upper\",mean,,0.", StringComparison.Ordinal)
        );
        Assert.Contains("1 origins from 2023-12, 18 forecasts", printed.Out, StringComparison.Ordinal);

        var targets = File.ReadAllLines(office.Home["all-target-data.csv"]);
        Assert.Equal("target_end_date,target,location,observation", targets[0]);
        Assert.Contains("2024-03-31,six-month cases,\"Hill, upper\",12", targets);
        Assert.Contains("2024-03-31,any case,'=Lake,0", targets);
        Assert.Subset(
            targets.ToHashSet(),
            File.ReadAllLines(office.Report("town", "2024-03", "area-target-data.csv")).ToHashSet()
        );

        var first = File.ReadAllLines(office.Report("town", "2024-03", "vaccinate-first.csv"))[1];
        var mean = published.Single(row =>
            row.Contains("six-month cases,6,2024-09-30,\"Hill", StringComparison.Ordinal)
        );
        Assert.StartsWith("1,\"Hill, upper\",ownCases,", first, StringComparison.Ordinal);
        Assert.Equal(mean.Split(',')[^1], first.Split(',')[^2]);
    }

    [Fact]
    public void A_site_without_areas_and_a_wrong_step_are_each_explained()
    {
        office.WithSite("town");

        Assert.Contains(
            "Add the area",
            office.Rabies("backtest", "town", "--areas").Exits(1).Error,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "--every",
            office.Rabies("backtest", "town", "--areas", "--every", "0").Exits(2).Error,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "--areas",
            office.Rabies("backtest", "town", "--every", "3").Exits(2).Error,
            StringComparison.Ordinal
        );
    }

    private static string Cases(int months) =>
        "month,area,cases\n"
        + string.Concat(
            Enumerable
                .Range(0, months)
                .Select(i =>
                {
                    var month = new Month(2021, 1) + i;
                    return string.Create(
                        CultureInfo.InvariantCulture,
                        $"{month},\"Hill, upper\",{1 + (i % 3)}\n{month},=Lake,0\n{month},Port,{i % 2}\n"
                    );
                })
        );
}

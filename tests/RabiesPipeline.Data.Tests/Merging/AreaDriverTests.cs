using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Tests.Merging;

public class AreaDriverTests
{
    [Fact]
    public void Each_area_keeps_its_newest_value_and_only_two_values_for_one_area_are_a_conflict()
    {
        static DriverRecord Rain(string area, int month, double value) =>
            new()
            {
                Name = "rain",
                Area = area,
                Month = new(2024, month),
                Value = value,
            };
        VersionRows[] versions =
        [
            new(
                0,
                "a.csv",
                0,
                TableForm.Totals,
                [Rain("Hill", 1, 10), Rain("Lake", 1, 20), Rain("Hill", 2, 5), Rain("Hill", 2, 6)]
            ),
            new(1, "b.csv", 0, TableForm.Totals, [Rain("Hill", 1, 11), Rain("Port", 1, 30)]),
        ];
        List<Notice> warnings = [];

        Assert.Equal([Rain("Hill", 1, 11), Rain("Lake", 1, 20), Rain("Port", 1, 30)], KeyedRows.AreaDrivers(versions));
        Assert.Empty(KeyedRows.Drivers(versions, warnings));
        Assert.Equal(1, Assert.Single(warnings).Values.Single(value => value.Name == "count").Count);
    }
}

using System.Text.Json;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Tests.Reading;

public sealed class SampleInputTests
{
    private static readonly JsonElement Expected = JsonElement.Parse(
        File.ReadAllText(Folders.Fixture("inputs/expected.json"))
    );

    public static TheoryData<string> Files => [.. Expected.EnumerateObject().Select(file => file.Name)];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_file_in_a_shape_that_programmes_send_gives_its_expected_counts(string file)
    {
        var expected = Expected.GetProperty(file);
        var site = Ingestion.Preview(Folders.Fixture("inputs/" + file), Readings.Source(), Readings.Context);
        var reading = Assert.Single(site.Files).Reading;
        var cases = site.Data.Cases;
        if (expected.TryGetProperty("refusedNaming", out var named))
        {
            Assert.Contains(named.GetString()!, Readings.Refusal(reading));
            return;
        }

        var months = expected.GetProperty("byMonth").Deserialize<Dictionary<Month, int?>>()!;
        Assert.Subset(cases.Months.ToHashSet(), months.Keys.ToHashSet());
        Assert.Equal(months, months.Keys.ToDictionary(month => month, month => cases[month]));
        Assert.Equal(
            expected.TryGetProperty("total", out var total) ? total.GetInt32() : months.Values.Sum(),
            cases.Total
        );
        Assert.Equal(
            expected.TryGetProperty("rowsSetAside", out var aside) ? aside.GetInt32() : 0,
            reading.Faults.Count(fault => fault.Loss == Loss.Row)
        );
    }
}

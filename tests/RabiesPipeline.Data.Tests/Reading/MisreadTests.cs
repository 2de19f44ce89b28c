using System.Text.Json;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Tests.Reading;

/// <summary>The files of <c>fixtures/misreads</c>, each of which invites one wrong reading.</summary>
public sealed class MisreadTests
{
    private static readonly JsonElement Expected = JsonElement.Parse(
        File.ReadAllText(Folders.Fixture("misreads/expected.json"))
    );

    public static TheoryData<string> Files => [.. Expected.EnumerateObject().Select(file => file.Name)];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_file_is_read_rightly_or_refused_with_an_answer_that_reads_it_rightly(string file)
    {
        var expected = Expected.GetProperty(file);
        var source = Readings.Source(
            Enum.Parse<SourceKind>(expected.GetProperty("kind").GetString()!, ignoreCase: true)
        );
        var context = Readings.Context with
        {
            TimeZone = expected.TryGetProperty("site", out var site) ? site.GetProperty("timeZone").GetString() : null,
        };
        FileReading Read(SourceSettings settings) =>
            SourceReader.Read(new("file", File.ReadAllBytes(Folders.Fixture("misreads/" + file))), settings, context);

        var reading = Read(source);
        if (expected.TryGetProperty("refusedNaming", out var word))
        {
            Assert.Contains(word.GetString()!, Readings.Refusal(reading));
            return;
        }

        if (expected.TryGetProperty("areas", out var areas))
        {
            Assert.Equal(areas.Deserialize<string[]>(), reading.Records.Select(record => record.Area));
            return;
        }

        var months = (
            expected.TryGetProperty("byMonth", out var given) ? given : expected.GetProperty("deathsByMonth")
        ).Deserialize<Dictionary<Month, int>>()!;
        if (reading.Refusal is { } refusal)
        {
            Assert.True(expected.TryGetProperty("orRefusedNaming", out word), refusal.Message);
            Assert.Contains(word.GetString()!, refusal.Message);
            var answer = Assert.Single(reading.Questions).Answers[0];
            Assert.Equal(months.Values.Sum(), answer.Total);
            reading = Read(SourceChange.Apply(source, answer.Setting));
        }

        Assert.Null(reading.Refusal);
        Assert.Equal(
            months,
            reading
                .Records.Select(Figure)
                .AggregateBy(entry => entry.Month, 0, (sum, entry) => sum + entry.Number)
                .ToDictionary()
        );
    }

    [Fact]
    public void Registers_of_bites_and_deaths_give_the_published_totals_of_Oriental_Mindoro()
    {
        var inbox = Folders.Shared("sites/mindoro/inbox");
        FileReading Read(string file, SourceKind kind, string setting = "{}") =>
            SourceReader.Read(
                new(file, File.ReadAllBytes(Path.Combine(inbox, file))),
                SourceChange.Apply(Readings.Source(kind), setting),
                Readings.Context
            );
        static int? Exposures(FileReading reading) =>
            reading.Records.Cast<HumanRecord>().Sum(record => record.Exposures);
        FileReading Assessed(string risk) =>
            Read("bite_patients.csv", SourceKind.Humans, SourceChange.Where("RISK_ASSESSMENT", risk));

        var bites = Read("bite_patients.csv", SourceKind.Humans);
        Assert.Equal((12_640, 8_701), (bites.Records.Count + bites.Faults.Count, Exposures(bites)));
        Assert.Equal((85, 172), (Exposures(Assessed("suspicious_for_rabies")), Exposures(Assessed("unknown"))));
        Assert.Equal(
            25,
            Read("human_deaths.csv", SourceKind.Humans).Records.Cast<HumanRecord>().Sum(record => record.Deaths)
        );
        Assert.Equal(28, Read("laboratory.csv", SourceKind.Cases).Records.Sum(record => Figure(record).Number));
    }

    private static (Month Month, int Number) Figure(SourceRecord record) =>
        record switch
        {
            CaseRecord animal => (animal.Month, animal.IsCase ? animal.Count!.Value : 0),
            CampaignRecord campaign => (Month.Of(campaign.Start), campaign.Dogs!.Value),
            _ => (((HumanRecord)record).Month, ((HumanRecord)record).Deaths!.Value),
        };
}

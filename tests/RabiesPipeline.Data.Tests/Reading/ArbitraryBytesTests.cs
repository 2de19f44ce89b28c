using System.Text;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Tests.Reading;

/// <summary>Any bytes give a reading or a clear refusal.</summary>
public sealed class ArbitraryBytesTests
{
    private static readonly string[] Pieces =
    [
        "",
        "",
        "date",
        "onset",
        "month",
        "year",
        "cases",
        "area",
        "dogs",
        "coverage",
        "value",
        "indicator",
        "org unit",
        "deleted",
        "age",
        "deaths",
        "species",
        "result",
        "start",
        "end",
        "id",
        "Total",
        "Jan",
        "Feb",
        "Dec",
        "2023",
        "2024",
        "2023-01",
        "2023-01-31",
        "01/02/2023",
        "25/12/23",
        "9999-12-31",
        "0001-01-01",
        "2199-12",
        "2024W53",
        "45000",
        "0",
        "1",
        "2",
        "12",
        "-1",
        "1.234",
        "1e308",
        "99999999999",
        "58%",
        "dog",
        "cat",
        "positive",
        "negative",
        "yes",
        "n/a",
        "3 days",
        "\"",
        "٢٠٢٣",
        "२०२३",
        "=\"",
        "\ud83d\udc15",
        "North",
    ];

    [Fact]
    public void Noise() => Check(DialectPropertyTests.Seeds, random =>
        {
            byte[][] starts =
            [
                [],
                [0xFF, 0xFE],
                [0xEF, 0xBB, 0xBF],
                [.. "PK\u0003\u0004"u8],
                [0xD0, 0xCF, 0x11, 0xE0],
                [9, 8, 16, 0],
                [0, 0, 0x27, 0x0A],
                [.. "{"u8],
                [.. "date,"u8],
            ];
            var noise = new byte[random.Next(300)];
            random.NextBytes(noise);
            return new("file", [.. starts[random.Next(starts.Length)], .. noise]);
        });

    [Fact]
    public void Tables_of_familiar_cells_in_any_order() => Check(4 * DialectPropertyTests.Seeds, random =>
        {
            var width = random.Next(1, 6);
            var rows = Enumerable
                .Range(0, random.Next(1, 7))
                .Select(row =>
                    string.Join(
                        ',',
                        random.GetItems(row == 0 ? Pieces.AsSpan(0, 27) : Pieces, width + (random.Next(9) / 8))
                    )
                );
            return new("file", Encoding.UTF8.GetBytes(string.Join('\n', rows)));
        });

    [Fact]
    public void Sound_files_with_bytes_changed_or_cut_off()
    {
        SourceFile[] sound =
        [
            .. Directory
                .GetFiles(Folders.Fixture("inputs"))
                .Concat(Directory.GetFiles(Folders.Fixture("readings"), "*.xls"))
                .Order()
                .Select(path => new SourceFile("file", File.ReadAllBytes(path))),
            BoundaryTests.Shapes(Encoding.UTF8) with
            {
                Name = "file",
            },
            new(
                "file",
                Encoding.UTF8.GetBytes(
                    BoundaryTests.Collection(
                        ("\"name\":\"A\"", """{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1]]]}""")
                    )
                )
            ),
        ];
        Check(2 * DialectPropertyTests.Seeds, random =>
        {
            SourceFile Damage(SourceFile file)
            {
                var bytes = file.Bytes[..(random.Next(4) == 0 ? random.Next(1, file.Bytes.Length) : file.Bytes.Length)];
                for (var changes = random.Next(4); changes > 0; changes--)
                {
                    bytes[random.Next(bytes.Length)] =
                        random.Next(2) == 0 ? (byte)random.Next(256) : bytes[random.Next(bytes.Length)];
                }

                return file with
                {
                    Bytes = bytes,
                    Companions = [.. file.Companions.Select(Damage)],
                };
            }

            return Damage(sound[random.Next(sound.Length)]);
        });
    }

    private static void Check(int seeds, Func<Random, SourceFile> draw)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var file = draw(new(seed));
            var failure = Record.Exception(() =>
            {
                AssertClear(SourceReader.ReadPlain(file).Refusal);
                foreach (
                    var reading in Enum.GetValues<SourceKind>()
                        .Select(kind => SourceReader.Read(file, Readings.Source(kind), Readings.Context))
                )
                {
                    AssertClear(reading.Refusal);
                    Assert.True(reading.Refusal is null || reading.Records.Count == 0);
                    Assert.All(reading.Records, record => Assert.True(IsPossible(record), record.ToString()));
                }
            });
            Assert.True(failure is null, $"Seed {seed}: {failure}");
        }
    }

    private static void AssertClear(Refusal? refusal)
    {
        if (refusal is not null)
        {
            Assert.Matches(@"^file: \P{Cc}{20,4000}\.$", refusal.Message);
            Assert.StartsWith("reading.refused.", refusal.Reason.Key);
        }
    }

    private static bool IsPossible(SourceRecord record) =>
        record.Line > 0
        && record switch
        {
            CaseRecord row => row.Count is null or >= 0
                && row.Month.FirstDay <= Readings.Context.Today
                && !(row.Died < row.Onset),
            CampaignRecord row => row.Start <= row.End
                && row.Coverage is null or (>= 0 and <= 1)
                && (row.Dogs ?? row.Coverage) >= 0,
            SurveyRecord row => !(row.Vaccinated > row.Dogs) && row.AgeDays is null or >= 0,
            PopulationRecord row => (row.Dogs ?? row.People) >= 0,
            DriverRecord row => double.IsFinite(row.Value),
            HumanRecord row => (row.Exposures ?? row.Deaths) >= 0,
            _ => record is BoundaryRecord { Polygons.Count: > 0, Area: not null },
        };
}

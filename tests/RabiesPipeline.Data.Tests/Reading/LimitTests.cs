using System.IO.Compression;
using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Tests.Reading;

public sealed class LimitTests
{
    [Fact]
    public void A_file_past_the_limit_is_refused_unread() =>
        Assert.Contains(
            "the limit is 256 MB",
            Readings.Refusal(Readings.Read(GC.AllocateUninitializedArray<byte>((int)ReadingLimits.MaxFileBytes + 1)))
        );

    [Theory]
    [InlineData("")]
    [InlineData("\"")]
    public void A_cell_may_be_as_long_as_excel_allows_and_no_longer(string quote)
    {
        FileReading WithNote(int length) =>
            Readings.Read($"date,notes\n2023-01-05,{quote}{new string('é', length)}{quote}");
        Assert.Single(WithNote(ReadingLimits.MaxCellLength).Records);
        Assert.Contains(
            "line 2 has a cell of more than 32767 characters",
            Readings.Refusal(WithNote(ReadingLimits.MaxCellLength + 1))
        );
    }

    [Fact]
    public void Columns_are_limited_but_empty_ones_do_not_count()
    {
        var commas = new string(',', ReadingLimits.MaxColumns);
        Assert.Single(Readings.Read($"date,area{commas}\n2023-01-05,North{commas}").Records);
        Assert.Contains(
            "line 2 has more than 2000 columns",
            Readings.Refusal(Readings.Read($"date,area\n2023-01-05{commas}x"))
        );
        Assert.Contains(
            "more than 2000 columns",
            Readings.Refusal(
                Readings.Read(
                    new Xlsx()
                        .With(
                            "A",
                            [
                                [.. new object?[ReadingLimits.MaxColumns], "x"],
                            ]
                        )
                        .Bytes()
                )
            )
        );
    }

    [Fact]
    public void A_workbook_that_unpacks_to_far_more_than_its_size_is_not_unpacked()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            using var entry = zip.CreateEntry("xl/sharedStrings.xml").Open();
            entry.Write(new byte[65 << 20]);
        }

        Assert.Contains("it unpacks to 65 MB", Readings.Refusal(Readings.Read(bytes.ToArray())));
    }

    [Fact]
    public void A_sheet_with_a_cell_in_its_far_corner_is_not_walked()
    {
        var corner = new Xlsx.Raw("""><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v>""");
        Assert.Contains(
            "the limit is 200000000 cells",
            Readings.Refusal(
                Readings.Read(
                    new Xlsx()
                        .With(
                            "A",
                            [
                                ["date"],
                                [corner],
                            ]
                        )
                        .Bytes()
                )
            )
        );
    }
}

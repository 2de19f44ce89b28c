using System.Text;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Tests.Reading;

public sealed class TextFormatTests
{
    [Theory]
    [InlineData("windows-1252", "Cañete d’Été")]
    [InlineData("windows-1252", "São João")]
    [InlineData("ibm850", "Cañete Jaén")]
    [InlineData("macintosh", "Cañete Jaén")]
    public void Excels_western_code_pages_are_told_apart(string codePage, string area) =>
        Assert.Equal(
            area,
            Assert
                .Single(Readings.Read(Utf8Text.CodePage(codePage)!.GetBytes($"date,area\n2023-01-05,{area}")).Records)
                .Area
        );

    [Theory]
    [InlineData("windows-1251", "Алматы")]
    [InlineData("gbk", "云南昆明")]
    [InlineData("gbk", "毖睹大郡毖睹 Jaén")]
    [InlineData("gbk", "骋舰按贵骋舰 Jaén")]
    public void The_code_page_of_another_script_must_be_named(string codePage, string area)
    {
        var bytes = Utf8Text.CodePage(codePage)!.GetBytes($"date,area\n2023-01-05,{area}");
        Assert.Contains("\"encoding\"", Readings.Refusal(Readings.Read(bytes)));
        Assert.Equal(
            area,
            Assert
                .Single(
                    SourceReader
                        .Read(new("file", bytes), Readings.Source() with { Encoding = codePage }, Readings.Context)
                        .Records
                )
                .Area
        );
    }

    [Fact]
    public void Accents_written_apart_are_joined() =>
        Assert.Equal(
            "Cañete Jaén",
            Assert.Single(Readings.Read("date,area\n2023-01-05,Can\u0303ete Jae\u0301n").Records).Area
        );

    [Fact]
    public void A_line_pasted_into_utf8_from_a_code_page_garbles_neither() =>
        Assert.Equal(
            ["Cañete", "Jaén"],
            Readings
                .Read([.. "date,area\n2023-01-05,Cañete\n"u8, .. Encoding.Latin1.GetBytes("2023-01-06,Jaén")])
                .Records.Select(row => row.Area)
        );

    [Theory]
    [InlineData("", "empty")]
    [InlineData(" \n,,\n", "empty")]
    [InlineData("%PDF-1.4", "a PDF")]
    [InlineData("<html><table><tr><td>date</td></tr></table></html>", "a web page")]
    [InlineData("{\"dataValues\":[]}", "JSON")]
    public void A_file_that_is_no_table_is_named_for_what_it_is(string text, string what) =>
        Assert.Contains(what, Readings.Refusal(Readings.Read(text)));

    [Fact]
    public void A_fault_gives_the_line_of_the_file_after_a_cell_of_several_lines()
    {
        var fault = Assert.Single(
            Readings.Read("date,notes\r\n2023-01-05,\"one\r\ntwo\"\r\n\r\n2023-02-30,x\r\n").Faults
        );
        Assert.Equal((5, Loss.Row, "date", "2023-02-30"), (fault.Line, fault.Loss, fault.Field, fault.Value));
    }

    [Fact]
    public void Control_characters_reach_no_record_and_no_message()
    {
        Assert.Equal(
            "[31mNorth  x",
            Assert.Single(Readings.Read("date,area\n2023-01-05,\"\u001b[31mNorth\n\u202ex\0\"").Records).Area
        );
        Assert.DoesNotContain(
            SourceReader
                .Read(new("a\nb\u001b", "x\u001b,y"u8.ToArray()), Readings.Source(), Readings.Context)
                .Refusal!.Message,
            char.IsControl
        );
    }

    [Fact]
    public void A_site_can_add_its_own_words()
    {
        var swahili = new VocabularySettings
        {
            Headers = new Dictionary<string, IReadOnlyList<string>>
            {
                ["onset"] = ["Tarehe ya dalili"],
                ["result"] = ["Matokeo"],
            },
            Dog = ["mbwa"],
            OtherSpecies = ["paka"],
            Positive = ["chanya"],
            Negative = ["hasi"],
        };
        var file = new SourceFile(
            "file",
            "TAREHE YA DALILI,species,matokeo\n2023-01-05,Mbwa,chanya\n2023-01-06,paka,chanya\n2023-01-07,dog,hasi"u8.ToArray()
        );
        var reading = SourceReader.Read(file, Readings.Source(), Readings.Context with { Vocabulary = swahili });
        Assert.Equal([true, false, false], reading.Records.Cast<CaseRecord>().Select(row => row.IsCase));
        Assert.Contains(new("onset", "TAREHE YA DALILI"), reading.Columns);
    }

    [Fact]
    public void A_length_of_illness_takes_its_unit_from_the_cell_or_the_column_beside_it() =>
        Assert.Equal(
            [3, 7, 1.5, null],
            Readings
                .Read("date,illFor,illForUnit\n2023-01-05,3,días\n2023-01-05,1,Week\n2023-01-05,36 h,\n2023-01-05,3,")
                .Records.Cast<CaseRecord>()
                .Select(row => row.IllForDays)
        );

    [Fact]
    public void Any_table_can_be_read_as_named_columns()
    {
        var table = SourceReader.ReadPlain(
            new("file", "A trial;;\n\ny;dose;arm\n1;0,5;none\nNA;1.250,5;high\nTotal;1251;"u8.ToArray())
        );
        Assert.Equal([4, 5], table.Lines);
        Assert.Equal(["y", "dose", "arm"], table.Columns.Select(column => column.Name));
        Assert.Equal([1, null, 0.5, 1250.5], table.Columns.Take(2).SelectMany(column => column.Numbers));
        Assert.Equal(["none", "high"], table.Columns[2].Texts);
    }

    [Fact]
    public void A_named_column_whose_mark_is_in_doubt_has_no_numbers()
    {
        var column = SourceReader.ReadPlain(new("file", "y;x\n1;1.250"u8.ToArray())).Columns[1];
        Assert.Null(Assert.Single(column.Numbers));
        Assert.Contains("'1.250' on line 2", column.Doubt);
    }
}

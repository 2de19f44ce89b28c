using System.Buffers;
using System.Text;
using RabiesPipeline.Data.Erasing;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Tests.Reading;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Tests.Store;

public sealed class ErasedFileTests
{
    private static readonly ReadAs Cases = new(new() { Kind = SourceKind.Cases, Files = "*" }, new(new(2024, 7, 5)));

    [Theory]
    [InlineData("utf-8", "Cases\r\nid;Contact;onset\r\n1;«\"A; \"\"B\"\"\"»;2024-01-10\r\n2;«Peña»;2024-01-11")]
    [InlineData("utf-16", "\uFEFFid\tonset\tCONTACT\n1\t2024-01-10\t«Peña»\n")]
    [InlineData("latin1", "district,onset,contact\nCañete,2024-01-10,«Peña»\n")]
    [InlineData("utf-8", "by,onset,contact\ncontact,2024-01-10,«A»\nvet,2024-01-11,«B»\n")]
    [InlineData("utf-8", "id,onset,by\n1,2024-01-10,contact\n2,2024-01-11,vet\n")]
    [InlineData("utf-8", "id,onset,contact\n1,2024-01-10,«A»\n\ndistrict,date,species\nNorth,2024-01-11,dog\n")]
    public void Only_the_marked_text_goes(string encoding, string text)
    {
        byte[] Bytes(IEnumerable<string> parts) => Encoding.GetEncoding(encoding).GetBytes(string.Concat(parts));
        var parts = text.Split('«', '»');

        Assert.Equal(Bytes(parts.Where((_, index) => index % 2 == 0)), Erase(Bytes(parts)).Bytes);
    }

    [Fact]
    public void A_workbook_loses_the_column_on_every_sheet_and_gives_the_same_rows()
    {
        object?[][] rows =
        [
            ["id", "onset", "contact"],
            [1, new DateOnly(2024, 1, 10), "Householder A"],
            [2, new DateOnly(2024, 1, 11), 5550100123],
        ];
        var search = SearchValues.Create(["Householder", "5550100123"], StringComparison.Ordinal);
        var bytes = new Xlsx().With("Cases", rows).With("Old", rows, isHidden: true).Bytes();

        var erased = Erase(bytes);

        Assert.True(new ErasedFile(new("cases", bytes), [Cases], ["other"]).StillHolds(search));
        Assert.False(erased.StillHolds(search));
        Assert.Equal((false, false), erased.Effect());
    }

    [Theory]
    [InlineData("contact,onset\n1,A,2024-01-10\n2,B,2024-01-11\n")]
    [InlineData("id,contact,onset\n1,\"A\nB\",2024-01-10\n2,C,2024-01-11\n", true)]
    public void A_file_is_changed_only_where_every_other_cell_keeps_its_place(string text, bool canBe = false)
    {
        var erased = Erase(Encoding.UTF8.GetBytes(text));

        Assert.Equal((canBe, canBe), (erased.IsChanged, erased.Obstacle is null));
    }

    [Theory]
    [InlineData("7,2024-03-05,Householder A,5550100123\n")]
    [InlineData("dog,positive,Householder A,555 010 0123\ndog,negative,Householder B,555 010 0124\n")]
    public void The_refusal_of_a_file_without_headers_quotes_no_cell(string text) =>
        Assert.DoesNotMatch(
            "Householder|555",
            SourceReader.Read(new("cases", Encoding.UTF8.GetBytes(text)), Cases.Source, Cases.Context).Refusal!.Message
        );

    private static ErasedFile Erase(byte[] bytes) => new(new("cases", bytes), [Cases], ["contact"]);
}

using System.Globalization;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Bulletin.Tests.Tables;

public sealed class CsvTableTests
{
    [Fact]
    public void Cells_are_written_by_their_type()
    {
        int? unreported = null;
        var table = new CsvTable("area", "month", "day", "cases", "change", "blank").Add(
            "Cañete, \"Sur\"",
            new Month(2016, 8),
            new DateOnly(2016, 8, 31),
            3,
            -0.25,
            unreported
        );

        Assert.Equal(
            "area,month,day,cases,change,blank\n\"Cañete, \"\"Sur\"\"\",2016-08,2016-08-31,3,-0.25,\n"u8.ToArray(),
            table.ToBytes()
        );
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("+A1", "'+A1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("\t=1+1", "' =1+1")]
    [InlineData("North;=1+1", "North;'=1+1")]
    [InlineData("North\n=1+1", "North =1+1")]
    [InlineData("Côte-de-Fer", "Côte-de-Fer")]
    public void Text_is_never_a_formula(string text, string written) =>
        Assert.Equal(written, ((CsvCell)text).ToString());

    [Theory]
    [InlineData(0.1 + 0.2)]
    [InlineData(-1.58e-7)]
    [InlineData(1.29e19)]
    public void Numbers_read_back_exactly(double number) =>
        Assert.Equal(number, double.Parse(((CsvCell)number).ToString(), CultureInfo.InvariantCulture));

    [Fact]
    public void A_row_of_the_wrong_length_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new CsvTable("a", "b").Add(1));
}

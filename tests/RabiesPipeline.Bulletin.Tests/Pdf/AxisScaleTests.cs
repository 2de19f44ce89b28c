using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf.Figures;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Bulletin.Tests.Pdf;

public sealed class AxisScaleTests
{
    [Theory]
    [InlineData(0.3, 3.7, "1 2 3")]
    [InlineData(-0.3, 3.9995, "0 1 2 3 4")]
    [InlineData(0, 0.3, "0 0.1 0.2 0.3")]
    public void Ticks_are_the_round_numbers_within_the_range(double min, double max, string labels)
    {
        var scale = AxisScale.For(new Axis(""), [min, max], 5, roundOut: false, Phrasebook.For(Language.En));

        Assert.Equal(labels, string.Join(' ', scale.Ticks.Select(tick => tick.Label)));
    }
}

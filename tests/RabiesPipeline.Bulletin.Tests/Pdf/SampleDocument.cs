using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Bulletin.Tests.Pdf;

/// <summary>A synthetic document with every kind of block, in which one text stands wherever a user's could.</summary>
internal static class SampleDocument
{
    private static readonly Month First = new(2020, 1);

    public static Document With(string text) =>
        new(
            text,
            text,
            Language.Fr,
            [
                new MainMessage(text),
                new Tiles([
                    new(text, "3 362", text),
                    new("Couverture", "64 %", text, Tone.Caution) { Gauge = new(0.64, 0.7) },
                    new(text, text),
                ]),
                new Heading("Où"),
                new Paragraph(text) { Lead = "μ α R₀ ≥ 10⁻⁷" },
                new Callout(text, Tone.Alarm),
                new Bullets([new(text) { Lead = text }, new(text, Tone.Alarm)], Numbered: true),
                Fan(text),
                new SideBySide(Heat(text), Map(text)),
                new Heading("Pourquoi"),
                new RowChart(
                    "forest",
                    text,
                    new(text, Scale.Log),
                    [new(text, 0.8, 0.6, 1.1, text), new("b", 2, 1.2, 9, "2"), new("c", null)]
                )
                {
                    Reference = 1,
                },
                new RowChart("bars", text, new(text), [new(text, -0.4), new("b", 0.9, 0.8, 0.95)]) { AsBars = true },
                new Table(
                    "rows",
                    text,
                    [Column.Text(text, "name"), Column.Number("Valeur", "value", "low")],
                    [.. Enumerable.Range(0, 90).Select(row => Row(text, row))]
                )
                {
                    MostRows = 70,
                },
            ]
        )
        {
            Office = text,
            Stamp = "Données synthétiques",
        };

    public static MapPolygon Square(double x, double y) =>
        new([new(x, y), new(x + 1, y), new(x + 1, y + 1), new(x, y + 1), new(x, y)], []);

    private static Cell[] Row(string text, int row) => [text, new($"n{row}", row / 3.0)];

    private static Chart Fan(string text) =>
        new(
            "fan",
            text,
            Axis.Months,
            new(text, Scale.Counts),
            [
                new Bars(
                    text,
                    [.. Enumerable.Range(0, 30).Select(i => new Datum(First + i, i is 7 or 8 ? null : i * 7 % 11))]
                )
                {
                    Hue = Hue.Amber,
                },
                new Band("90 %", [.. Enumerable.Range(30, 6).Select(i => new Datum(First + i, null, 1, i - 20))]),
                Line.Nth(0, "Médiane", [.. Enumerable.Range(30, 6).Select(i => new Datum(First + i, 5))]),
                new Rule("Prévision", Axis.At(First + 29) + 0.5, Upright: true),
            ]
        );

    private static Chart Heat(string text)
    {
        double[] steps = [.. Enumerable.Range(0, 21).Select(i => i / 20.0)];
        var grid = new Grid(
            steps,
            steps,
            [.. steps.Select(y => steps.Select(x => Math.Max(0, x - (y * y) - 0.2)).ToArray())]
        );
        return new(
            "heat",
            text,
            new(text),
            new(text, Scale.Shares),
            [new Surface(text, grid), new Dots("Ici", [new(0.5, 0.5)]) { Prominent = true }]
        );
    }

    private static AreaMap Map(string text)
    {
        MapClass[] classes = [new("0", Hue.Amber, 0), new("1–5", Hue.Amber, 0.6), new(text, Hue.Grey, null)];
        return new(
            "map",
            text,
            classes,
            [
                .. Enumerable
                    .Range(0, 16)
                    .Select(i => new MapArea(text, [Square(i % 4, i / 4)], classes[i % 3], i) { Label = text }),
            ]
        );
    }
}

using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Studies;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Detection;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>Bites, treatment and deaths, and the share of rabid dogs that they show to be reported.</summary>
internal sealed class BiteFigures(BulletinInput input) : Part(input)
{
    public IEnumerable<Block?> Blocks() =>
        Input.Detection is not { } found
            ? [Missing("detection.missing", ReasonOf("detection"))]
            :
            [
                Indicators(found.Indicators.Rows),
                found.Indicators.Courses is var (usual, busy)
                    ? new Paragraph(Say("detection.courses.busy", ("courses", Whole(busy))))
                    {
                        Lead = Say("detection.courses.order", ("courses", Whole(usual))),
                    }
                    : null,
                found.Estimate.Result is { } estimate
                    ? Estimate(estimate)
                    : Missing("detection.missing", found.Estimate.Reason),
            ];

    /// <summary>Null unless the share that the models use lies outside the site's own estimate.</summary>
    public string? Warning() =>
        Input.Detection is { Disagreeing: { } estimate } found
            ? Say(
                estimate.Share.Value < found.ReportedShare ? "detection.lower" : "detection.higher",
                ("used", Percent(found.ReportedShare)),
                ("range", FromTo(estimate.Share, Percent))
            )
            : null;

    /// <summary>To two digits, since 1.6% and 2.4% would both be printed as 2%.</summary>
    private string Percent(double share) => Say("format.percent", ("number", Book.Number(100 * share, 2)));

    private Callout Estimate(DetectionEstimate estimate) =>
        new(
            Join(
                Say(
                    "detection.basis",
                    ("months", estimate.Months),
                    ("month", estimate.First),
                    ("high", estimate.Evidence.HighRisk),
                    ("unknown", estimate.Evidence.UnknownRisk),
                    ("deaths", estimate.Evidence.Deaths),
                    ("dogs", WithRange(estimate.RabidDogs, Whole)),
                    ("cases", estimate.Evidence.Cases),
                    ("bites", Book.Number(estimate.BitesPerDog, 2))
                ),
                Warning() is { } warning ? Join(warning, Say("detection.set")) : null
            ),
            Warning() is null ? Tone.Plain : Tone.Caution
        )
        {
            Lead = Say("detection.share", ("share", WithRange(estimate.Share, Percent))),
        };

    private Table? Indicators(IReadOnlyList<Indicator> rows) =>
        rows.Count == 0
            ? null
            : new(
                "indicators",
                Say("detection.indicators.title"),
                [
                    Column.Text("", "indicator"),
                    Column.Number(Say("word.total"), "count"),
                    Column.Number(Say("detection.indicators.months"), "months_reported"),
                    Column.Number(Say("detection.indicators.rate"), "per_10000_people"),
                    Column.Number(Say("detection.indicators.before"), "year_before"),
                ],
                [
                    .. rows.Select(
                        Cell[] (row) =>
                            [
                                new(Word("detection.indicator", row.Kind), CsvCell.Code(row.Kind)),
                                CountCell(row.Count),
                                CountCell(row.Months),
                                Book.NumberCell(row.Per10000, 2),
                                CountCell(row.YearBefore),
                            ]
                    ),
                ]
            )
            {
                Note = Say("detection.indicators.note"),
            };
}

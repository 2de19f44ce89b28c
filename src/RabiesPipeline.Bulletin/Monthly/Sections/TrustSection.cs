using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>
/// How accurate past forecasts were, how good the data are, and what has changed since it was published.
/// </summary>
internal sealed class TrustSection(BulletinInput input) : BulletinSection(input, "trust.heading")
{
    /// <summary>Scores within this share of each other are called alike.</summary>
    private const double Alike = 0.03;

    /// <summary>A run of zeros leaves errors too small for their ratio to mean anything.</summary>
    private const double NoError = 0.05;
    private const int MostChanges = 6;

    protected override IEnumerable<Block?> Content() =>
        [
            new Heading(Say("trust.forecasts"), 2),
            .. Input.Forecast is { } forecast
                ? Forecasts(forecast)
                : [Missing("front.noForecast", ReasonOf("forecast"))],
            Cautions([.. Input.Forecast?.Warnings ?? [], .. Input.Calibration?.Warnings ?? []]),
            new Heading(Say("trust.data"), 2),
            .. new DataChecks(Input).Blocks(),
            new Heading(Say("trust.revisions"), 2),
            .. Revisions(),
        ];

    private IEnumerable<Block?> Forecasts(ForecastResult forecast) =>
        [
            new Paragraph(Join(LastPublished(forecast.LastPublished), Delay(forecast.Completeness))),
            forecast.TrackRecord is { } record
                ? Scores(record)
                : Missing("trust.record.missing", new Notice("trust.record.needs")),
            forecast.TrackRecord?.Trend is { } trend ? Trend(trend) : null,
        ];

    // Without both rises and other months a constant makes no error, and there is nothing to compare.
    private Paragraph? Trend(TrendRecord record) =>
        record.ConstantBrier == 0
            ? null
            : new(
                Say(
                    record.Brier < (1 - Alike) * record.ConstantBrier ? "trust.trend.better" : "trust.trend.noBetter",
                    ("count", record.Bins.Sum(bin => bin.Forecasts)),
                    ("score", Hundredths(record.Brier)),
                    ("constant", Hundredths(record.ConstantBrier))
                )
            );

    private string LastPublished(PublishedForecast? published) =>
        published switch
        {
            null => Say("trust.last.none"),
            _ => Say(
                published.Cases is null ? "trust.last.unreported" : "trust.last",
                ("month", published.Forecast.Month),
                ("median", published.Forecast.Median),
                ("range", FromTo(published.Forecast.Central90, Whole)),
                ("cases", published.Cases ?? 0)
            ),
        };

    private string? Delay(Completeness completeness) =>
        completeness switch
        {
            _ when Input.Data.Cases[Month] is null => null,
            { Provisional: true } => Say("trust.delay.unknown"),
            _ when completeness.ShareOf(Month) < 1 => Say(
                $"trust.delay.{completeness.Evidence}",
                ("share", Book.Share(completeness.ShareOf(Month)))
            ),
            _ => Say("trust.delay.complete"),
        };

    private Table Scores(TrackRecord record)
    {
        string Error(double score) => Book.Fixed(score, record.Overall.Score < 3 ? 2 : 1);
        Cell[] RowOf(Cell ahead, ForecastScores scores) =>
            [
                ahead,
                CountCell(scores.Forecasts),
                new(Error(scores.Score), scores.Score),
                new(Error(scores.BaselineScore), scores.BaselineScore),
                new(Book.Share(scores.Inside50), scores.Inside50),
                new(Book.Share(scores.Inside90), scores.Inside90),
            ];
        var ratio = record.Overall.RelativeScore ?? 1;
        var verdict =
            record.Overall.BaselineScore < NoError ? "trust.record.held"
            : ratio < 1 - Alike ? "trust.record.better"
            : ratio > 1 + Alike ? "trust.record.worse"
            : "trust.record.alike";
        return new(
            "track-record",
            Say(verdict, ("share", Book.Share(Math.Abs(1 - ratio))), ("inside", Book.Share(record.Overall.Inside90))),
            [
                Column.Text(Say("trust.record.ahead"), "horizon"),
                Column.Number(Say("trust.record.forecasts"), "forecasts"),
                Column.Number(Say("trust.record.score"), "score"),
                Column.Number(Say("trust.record.baseline"), "baseline_score"),
                Column.Number(Say("trust.record.inside", ("share", Book.Share(0.5))), "inside_50"),
                Column.Number(Say("trust.record.inside", ("share", Book.Share(0.9))), "inside_90"),
            ],
            [
                .. record.ByHorizon.Select(horizon => RowOf(CountCell(horizon.Horizon), horizon.Scores)),
                RowOf(new(Say("word.all"), "all"), record.Overall),
            ]
        )
        {
            Note = Say("trust.record.note", ("first", record.FirstOrigin), ("last", record.LastOrigin)),
        };
    }

    private IEnumerable<Block?> Revisions()
    {
        if (Input.Run.Revision > 1)
        {
            yield return new Paragraph(
                Join([
                    .. Input.Changes.TakeLast(MostChanges).Select(Say),
                    Input.Changes.Count <= MostChanges
                        ? null
                        : Say("trust.revision.more", ("count", Input.Changes.Count - MostChanges)),
                ])
            )
            {
                Lead = Say("front.replaces", ("count", Input.Run.Revision - 1)),
            };
        }

        Cell Cases(int? count) => count is null ? new(Say("page.notReported")) : CountCell(count);
        yield return Input.RevisedMonths.Count == 0
            ? new Paragraph(Say("trust.revised.none"))
            : new Table(
                "revised-months",
                Say("trust.revised.title", ("count", Input.RevisedMonths.Count)),
                [
                    Column.Text(Say("word.month"), "month"),
                    Column.Number(Say("trust.revised.was"), "was"),
                    Column.Number(Say("trust.revised.now"), "now"),
                ],
                [
                    .. Input
                        .RevisedMonths.Reverse()
                        .Select(month =>
                            new Cell[]
                            {
                                new(Phrasebook.Capital(Book.Month(month.Month)), month.Month),
                                Cases(month.Was),
                                Cases(month.Now),
                            }
                        ),
                ]
            )
            {
                MostRows = 6,
            };
    }
}

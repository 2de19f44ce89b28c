using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Monthly.Sections;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Bulletin.Monthly.Front;

/// <summary>Page 1, which stands alone and has no jargon.</summary>
internal sealed class FrontPage(BulletinInput input, Headlines headlines) : Part(input)
{
    private const int MonthsShown = 24;

    public WholePage Page()
    {
        Block?[] blocks =
        [
            new Verdict(Input, headlines).MainMessage(),
            Gaps(),
            new HeadlineTiles(Input, headlines).Tiles(),
            Input.Forecast is { } forecast ? Fan(forecast) : CasesAlone(),
            new Heading(Say("front.messages"), 2),
            new Bullets(new KeyMessages(Input, headlines).Choose(), Numbered: true),
        ];
        return new([.. blocks.OfType<Block>()]);
    }

    /// <summary>
    /// What is late, lacking, refused, held, in doubt or failed, and whether this bulletin replaces another.
    /// </summary>
    private Callout? Gaps()
    {
        string? Files(string key, bool held) =>
            Input
                .Quality.Files.Where(file => file.Refusal is not null && file.IsHeld == held)
                .Select(file => Shortened(file.File))
                .Distinct()
                .ToList()
                is [_, ..] files
                ? Say(key, ("count", files.Count), ("files", Book.List(files, 2)))
                : null;
        var failed = Input
            .Steps.Where(step => step.Status == StepStatus.Failed)
            .Select(step => StepName(step.Name))
            .ToList();
        var text = Join(
            Late(),
            Input.Quality.Warnings.FirstOrDefault(DataQuality.SaysRunMonthIsIncomplete) is { } lack ? Say(lack) : null,
            Files("front.refused", held: false),
            Files("front.held", held: true),
            DogsFromPeople(),
            new BiteFigures(Input).Warning(),
            failed.Count == 0 ? null : Say("front.failed", ("steps", Book.List(failed))),
            Input.Run.Revision == 1
                ? null
                : Join([
                    Say("front.replaces", ("count", Input.Run.Revision - 1)),
                    .. Input.Changes.TakeLast(1).Select(change => Shortened(Say(change), 120)),
                ])
        );
        return text.Length == 0 ? null : new(text, Tone.Caution) { Lead = Say("front.note") };
    }

    private string? Late() =>
        Input switch
        {
            { LastReported: null } => null,
            { LastReported: { } last } when last < Month => Say("front.late", ("month", last)),
            { Quality.CasesLate: true, Data.CasesAsOf: { } day } => Say("front.partMonth", ("day", Book.Day(day))),
            _ => null,
        };

    private Chart Fan(ForecastResult forecast)
    {
        List<Datum> Range(Func<MonthForecast, Interval> of) =>
            [.. forecast.Ahead.Select(ahead => new Datum(ahead.Month, null, of(ahead).Low, of(ahead).High))];
        var total = forecast.AheadTotal;
        var title =
            !Input.IsWhole(Month) && total.Value < 0.5 ? Say("front.fan.incomplete")
            : total.High < 0.5 ? Say("front.fan.none")
            : total.Value < 0.5 ? Say("front.fan.few", ("high", Whole(total.High)))
            : Say(
                "front.fan.title",
                ("count", (long)Math.Round(total.Value)),
                ("cases", Whole(total.Value)),
                ("range", FromTo(total, Whole))
            );
        return Cases(
            headlines.Surge
                ? Say("front.fan.surge", ("cases", Whole(total.Value)), ("range", FromTo(total, Whole)))
                : title,
            Say("front.fan.note"),
            new Band(Say("front.fan.outer"), Range(ahead => ahead.Central90)),
            new Band(Say("front.fan.inner"), Range(ahead => ahead.Central50)) { Inner = true },
            new Line(Say("front.fan.median"), [.. forecast.Ahead.Select(ahead => new Datum(ahead.Month, ahead.Median))])
            {
                Stroke = Stroke.Dashed,
            },
            new Rule(Say("front.fan.ahead"), Axis.At(Month) + 0.5, Upright: true) { Hue = Hue.Grey }
        );
    }

    private Chart CasesAlone() =>
        Cases(
            headlines.CasesLast12Months == 0 && !Input.IsWhole(Month) ? Say("front.fan.incomplete")
                : headlines.CasesLast12Months is { } cases
                    ? Say("front.cases.title", ("count", cases), ("month", Input.LastYear.First))
                : Say("front.cases.unreported", ("month", Input.LastYear.First)),
            Join(Say("front.noForecast"), ReasonOf("forecast") is { } reason ? Say(reason) : null)
        );

    private Chart Cases(string title, string note, params IEnumerable<Layer> ahead) =>
        new(
            "recent-cases",
            title,
            Axis.Months,
            new(Say("word.casesPerMonth"), Scale.Counts),
            [.. CaseBars(Month - (MonthsShown - 1)), .. ahead]
        )
        {
            Note = note,
            Height = Input.Data.Cases.Counts.TakeLast(MonthsShown).Any(count => count > 0) ? 160 : 115,
        };
}

using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Bulletin.Monthly;

/// <summary>What fills a placeholder: text that is already written, a whole number or a month.</summary>
internal readonly record struct PlaceholderValue(NoticeValue Value)
{
    public static implicit operator PlaceholderValue(string text) => new(new NoticeValue("") { Text = text });

    public static implicit operator PlaceholderValue(long count) => new(new NoticeValue("") { Count = count });

    public static implicit operator PlaceholderValue(Month month) => new(new NoticeValue("") { Month = month });
}

/// <summary>A part of the bulletin, with the ways of writing that all parts share.</summary>
internal abstract class Part(BulletinInput input)
{
    private const int LongestName = 44;

    protected BulletinInput Input => input;

    protected Phrasebook Book { get; } = Phrasebook.For(input.Language);

    protected Month Month => input.Month;

    protected string Target => Book.Share(input.CoverageTarget);

    /// <summary>A user's text cut in the middle, since long names often differ only at their ends.</summary>
    public static string Shortened(string text, int longest = LongestName) =>
        text.Length <= longest
            ? text
            : $"{text[..(2 * longest / 3)].TrimEnd()}…{text[^((longest / 3) - 1)..].TrimStart()}";

    /// <summary>Sentences as one paragraph, without those that do not apply.</summary>
    protected static string Join(params IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));

    /// <summary>Those of the blocks that exist, side by side.</summary>
    protected static Block? Row(params IEnumerable<Block?> blocks) =>
        blocks.OfType<Block>().ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => new SideBySide(several),
        };

    protected static Bullets? List(IEnumerable<string?> sentences, Tone tone = Tone.Plain) =>
        sentences.OfType<string>().Distinct().Select(sentence => new Paragraph(sentence, tone)).ToList()
            is [_, ..] items
            ? new(items)
            : null;

    protected string Say(string key, params IEnumerable<(string Name, PlaceholderValue PlaceholderValue)> values) =>
        Book.Say(new Notice(key, [.. values.Select(value => value.PlaceholderValue.Value with { Name = value.Name })]));

    protected string Say(Notice notice) => Book.Say(WithAreaNames(notice));

    /// <summary>The phrase for one value of an enum, such as <c>trend.LikelyRising</c>.</summary>
    protected string Word<T>(string prefix, T value)
        where T : struct, Enum => Say($"{prefix}.{value}");

    /// <summary>A model's count of animals or people: whole, and to two digits.</summary>
    protected string Whole(double count) => Book.Rough(Math.Round(count, MidpointRounding.AwayFromZero) + 0.0);

    protected string Hundredths(double value) => Book.Fixed(value, 2);

    /// <summary>"120 (40–300)", or the value alone where the range adds nothing.</summary>
    protected string WithRange(Interval interval, Func<double, string> write) =>
        write(interval.Low) == write(interval.High)
            ? write(interval.Value)
            : $"{write(interval.Value)}\u00A0({Book.Range(write(interval.Low), write(interval.High))})";

    /// <summary>"40 to 300", for running text.</summary>
    protected string FromTo(Interval interval, Func<double, string> write) =>
        write(interval.Low) == write(interval.High)
            ? write(interval.Low)
            : Say("format.range", ("low", write(interval.Low)), ("high", write(interval.High)));

    protected Cell RangeCell(Interval? interval, Func<double, string> write) =>
        interval is { } known ? new(WithRange(known, write), known.Value, known.Low, known.High) : new(Phrasebook.Dash);

    protected Cell CountCell(long? count) =>
        new(count is { } known ? Book.Count(known) : Phrasebook.Dash, (double?)count);

    /// <summary>
    /// A count shaded against the highest. Where that is under five, a lone case does not get the darkest shade.
    /// </summary>
    protected Cell HeatCell(int? count, int highest) =>
        CountCell(count) with
        {
            Heat = count is { } cases ? Math.Pow(cases / Math.Max(highest, 5.0), 0.75) : null,
        };

    /// <summary>A coverage that misses the target is never rounded up to it.</summary>
    protected string Coverage(double share) =>
        Book.Share(share) == Target && !Meets(share)
            ? Say("format.percent", ("number", Book.Fixed(Math.Floor(1000 * share) / 10, 1)))
            : Book.Share(share);

    protected bool Meets(double coverage) => coverage >= input.CoverageTarget - 1e-9;

    /// <summary>Null where the site gives a number of dogs, or no people either.</summary>
    protected string? DogsFromPeople() =>
        input.Calibration?.DogEstimate is { } estimate
            ? Say(
                "plan.dogsFromPeople",
                ("dogs", Whole(estimate.Dogs.Value)),
                ("range", FromTo(estimate.Dogs, Whole)),
                ("ratio", WithRange(estimate.Ratio, ratio => Book.Number(ratio, 2)))
            )
            : null;

    /// <summary>An area whose name the typeface cannot show goes by its number in <c>areas.csv</c>.</summary>
    protected string AreaName(string? area) =>
        area is null ? Say("word.wholeSite")
        : PdfRenderer.CanPrint(area) ? Shortened(area)
        : Say("word.areaNumber", ("count", AreaNumber(area)));

    protected int AreaNumber(string area) => 1 + input.Data.Areas.TakeWhile(other => other.Name != area).Count();

    protected string AreaNames(IEnumerable<string?> areas, int most) => Book.List([.. areas.Select(AreaName)], most);

    protected string StepName(string step) => Book.Has($"step.{step}") ? Say($"step.{step}") : step;

    /// <summary>The one line that stands for what the data cannot support.</summary>
    protected Paragraph Missing(string leadKey, Notice? reason) =>
        new(reason is null ? "" : Say(reason), Tone.Muted) { Lead = Say(leadKey) };

    protected Notice? ReasonOf(string step) => input.Steps.FirstOrDefault(ending => ending.Name == step)?.Reason;

    protected Bullets? Cautions(IEnumerable<Notice> warnings) => List(warnings.Select(Say), Tone.Caution);

    /// <summary>Monthly cases as bars, hollow where the count may yet grow.</summary>
    protected IEnumerable<Bars> CaseBars(Month first)
    {
        var months = input
            .Data.Cases.Between(first, Month)
            .Months.ToLookup(input.IsProvisional, month => new Datum(month, input.CasesIn(month)));
        yield return new(Say("word.reportedCases"), [.. months[false]]) { Hue = Hue.Amber };
        yield return new(Say("word.provisional"), [.. months[true]]) { Hue = Hue.Amber, Hollow = true };
    }

    /// <summary>A step's notice, with each area that it names written as the rest of the bulletin writes it.</summary>
    private Notice WithAreaNames(Notice notice) =>
        notice with
        {
            Values =
            [
                .. notice.Values.Select(value =>
                    value switch
                    {
                        { Phrase: { } phrase } => value with { Phrase = WithAreaNames(phrase) },
                        { Text: { } text } when input.Data.Areas.Any(area => area.Name == text) => value with
                        {
                            Text = AreaName(text),
                        },
                        _ => value,
                    }
                ),
            ],
        };
}

using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;

namespace RabiesPipeline.Data.Reading.Rivals;

/// <summary>
/// The rules about other columns that may date the rows. None applies where the settings name a date.
/// </summary>
internal static class DateRivals
{
    private const string Question = "Which date should place each row in its month?";

    // From this share of the rows on, a difference is no longer a few late reports or empty cells.
    private const double ManyRows = 0.2;
    private const double MostRows = 0.5;

    private static readonly Field[] DatingOrder =
    [
        Field.Onset,
        Field.Died,
        Field.Reported,
        Field.Start,
        Field.Date,
        Field.Bitten,
        Field.Month,
    ];

    /// <summary>
    /// The rows have a month or week beside the day that was used. The first signs or the death settle it. Any other
    /// day stands only under a usual header, and while most rows agree.
    /// </summary>
    public static IEnumerable<Rival> ThePeriod(Layout layout, ReadingJob job)
    {
        bool IsPeriod(ColumnSample sample) =>
            sample.HoldsWeeks || (sample.HoldsText && sample.HoldsDates(Precision.MonthOfYear));
        var period = layout.Columns.GetValueOrDefault(Field.Month) ?? layout.Unexplained.FirstOrDefault(IsPeriod);
        var field = period?.HoldsWeeks == true ? Field.Week : Field.Month;
        if (
            Dating(layout, job) is not { } dating
            || dating == Field.Month
            || period is not { IsMostlyFilled: true, Header.Length: > 0 }
            || (field == Field.Month && job.Lexicon.Mentions(WordList.NotACount, period.Header))
        )
        {
            yield break;
        }

        var isUsual = layout.EvidenceFor(dating) == Evidence.UsualHeader;
        var isOfTheAnimal = dating is Field.Onset or Field.Died;
        var allowed =
            isUsual ? MostRows
            : layout.HasNumbers ? 0
            : ManyRows;

        // A week at the turn of a month holds days of both.
        var slack = field == Field.Week ? 1 : 0;
        yield return Propose(layout, dating, field, period, difference => difference.Gained >= ManyRows ? Verdict.Open
            : isUsual && isOfTheAnimal ? Verdict.Settled
            : difference.Moved(months => Math.Abs(months) > slack) is var moved && moved > allowed ? Verdict.Open
            : moved > 0 || difference.Gained > 0 ? Verdict.Guess
            : Verdict.Settled);
    }

    /// <summary>
    /// Another column holds dates. It is open if it dates many rows that were set aside, or if it is earlier than a
    /// date that may be a stamp: papers follow the event, so a later date is no threat.
    /// </summary>
    public static IEnumerable<Rival> AnotherDate(Layout layout, ReadingJob job)
    {
        if (Dating(layout, job) is not { } dating)
        {
            yield break;
        }

        var used = layout.Columns[dating];
        var isUsual = layout.EvidenceFor(dating) == Evidence.UsualHeader || layout.EachRow is not null;
        var isOfTheAnimal =
            dating is Field.Onset or Field.Died or Field.Start
            || (layout.EachRow == RegisterEntry.Death && job.Lexicon.Mentions(WordList.Death, used.Header));
        var losesRows = job.Faults.Exists(fault =>
            fault.Reason == Problem.NoDate.Reason || fault.Reason == Problem.Date.Reason
        );
        if (isUsual && (isOfTheAnimal || dating == Field.Month && layout.EachRow is null) && !losesRows)
        {
            yield break;
        }

        var others = layout.Unexplained.Where(sample =>
            sample.Header.Length > 0
            && (sample.HoldsText || job.Match(sample.Header).Keys.Any(SourceFields.IsDay))
            && sample.HoldsDates(Precision.Day, Precision.Month)
            && (sample.IsMostlyFilled || losesRows)
            && !job.RulesOut(sample.Header, job.Kind.DateField)
            && !job.Lexicon.Has(WordList.Stamp, TextKey.Of(sample.Header))
        );
        foreach (var other in others.OrderByDescending(sample => sample.Values.Length))
        {
            var isStamp =
                used.Values.Select(job.Dates.Parse).Distinct().Count() * 3
                <= other.Values.Select(job.Dates.Parse).Distinct().Count();
            yield return Propose(layout, dating, job.Kind.DateField, other, difference => difference.Gained >= ManyRows
                && difference.Gained > difference.Lost
                    ? Verdict.Open
                : isUsual && isOfTheAnimal ? (difference.Gained > 0 ? Verdict.Guess : Verdict.Settled)
                : (isStamp || !isUsual)
                && !isOfTheAnimal
                && difference.Moved(months => months < (isStamp ? 0 : -1)) >= ManyRows
                    ? Verdict.Open
                : Verdict.Guess);
        }
    }

    /// <summary>
    /// Figures for whole years have no rival that gives months, and must not be placed by a later stamp.
    /// </summary>
    public static RefusedException? RefuseOtherYears(Layout layout, ReadingJob job)
    {
        if (
            !layout.HasNumbers
            || layout.EvidenceFor(Field.Year) is null or Evidence.Weak
            || layout.HasAny(Field.Month, Field.Week)
            || Dating(layout, job) is not { } dating
            || (
                dating is Field.Onset or Field.Died or Field.Start && layout.EvidenceFor(dating) == Evidence.UsualHeader
            )
        )
        {
            return null;
        }

        var (days, years) = (layout.Columns[dating], layout.Columns[Field.Year]);
        var later = layout.FirstRows.Count(row =>
            job.Dates.Parse(row[years.Index], Field.Year).Either is { IsKnown: true } year
            && job.Dates.Parse(row[days.Index]).Either.First.Year > year.First.Year
        );
        return later <= MostRows * layout.FirstRows.Count
            ? null
            : Refuse.Rivals(
                $"The dates under {Quote.One(days.Header)} are later than the years under {Quote.One(years.Header)}, "
                    + "and a year gives no months. Which is right?",
                Confirm(dating, days),
                new Answer("The years", SourceChange.Ignore(job.Source, days.Header))
            );
    }

    /// <summary>
    /// The found field that places most rows. Null where the settings name a date, or periods run across.
    /// </summary>
    private static Field? Dating(Layout layout, ReadingJob job)
    {
        if (
            !job.Kind.HasPeriods
            || layout.Across.Count > 0
            || layout.Columns.Keys.Any(field => field.IsTime() && field != Field.Year && job.IsNamed(field))
        )
        {
            return null;
        }

        var fields = DatingOrder.Where(field => layout.Has(field) && layout.Columns[field].Header.Length > 0).ToArray();
        return fields
            .Where(field => field != Field.Month && layout.Columns[field].IsMostlyFilled)
            .Concat(fields)
            .Cast<Field?>()
            .FirstOrDefault();
    }

    private static Answer Confirm(Field field, ColumnSample sample) =>
        new($"The one under {Quote.One(sample.Header)}", SourceChange.Column(field, sample.Header));

    private static Rival Propose(
        Layout layout,
        Field dating,
        Field field,
        ColumnSample other,
        Func<Difference, Verdict> judge
    ) =>
        new(Question, Confirm(dating, layout.Columns[dating]), Confirm(field, other), other.Header, judge)
        {
            InPlaceOf = layout.Columns[dating].Header,
            IsAboutDates = true,
        };
}

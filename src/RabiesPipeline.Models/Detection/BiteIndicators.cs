using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Detection;

internal enum IndicatorKind
{
    /// <summary>Everyone in a register, whatever the animal.</summary>
    Patients,

    /// <summary>Those of them who are not of WHO category I.</summary>
    NeedTreatment,

    /// <summary>People bitten by dogs, or the exposures that a table of totals gives.</summary>
    DogBites,
    HighRisk,
    Deaths,
}

/// <summary>A total over those of the last 12 months that report it.</summary>
/// <param name="Per10000">For every 10,000 people. Null unless the people are known and all 12 months reported.</param>
/// <param name="YearBefore">Null unless all 24 months were reported.</param>
internal sealed record Indicator(IndicatorKind Kind, long Count, int Months, double? Per10000, long? YearBefore);

/// <summary>The courses of bite treatment for the next 12 months.</summary>
/// <param name="AtLastYearsPace">At the mean of the last 12 months.</param>
/// <param name="AtBusiestPace">At that of their busiest three in a row.</param>
internal sealed record CoursesToOrder(double AtLastYearsPace, double AtBusiestPace);

/// <summary>The figures for bites, treatment and deaths that the records allow.</summary>
/// <param name="Courses">Null without a register that covers half of the last 12 months.</param>
internal sealed record BiteIndicators(IReadOnlyList<Indicator> Rows, CoursesToOrder? Courses)
{
    private const int FewestMonths = 6;

    /// <summary>Every patient is taken to need a course, but for those known to be of category I.</summary>
    public static int CoursesIn(HumanRecord month) =>
        month.Bites is { } bites ? bites.Patients - (bites.CategoryOne ?? 0) : month.Exposures ?? 0;

    public static BiteIndicators Of(SiteFacts facts)
    {
        var years = facts.Data.Humans.ToLookup(month => (facts.Data.Month - month.Month) / 12);
        Indicator? Row(IndicatorKind kind, Func<HumanRecord, int?> figure)
        {
            long[] In(int yearsAgo) => [.. years[yearsAgo].Select(figure).OfType<int>().Select(count => (long)count)];
            var (now, before) = (In(0), In(1));
            return now.Length == 0
                ? null
                : new(
                    kind,
                    now.Sum(),
                    now.Length,
                    now.Length == 12 ? 10_000 * now.Sum() / facts.People : null,
                    now.Length + before.Length == 24 ? before.Sum() : null
                );
        }

        Indicator?[] rows =
        [
            Row(IndicatorKind.Patients, month => month.Bites?.Patients),
            Row(IndicatorKind.NeedTreatment, month => month.Bites?.Patients - month.Bites?.CategoryOne),
            Row(IndicatorKind.DogBites, month => month.Exposures),
            Row(IndicatorKind.HighRisk, month => month.Bites?.HighRisk),
            Row(IndicatorKind.Deaths, month => month.Deaths),
        ];
        int[] courses = [.. years[0].Where(month => month.Bites is not null).Select(CoursesIn)];
        return new(
            [.. rows.OfType<Indicator>()],
            courses.Length < FewestMonths
                ? null
                : new(
                    12 * courses.Average(),
                    Math.Max(
                        12 * courses.Average(),
                        4 * Enumerable.Range(0, courses.Length - 2).Max(first => courses.Skip(first).Take(3).Sum())
                    )
                )
        );
    }
}

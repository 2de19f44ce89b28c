using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.People;

/// <summary>
/// What a reader needs beside the figures for people: how to check assumed rates, and what each measure costs in
/// vaccine.
/// </summary>
internal static class PeopleNotes
{
    private const int PastMonths = 60;

    // Fewer deaths than this could all have failed to happen by chance (e⁻³ is 5%).
    private const double CheckableDeaths = 3;

    // Below this mean, too few runs avert a death to divide by it.
    private const double LeastAverted = 0.05;

    /// <summary>
    /// Where the rates are assumed, says what they rest on and what they would have meant lately, which a director can
    /// check.
    /// </summary>
    public static IEnumerable<Notice> OfAssumedRates(PeopleOutlook people, MonthlyCounts cases, double reportedShare)
    {
        if (people.ExposuresPerRabidDog.Source != ParameterSource.Estimated && reportedShare < 1)
        {
            yield return new Notice("people.note.reportedShare").WithShare("share", reportedShare);
        }

        var recent = cases.Between(cases.Last - (Math.Min(PastMonths, cases.Counts.Count) - 1), cases.Last);
        var deaths =
            recent.Total
            / reportedShare
            * people.ExposuresPerRabidDog.Value
            * (1 - people.TreatedShare.Value)
            * people.UntreatedDeathRisk.Value;
        if (people.TreatedShare.Source == ParameterSource.Default && deaths >= CheckableDeaths)
        {
            yield return new Notice("people.note.check")
                .WithMonth("month", recent.First)
                .WithCount("deaths", TwoDigits(deaths));
        }
    }

    /// <param name="unchanged">The scenario for which the measures' costs are computed.</param>
    public static IEnumerable<Notice> OfMeasures(PeopleOutlook people, ScenarioPeople unchanged, double protectionYears)
    {
        yield return new("people.note.courses");
        yield return new Notice("people.note.betterAccess")
            .WithShare("share", people.BetterTreatedShare)
            .WithCount("courses", TwoDigits(1 / people.UntreatedDeathRisk.Value));
        yield return new Notice("people.note.preExposure")
            .WithShare("share", 1 - Math.Exp(-people.PreExposureRate))
            .WithNumber("years", protectionYears);
        if (people.PreExposureCourses is > 0 and var courses)
        {
            var averted = unchanged.PreExposure.MeanDeathsAverted;
            yield return (
                averted < LeastAverted
                    ? new("people.note.preExposureCourses")
                    : new Notice("people.note.preExposureCost").WithCount("each", TwoDigits(courses / averted))
            ).WithCount("courses", TwoDigits(courses));
        }
    }

    private static long TwoDigits(double count)
    {
        var unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(count)) - 1));
        return (long)(Math.Round(count / unit) * unit);
    }
}

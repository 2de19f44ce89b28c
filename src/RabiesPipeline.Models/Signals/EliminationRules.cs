using MathNet.Numerics;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Regression;

namespace RabiesPipeline.Models.Signals;

/// <summary>What a place's monthly cases say about elimination. A month not reported is never a clear one.</summary>
internal static class EliminationRules
{
    /// <summary>The reported months without a case, back to the last case before this month or to the start.</summary>
    public static int ClearMonthsBefore(MonthlyCounts cases, Month month)
    {
        var clear = 0;
        for (var earlier = month - 1; earlier >= cases.First && cases[earlier] is not > 0; earlier -= 1)
        {
            clear += cases[earlier] is null ? 0 : 1;
        }

        return clear;
    }

    public static MonthlyCounts Latest(MonthlyCounts cases, int months) =>
        cases.Between(cases.Last - (months - 1), cases.Last);

    public static Month? LastCase(MonthlyCounts cases) =>
        cases.Months.Select(month => (Month?)month).LastOrDefault(month => cases[month!.Value] > 0);

    /// <summary>The return of rabies within the last 12 months, if there was one.</summary>
    public static Reintroduction? Return(MonthlyCounts cases) =>
        Latest(cases, 12)
            .Months.Where(month => cases[month] > 0)
            .Select(month => new Reintroduction(
                month,
                ClearMonthsBefore(cases, month),
                cases.Between(month, cases.Last).Total
            ))
            .FirstOrDefault(first => first.ClearMonths >= SignalsAssumptions.AbsenceMonths);

    /// <summary>Rysava's classes, after reintroduction.</summary>
    /// <param name="besideCases">A neighbour had cases in the last two years.</param>
    public static EliminationStatus Status(MonthlyCounts cases, bool besideCases)
    {
        var recent = Latest(cases, SignalsAssumptions.AbsenceMonths);
        var reported = recent.MonthsReported;
        if (recent.Total == 0)
        {
            return reported < SignalsAssumptions.FewestToCallAbsent
                || ClearMonthsBefore(cases, cases.Last + 1) < SignalsAssumptions.AbsenceMonths
                    ? EliminationStatus.Unknown
                : besideCases ? EliminationStatus.AbsentButVulnerable
                : EliminationStatus.Absent;
        }

        return Return(cases) is not null ? EliminationStatus.Reintroduced
            : IsFalling(Latest(cases, SignalsAssumptions.TrendMonths)) ? EliminationStatus.Declining
            : recent.Months.Any(month => recent[month] > 0 && recent[month - 1] > 0) ? EliminationStatus.Endemic
            : reported >= SignalsAssumptions.FewestToCallIntermittent ? EliminationStatus.Intermittent
            : EliminationStatus.Unknown;
    }

    /// <summary>A logistic regression of monthly presence on time, with a negative slope at p below 0.05.</summary>
    private static bool IsFalling(MonthlyCounts cases)
    {
        double?[] present = [.. cases.Counts.OfType<int>().Select(count => (double?)Math.Sign(count))];
        double?[] time =
        [
            .. cases.Months.Where(month => cases[month] is not null).Select(month => (double?)(month - cases.First)),
        ];
        var outcome = Regressions.Fit(new(Family.Logit, present, [time]));
        if (outcome.Has(DiagnosisKind.Separation))
        {
            // The slope is infinite. The months with cases all come first or all come last: two of their possible
            // orders.
            return present[0] == 1
                && 2 / SpecialFunctions.Binomial(present.Length, (int)present.Sum()!) < SignalsAssumptions.TrendLevel;
        }

        return outcome.Fit?.With(ErrorKind.Observed).Coefficient(0)
            is { Value: < 0, PValue: < SignalsAssumptions.TrendLevel };
    }
}

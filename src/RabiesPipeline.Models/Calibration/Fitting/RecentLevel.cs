using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Calibration.Fitting;

/// <summary>Starts the scenarios from the last twelve reported months, where no fitted curve can be trusted to give today's prevalence.</summary>
internal static class RecentLevel
{
    // Jeffreys' prior for a Poisson rate, so that months without a case still leave room for unreported ones.
    private const double PriorCases = 0.5;
    private const double LeastImportedShare = 0.1;

    /// <summary>For a site without a fit. R₀ is taken as given, and imports are what would keep up the recent cases under it.</summary>
    public static TransmissionEstimate Estimate(FitProblem problem, Parameter r0, Notice? reason)
    {
        Notice[] warnings = reason is null ? [] : [reason];
        var setImports = problem.Parameters.ImportsPerYear is { } set ? Parameter.Given(set, set) : null;
        var months = Months(problem.Cases).Length;
        if (months == 0)
        {
            return new(r0, setImports, null, [], warnings);
        }

        var random = problem.Seed.For("rates").Stream();
        var immuneShare = problem.ImmuneShareOn(problem.End);
        var cases = Cases(problem.Cases);
        var drawn = Enumerable.Range(0, FitProblem.DrawCount).Select(_ =>
        {
            var (reproduction, background) = (Math.Min(r0.At(random.Normal()), FitProblem.HighestR0), random.Normal());
            var immune = immuneShare(background);

            // Each import starts a chain of 1 / (1 − R) cases while R is below 1.
            var importedShare = Math.Max(LeastImportedShare, 1 - (reproduction * (1 - immune)));
            var rabidPerYear = 12 * random.Gamma(cases + PriorCases, months) / problem.ReportedShare;
            var imports = setImports?.Value ?? Math.Min(importedShare * rabidPerYear, problem.Dogs.In(problem.Cases.Last));
            return (Rates: problem.Known.Rates(reproduction, imports, background, random.Normal()), Immune: immune);
        }).ToArray();
        var draws = Draws(problem, [.. drawn.Select(draw => draw.Rates)], [.. drawn.Select(draw => draw.Immune)]);
        return new(r0, setImports ?? Parameter.OfDraws(draws.Select(draw => draw.ImportsPerYear), months), null, OneIfFixed(problem, draws), warnings);
    }

    /// <summary>Whether the curve misses the recent total by over a factor of two, and by more than three Poisson deviations.</summary>
    public static bool Contradicts(MonthlyCounts cases, IReadOnlyList<MonthEstimate> curve)
    {
        var recent = Months(cases);
        var (seen, expected) = (Cases(cases), curve.Where(month => recent.Contains(month.Month)).Sum(month => month.Estimate.Value));
        return (seen > 2 * expected || expected > 2 * seen) && Math.Abs(seen - expected) > 3 * Math.Sqrt(expected + 1);
    }

    /// <summary>Gives each set of rates a prevalence drawn from the recent cases.</summary>
    public static CalibrationDraw[] Draws(FitProblem problem, SeivRates[] rates, double[] immuneShares)
    {
        var random = problem.Seed.For("level").Stream();
        var (cases, months) = (Cases(problem.Cases), Months(problem.Cases).Length);
        return [.. rates.Zip(immuneShares, (drawn, immune) =>
            CalibrationDraw.Of(drawn, problem.Smouldering(drawn, random.Gamma(cases + PriorCases, months), immune, problem.Cases.Last)))];
    }

    /// <summary>With every parameter fixed the draws differ only in prevalence, and the median one stands for them all.</summary>
    public static CalibrationDraw[] OneIfFixed(FitProblem problem, CalibrationDraw[] draws) =>
        problem.IsEveryParameterFixed ? [draws.OrderBy(draw => draw.E).ElementAt(draws.Length / 2)] : draws;

    private static Month[] Months(MonthlyCounts cases) => [.. cases.Months.Where(month => cases[month] is not null).TakeLast(12)];

    private static int Cases(MonthlyCounts cases) => Months(cases).Sum(month => cases[month]) ?? 0;
}

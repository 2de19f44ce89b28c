using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Calibration.Fitting;

/// <summary>
/// For a site with too little to fit. R₀ is taken as given, and the last twelve reported months give today's prevalence
/// and the imports.
/// </summary>
internal static class RecentLevel
{
    public static TransmissionEstimate Estimate(FitProblem problem, Parameter r0, Notice? reason)
    {
        Notice[] warnings = reason is null ? [] : [reason];
        var setImports = problem.Parameters.ImportsPerYear is { } set ? Parameter.Given(set, set) : null;
        var months = problem
            .Cases.Months.Where(month => problem.Cases[month] is not null && problem.SeenShare(month) > 0)
            .TakeLast(12)
            .ToArray();
        if (months.Length == 0)
        {
            return new(r0, setImports, null, [], warnings);
        }

        var random = problem.Seed.For("level").Stream();
        var immuneShare = problem.ImmuneShareOn(problem.End);
        var cases = months.Sum(month => problem.Cases[month]) ?? 0;
        var observedMonths = months.Sum(problem.SeenShare);
        var draws = Enumerable
            .Range(0, FitProblem.DrawCount)
            .Select(_ =>
            {
                var reproduction = Math.Min(r0.At(random.Normal()), CalibrationPriors.HighestR0);
                var background = random.Normal();
                var immune = immuneShare(background);
                var rabidPerMonth = random.Gamma(cases + CalibrationPriors.PriorCases, observedMonths);

                // Each import starts a chain of 1 / (1 − R) cases while R is below 1.
                var importedShare = Math.Max(CalibrationPriors.LeastImportedShare, 1 - (reproduction * (1 - immune)));
                var imports = setImports?.Value
                    ?? Math.Min(12 * importedShare * rabidPerMonth, problem.Dogs.In(problem.Cases.Last));
                var rates = problem.Known.Rates(reproduction, imports, background, random.Normal());
                return CalibrationDraw.Of(rates, problem.SteadyState(rates, rabidPerMonth, immune, problem.Cases.Last));
            })
            .ToArray();

        // These imports follow from an R₀ that was not fitted, so they are no estimate.
        var implied = Parameter.OfDraws(draws.Select(draw => draw.ImportsPerYear), months.Length) with
        {
            Source = ParameterSource.Default,
            Records = null,
        };
        return new(r0, setImports ?? implied, null, problem.OneIfFixed(draws), warnings);
    }
}

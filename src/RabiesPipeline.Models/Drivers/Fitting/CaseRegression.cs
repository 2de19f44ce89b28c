using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Regression;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>The regression of monthly cases on their drivers. Its rows are the months under surveillance.</summary>
internal static class CaseRegression
{
    public static Outcome<CaseDrivers> Run(
        MonthlyCounts cases,
        MonthlyTerms terms,
        DriversSettings settings,
        Completeness? completeness
    )
    {
        Month[] months = [.. cases.Months];
        var shares = Array.ConvertAll(months, month => completeness?.ShareOf(month) ?? 1);
        double?[] counts =
        [
            .. cases.Counts.Select(
                (count, row) => shares[row] < DriversAssumptions.LeastCompleteness ? null : (double?)count
            ),
        ];
        int[] reported = [.. Enumerable.Range(0, months.Length).Where(row => counts[row] is not null)];
        int Capacity(int[] rows) => CapacityOf([.. rows.Select(row => counts[row]!.Value)]);
        if (Capacity(reported) == 0)
        {
            return new Notice("drivers.tooFewData")
                .WithCount("months", reported.Length)
                .WithCount("cases", (long)counts.Sum()!)
                .WithCount("fewestMonths", DriversAssumptions.FewestMonths)
                .WithCount("fewestCases", DriversAssumptions.FewestCases);
        }

        var columns = terms.Columns(months, pickLag: true);
        List<Candidate> drivers =
        [
            .. columns.Take(1),
            .. terms.ImmuneShare(months),
            .. columns.Skip(1),
            .. terms.DogsVaccinated(months),
        ];

        // Drivers are often kept for fewer years than cases are, so the most complete column sets the months. Without
        // one, the vaccination records do.
        var window = drivers
            .Select(term => (term.Term.Kind, Rows: reported.Where(term.Has).ToArray()))
            .Where(term => Capacity(term.Rows) > 0)
            .OrderByDescending(term => term.Kind == TermKind.Column)
            .ThenByDescending(term => term.Rows.Length)
            .FirstOrDefault()
            .Rows;
        var budget = new TermBudget(window ?? reported, Capacity);
        drivers.Take(1).Concat(terms.Calendar(months)).Concat(drivers.Skip(1)).ToList().ForEach(budget.Offer);
        if (budget.Admitted.Count == 0)
        {
            return new Notice("drivers.noTerm");
        }

        var data = new RegressionModel(Family.Poisson, counts, [])
        {
            Exposure = [.. shares.Select(share => (double?)Math.Max(share, DriversAssumptions.LeastCompleteness))],
        };
        var admitted = WithBestLags(data, budget.Admitted);
        if (CountModels.Choose(data with { Terms = admitted.Columns() }, settings) is not { } choice)
        {
            return new Notice("drivers.notFitted");
        }

        List<Notice> limit = settings.HasLimit && choice.Fit.Model.LagCount > 0 ? [new("drivers.limitNotApplied")] : [];
        return Result(cases, choice, admitted, budget.LeftOut, [.. terms.Unmatched, .. limit]);
    }

    private static int CapacityOf(double[] counts) =>
        counts.Length < DriversAssumptions.FewestMonths || counts.Sum() < DriversAssumptions.FewestCases
            ? 0
            : (int)
                Math.Min(
                    counts.Sum() / DriversAssumptions.CasesForATerm,
                    Math.Min(
                        counts.Length / DriversAssumptions.MonthsForATerm,
                        counts.Count(count => count > 0) / DriversAssumptions.MonthsWithCasesForATerm
                    )
                );

    /// <summary>Each column in turn takes the lag with the lowest AIC, on the months that all its lags share.</summary>
    private static List<Candidate> WithBestLags(RegressionModel data, List<Candidate> admitted)
    {
        var terms = admitted.ToList();
        foreach (var (position, term) in admitted.Index().Where(entry => entry.Item.LagsTried > 1))
        {
            var lags = Enumerable.Range(0, term.LagsTried).Select(term.AtLag!).ToList();
            var shared = data with
            {
                Family = Family.NegativeBinomial,
                ArLags = [1],
                Response =
                [
                    .. data.Response.Select((count, row) => lags.TrueForAll(lag => lag.Has(row)) ? count : null),
                ],
            };
            terms[position] = lags.MinBy(lag =>
                Regressions
                    .Fit(shared with { Terms = terms.Select((other, i) => i == position ? lag : other).Columns() })
                    .Fit?.Aic
                ?? double.MaxValue
            )!;
        }

        return terms;
    }

    private static Evidence EvidenceOf(RegressionFit fit) =>
        new(
            fit,
            fit.WithJackknife(row => row / DriversAssumptions.BlockMonths),
            Math.Max(1, (int)fit.Observations - fit.Parameters)
        );

    /// <summary>
    /// Doses act through the share immune. With that share held equal, more doses would only mean fewer dogs immune
    /// before them.
    /// </summary>
    private static (RegressionOutcome Outcome, List<Candidate> Terms) WithoutImmuneShare(
        RegressionOutcome full,
        List<Candidate> terms
    )
    {
        var rest = terms.FindAll(term => term.Term.Kind != TermKind.ImmuneShare);
        var model = full.Fit!.Model;
        return
            rest.Count < terms.Count
            && Regressions.Fit(model with { Terms = rest.Columns() }) is { Fit: { } fit } refit
            && fit.Model.LagCount == model.LagCount
            ? (refit, rest)
            : (full, terms);
    }

    private static CaseDrivers Result(
        MonthlyCounts cases,
        CountModels choice,
        List<Candidate> terms,
        List<LeftOutTerm> leftOut,
        List<Notice> warnings
    )
    {
        var fit = choice.Fit;
        var evidence = EvidenceOf(fit);

        // The trend is only a control. One epidemic wave looks like a trend, and its test gives false positives far
        // more often than its level says.
        var effects = new List<Effect>();
        var season = (SeasonEffect?)null;
        foreach (var term in terms)
        {
            var (outcome, among) =
                term.Term.Kind == TermKind.DogsVaccinated
                    ? WithoutImmuneShare(choice.Outcome, terms)
                    : (choice.Outcome, terms);
            var positions = among.PositionsOf(term);
            if (positions.Max(outcome.WithoutEstimate) is { } reason)
            {
                leftOut.Add(term.LeftOut(reason));
            }
            else if (term.Term.Kind == TermKind.Season)
            {
                season = evidence.SeasonOf(positions);
            }
            else if (term.Term.Kind != TermKind.Trend)
            {
                effects.Add((outcome.Fit == fit ? evidence : EvidenceOf(outcome.Fit!)).EffectOf(term, positions[0]));
            }
        }

        if (effects.Exists(effect => effect.IsBackwards))
        {
            warnings.Add(new("drivers.vaccinationFollowsCases"));
        }

        List<FittedMonth> fitted =
        [
            .. fit.Predictions.Select(row => new FittedMonth(
                cases.First + row.Row,
                cases.Counts[row.Row]!.Value,
                Math.Round(row.Mean, 4),
                Math.Round(row.Residual, 4)
            )),
        ];
        return new()
        {
            Model = CountModels.KindOf(fit),
            WhyChosen = choice.WhyChosen,
            Fallbacks = choice.Fallbacks,
            Compared = choice.Compared,
            SerialDependence = choice.Serial,
            MonthsUsed = fitted.Count,
            CasesUsed = fitted.Sum(month => month.Observed),
            Effects = Evidence
                .WithFirmness([.. effects.OrderBy(effect => effect.Term.Kind)])
                .ConvertAll(effect => effect.IsBackwards ? effect with { IsFirm = false } : effect),
            Season = season,
            LeftOut = leftOut,
            Fitted = fitted,
            Residuals = ResidualChecks.Of(fit),
            Warnings = warnings,
        };
    }
}

using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Estimates;
using RabiesPipeline.Statistics.Regression;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>The regression of a test's result on the dog, its area and its month's drivers.</summary>
internal static class RiskRegression
{
    public static Outcome<RiskFactors> Run(SiteData data, MonthlyTerms monthly)
    {
        var dogs = new TestedDogs(data, monthly.HasColumns ? 1 : DriversAssumptions.BlockMonths);
        int Capacity(int[] rows) =>
            Math.Min(dogs.Count(rows, positive: true), dogs.Count(rows, positive: false))
            / DriversAssumptions.DogsForATerm;
        if (Capacity(dogs.Rows) < 2)
        {
            return dogs.Rows.Length == 0
                ? new Notice("risk.noNegatives")
                : new Notice("risk.tooFew")
                    .WithCount("fewest", 2 * DriversAssumptions.DogsForATerm)
                    .WithCount("positive", dogs.Count(dogs.Rows, positive: true))
                    .WithCount("negative", dogs.Count(dogs.Rows, positive: false));
        }

        var budget = new TermBudget(dogs.Rows, Capacity, dogs.Copies);
        var months = dogs.Months;
        var unknowns = OfferTraits(dogs, budget);
        foreach (var driver in monthly.Columns(months, pickLag: false))
        {
            var monthsLeft =
                budget.Rows.Select(row => months[row]).Distinct().Count()
                - (DriversAssumptions.MonthsForATerm * budget.Admitted.Count(IsMonthly));
            if (monthsLeft >= 2 * DriversAssumptions.MonthsForATerm)
            {
                budget.Offer(driver);
            }
            else
            {
                budget.LeftOut.Add(driver.LeftOut(LeftOutReason.TooFewData));
            }
        }

        // An area without a term is not lost: its dogs are in the reference group.
        var leftOut = budget.LeftOut.ToList();
        dogs.Areas().ToList().ForEach(budget.Offer);
        if (budget.Admitted.Count == 0)
        {
            return new Notice("risk.noTerm");
        }

        var model = new RegressionModel(Family.Probit, dogs.Results, [.. budget.Admitted.Columns(), .. unknowns])
        {
            Copies = dogs.Copies,
        };
        RegressionOutcome[] tried = [Regressions.Fit(model), Regressions.Fit(model with { Family = Family.Logit })];
        if (
            tried.Where(outcome => outcome.Fit is not null).MinBy(outcome => Math.Round(outcome.Fit!.Aic, 6)) is
            { } chosen
        )
        {
            return Result(dogs, budget.Admitted, chosen, tried, leftOut);
        }

        return
            tried[0].Diagnoses[^1] is { Kind: DiagnosisKind.Separation, Terms: [var first, ..] }
            && first < budget.Admitted.Count
            ? budget.Admitted[first].LeftOut(LeftOutReason.Separation).Why
            : new Notice("risk.notFitted");
    }

    private static bool IsMonthly(Candidate term) => term.Term.Kind == TermKind.Column;

    private static Notice Name(RegressionFit fit) =>
        new(fit.Model.Family == Family.Probit ? "drivers.model.probit" : "drivers.model.logit");

    /// <summary>
    /// A dog whose trait is not recorded stays in, and a column that marks such dogs keeps them out of that trait's
    /// comparison. Returns those columns.
    /// </summary>
    private static List<double?[]> OfferTraits(TestedDogs dogs, TermBudget budget)
    {
        var unknowns = new List<double?[]>();
        foreach (var trait in dogs.Traits())
        {
            int[] known = [.. dogs.Rows.Where(trait.Has)];
            if (
                Math.Min(dogs.Count(known, positive: true), dogs.Count(known, positive: false))
                < DriversAssumptions.DogsForATerm
            )
            {
                budget.LeftOut.Add(trait.LeftOut(LeftOutReason.Missing));
                continue;
            }

            // Any value would do for the unknown ones. One that occurs leaves a trait that never varies constant.
            var filled = trait with
            {
                Columns = [Array.ConvertAll(trait.Columns[0], value => value ?? trait.Columns[0][known[0]])],
                Among = trait.Has,
            };
            budget.Offer(filled);
            if (budget.Admitted.Contains(filled) && known.Length < trait.Columns[0].Length)
            {
                unknowns.Add(Array.ConvertAll(trait.Columns[0], value => (double?)(value is null ? 1 : 0)));
            }
        }

        return unknowns;
    }

    private static RiskFactors Result(
        TestedDogs dogs,
        List<Candidate> terms,
        RegressionOutcome chosen,
        RegressionOutcome[] tried,
        List<LeftOutTerm> leftOut
    )
    {
        var fit = chosen.Fit!;
        var months = dogs.Months;
        var copies = dogs.Copies;
        var used = fit.Predictions.ToList();
        var start = months.Min();
        int Block(int row) => (months[row] - start) / DriversAssumptions.BlockMonths;
        var blocks = used.Select(row => Block(row.Row)).Distinct().Count();
        var ofDogs = new Evidence(fit, fit.With(ErrorKind.Robust), (int)Math.Max(1, fit.Observations - fit.Parameters));
        var ofGroups = blocks < 4 ? ofDogs : new Evidence(fit, fit.WithJackknife(Block), blocks - 1);

        // An area is compared within its own dogs and those of the reference group: no dog can be from two areas.
        var areas = terms.FindAll(term => term.Term.Kind == TermKind.Area);
        Candidate AgainstReference(Candidate area) =>
            area with
            {
                Against = dogs.Reference(areas.Count),
                Among = row => !areas.Exists(other => other != area && other.Columns[0][row] == 1),
            };

        var effects = new List<Effect>();
        var drivers = new List<int>();
        foreach (var (position, term) in terms.Index())
        {
            if (chosen.WithoutEstimate(position) is { } reason)
            {
                leftOut.Add(term.LeftOut(reason));
                continue;
            }

            effects.Add(
                term.Term.Kind switch
                {
                    TermKind.Area => ofGroups.EffectOf(AgainstReference(term), position),
                    TermKind.Column => ofGroups.EffectOf(term, position),
                    _ => ofDogs.EffectOf(term, position),
                }
            );
            drivers.AddRange(IsMonthly(term) ? [position] : []);
        }

        var fits = tried.Select(outcome => outcome.Fit).OfType<RegressionFit>().ToList();
        var setAside =
            dogs.Rows.Where(row => terms.TrueForAll(term => term.Has(row))).Sum(row => copies[row]) - fit.Observations;
        var gamma = GammaFit.Of([.. used.SelectMany(row => Enumerable.Repeat(row.Mean, copies[row.Row]))]);
        return new()
        {
            Model = fit.Model.Family == Family.Probit ? RiskModel.Probit : RiskModel.Logit,
            WhyChosen = new Notice(fits.Count > 1 ? "risk.chosen" : "risk.chosen.alone").WithPhrase("model", Name(fit)),
            Compared =
            [
                .. fits.Select(other => new ModelScore(
                    Name(other),
                    other.LogLikelihood,
                    other.Aic,
                    other.Bic,
                    other == fit
                )),
            ],
            Tested = (int)fit.Observations,
            Positive = dogs.Count(used.Select(row => row.Row), positive: true),
            Effects = Evidence.WithFirmness(effects),
            LeftOut = leftOut,
            Gamma = gamma is null ? null : new(gamma.Shape, gamma.Rate),
            SeasonalFactors = SeasonalFactors(
                fit,
                drivers,
                [.. used.Select(row => row.Row).DistinctBy(row => months[row]).Select(row => (row, months[row]))]
            ),
            Warnings = setAside > 0 ? [new Notice("risk.setAside").WithCount("count", setAside)] : [],
        };
    }

    /// <param name="months">One row for each month in the fit.</param>
    private static List<double> SeasonalFactors(
        RegressionFit fit,
        List<int> drivers,
        List<(int Row, Month Month)> months
    )
    {
        var calendar = months
            .GroupBy(entry => entry.Month.Number, entry => entry.Row)
            .OrderBy(month => month.Key)
            .ToList();
        if (drivers.Count == 0 || calendar.Count < 12)
        {
            return [];
        }

        var inference = fit.With(ErrorKind.Observed);
        var risks = calendar.ConvertAll(rows =>
            inference.AverageMeanAt(
                drivers.Select(term => (term, rows.Average(row => fit.Model.Terms[term][row]!.Value)))
            )
        );
        var mean = risks.Average();
        return risks.ConvertAll(risk => risk / mean);
    }
}

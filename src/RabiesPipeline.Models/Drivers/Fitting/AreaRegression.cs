using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Regression;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>
/// The negative-binomial regression of cases by area and month. Adding the areas up first would lose the contrast
/// between those that were vaccinated and those that were not.
/// </summary>
internal sealed class AreaRegression
{
    private const int FewestAreas = 3;

    private AreaRegression(
        AreaTerms.Row[] rows,
        RegressionModel model,
        List<Candidate> terms,
        List<LeftOutTerm> leftOut
    )
    {
        Rows = rows;
        Model = model;
        Terms = terms;
        LeftOut = leftOut;
    }

    public AreaTerms.Row[] Rows { get; }

    public RegressionModel Model { get; }

    /// <summary>The controls, then the terms that are tested.</summary>
    public List<Candidate> Terms { get; }

    private List<LeftOutTerm> LeftOut { get; }

    /// <summary>Null where the site has under three areas, or no term that differs between them.</summary>
    public static Outcome<AreaDrivers>? Run(SiteFacts facts, DriversSettings settings) =>
        Design(facts, settings) switch
        {
            null => null,
            { HasResult: true } design => design.Result.Fit(),
            var design => design.Reason!,
        };

    public static Outcome<AreaRegression>? Design(SiteFacts facts, DriversSettings settings)
    {
        var data = facts.Data;
        if (
            data.Areas.Count < FewestAreas
            || (data.AreaDrivers.Count == 0 && data.Campaigns.All(row => row.Area is null))
        )
        {
            return null;
        }

        var terms = new AreaTerms(facts, settings);
        var rows = terms.Rows;
        List<Candidate> drivers = [.. terms.Immunity(), .. terms.Columns()];
        if (drivers.Count == 0)
        {
            return null;
        }

        // The most complete term sets the rows. Every control comes before any driver, since a driver fitted without
        // them would take the credit for the course of the epidemic.
        var window = drivers
            .Select(term => Enumerable.Range(0, rows.Length).Where(term.Has).ToArray())
            .MaxBy(has => has.Length)!;
        var budget = new TermBudget(window, kept => CapacityOf([.. kept.Select(row => rows[row])]));
        var calendar = new MonthlyTerms(data, settings, null).Calendar([.. rows.Select(row => row.Month)]);
        terms.Controls().Concat(calendar).ToList().ForEach(budget.Offer);
        var controls = budget.Admitted.ToList();
        var isShort = budget.LeftOut.Exists(term => term.Reason == LeftOutReason.TooFewData);
        budget.LeftOut.Clear();
        drivers.ForEach(budget.Offer);
        if (isShort || budget.LeftOut.Count(term => term.Reason == LeftOutReason.TooFewData) == drivers.Count)
        {
            return new Notice("drivers.areas.tooFewData").WithCount("cases", window.Sum(row => rows[row].Cases));
        }

        var model = new RegressionModel(Family.NegativeBinomial, [.. rows.Select(row => (double?)row.Cases)], [])
        {
            Exposure = [.. rows.Select(row => (double?)row.Seen)],
        };
        var admitted = budget.Admitted.ConvertAll(term =>
            term.LagsTried > 1 ? AtBestLag(term, model, controls[0]) : term
        );
        return new AreaRegression(rows, model with { Terms = admitted.Columns() }, admitted, budget.LeftOut);
    }

    /// <summary>
    /// The errors that an interval is the widest of, each with its degrees of freedom: the model's, and jackknives
    /// that allow any dependence within an area, and within a block of months.
    /// </summary>
    public static (Inference Errors, int Freedom)[] ErrorsOf(
        RegressionFit fit,
        Func<int, int> areaOf,
        Func<int, int> blockOf
    )
    {
        (Inference, int) Clustered(Func<int, int> cluster) =>
            (fit.WithJackknife(cluster), Math.Max(1, fit.Rows.DistinctBy(row => cluster(row.Row)).Count() - 1));
        return
        [
            (fit.With(ErrorKind.Observed), Math.Max(1, (int)fit.Observations - fit.Parameters)),
            Clustered(areaOf),
            Clustered(blockOf),
        ];
    }

    public int BlockOf(int row) => (Rows[row].Month - Rows[0].Month) / DriversAssumptions.BlockMonths;

    private static int CapacityOf(AreaTerms.Row[] rows) =>
        rows.DistinctBy(row => row.Month).Count() < DriversAssumptions.FewestMonths
        || rows.DistinctBy(row => row.Area).Count() < FewestAreas
            ? 0
            : Math.Min(
                rows.Sum(row => row.Cases) / DriversAssumptions.CasesForATerm,
                rows.Count(row => row.Cases > 0) / DriversAssumptions.MonthsWithCasesForATerm
            );

    /// <summary>
    /// The lag that adds most to the area's forecast in a Poisson model, on the rows that all lags share.
    /// </summary>
    private static Candidate AtBestLag(Candidate term, RegressionModel model, Candidate forecast)
    {
        var lags = Enumerable.Range(0, term.LagsTried).Select(term.AtLag!).ToList();
        var shared = model with
        {
            Family = Family.Poisson,
            Response = [.. model.Response.Select((count, row) => lags.TrueForAll(lag => lag.Has(row)) ? count : null)],
        };
        return lags.MinBy(lag =>
            Regressions.Fit(shared with { Terms = [forecast.Columns[0], lag.Columns[0]] }).Fit?.Aic ?? double.MaxValue
        )!;
    }

    private Outcome<AreaDrivers> Fit()
    {
        var outcome = Regressions.Fit(Model);
        if (outcome.Fit is not { } fit)
        {
            return new Notice("drivers.notFitted");
        }

        var used = fit.Rows.ConvertAll(row => Rows[row.Row]);
        var months = used.DistinctBy(row => row.Month).Count();
        var cases = used.Sum(row => row.Cases);
        var errors = ErrorsOf(fit, row => Rows[row].Area, BlockOf);
        Effect EffectOf(Candidate term, params int[] positions)
        {
            var step = new Evidence(fit, errors[0].Errors, errors[0].Freedom).StepOf(term, positions[0]);
            return errors
                .Select(each =>
                {
                    var (slope, error) = each.Errors.SumOf(positions);
                    var logRatio = new Estimate(slope * (step ?? 1), error * (step ?? 1));
                    var ratio = Evidence.Ratio(new(logRatio.Value, 0, 0)).Value;
                    var monthly = (double)cases / months;
                    return Evidence.EffectOf(
                        term,
                        step,
                        logRatio,
                        new(monthly * (ratio - 1), monthly * ratio * logRatio.Error),
                        each.Freedom
                    );
                })
                .MaxBy(effect => effect.Ratio.High / effect.Ratio.Low)!;
        }

        var tested = Terms
            .Where(term => term.Term.Kind is not (TermKind.Trend or TermKind.Season))
            .Select(term => (Term: term, Position: Terms.PositionsOf(term)[0]))
            .ToLookup(each => outcome.WithoutEstimate(each.Position));
        List<Effect> effects = [.. tested[null].Select(each => EffectOf(each.Term, each.Position))];

        // Neighbours are often vaccinated together, so the two terms' sum can be clear where neither is.
        if (tested[null].Where(each => each.Term.Term.IsImmunity).ToList() is [var own, var around])
        {
            var both = own.Term with { Term = own.Term.Term with { Kind = TermKind.ImmuneShareInAndAround } };
            effects.Insert(2, EffectOf(both, own.Position, around.Position));
        }

        return new AreaDrivers(
            used.DistinctBy(row => row.Area).Count(),
            months,
            cases,
            Evidence
                .WithFirmness(effects)
                .ConvertAll(effect => effect with { IsFirm = effect.IsFirm && !effect.IsBackwards }),
            [
                .. LeftOut,
                .. tested
                    .Where(group => group.Key is not null)
                    .SelectMany(group => group, (group, each) => each.Term.LeftOut(group.Key!.Value)),
            ],
            effects.Exists(effect => effect.IsBackwards) ? [new("drivers.vaccinationFollowsCases")] : []
        );
    }
}

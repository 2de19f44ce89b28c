using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Regression;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>
/// The choice of the Davao study: GLARMA where its serial term matters, else the censored Poisson where the site sets a
/// limit, else Poisson or negative binomial by AIC.
/// </summary>
internal sealed record CountModels(
    RegressionOutcome Outcome,
    Notice WhyChosen,
    IReadOnlyList<Notice> Fallbacks,
    IReadOnlyList<ModelScore> Compared,
    SerialDependence? Serial
)
{
    private static readonly Family[] Families = [Family.Poisson, Family.NegativeBinomial];

    public RegressionFit Fit => Outcome.Fit!;

    public static CountModel KindOf(RegressionFit fit) =>
        fit.Model switch
        {
            { IsCensored: true } => CountModel.CensoredPoisson,
            { Family: Family.Poisson, LagCount: 0 } => CountModel.Poisson,
            { Family: Family.Poisson } => CountModel.PoissonGlarma,
            { LagCount: 0 } => CountModel.NegativeBinomial,
            _ => CountModel.NegativeBinomialGlarma,
        };

    public static Notice Name(CountModel model) =>
        model switch
        {
            CountModel.Poisson => new("drivers.model.poisson"),
            CountModel.NegativeBinomial => new("drivers.model.negativeBinomial"),
            CountModel.CensoredPoisson => new("drivers.model.censoredPoisson"),
            CountModel.PoissonGlarma => new("drivers.model.poissonGlarma"),
            _ => new("drivers.model.negativeBinomialGlarma"),
        };

    /// <summary>Null where not even the Poisson regression can be fitted.</summary>
    public static CountModels? Choose(RegressionModel data, DriversSettings settings)
    {
        var tried = Array.ConvertAll(Families, family => Regressions.Fit(data with { Family = family }));
        var plain = tried.Where((outcome, i) => outcome.Fit?.Model.Family == Families[i]).ToList();
        if (plain.MinBy(outcome => outcome.Fit!.Aic) is not { } bestPlain)
        {
            return null;
        }

        var fallbacks = new List<Notice>();
        if (tried[1].Has(DiagnosisKind.DispersionNotConverged))
        {
            fallbacks.Add(new Notice("drivers.fallback").WithPhrase("model", Name(CountModel.NegativeBinomial)));
        }

        // A Poisson GLARMA that fits worse than the plain negative binomial has mistaken overdispersion for dependence,
        // and tests nothing.
        var serial = Families
            .Select(family => Glarma(data with { Family = family, ArLags = [1] }))
            .OfType<RegressionOutcome>()
            .ToList();
        var bestSerial = serial
            .Where(outcome => outcome.Fit!.LogLikelihood >= bestPlain.Fit!.LogLikelihood - 1)
            .MinBy(outcome => outcome.Fit!.Aic);
        var test = bestSerial?.Fit is { } glarma ? Test(glarma) : null;
        if (test is null)
        {
            fallbacks.Add(new Notice("drivers.fallback").WithPhrase("model", new("drivers.model.glarma")));
        }

        if (test?.Matters != true && settings.HasLimit)
        {
            var censored = Regressions.Fit(
                data with
                {
                    CensorAbove = settings.CensorAbove,
                    CensorBelow = settings.CensorBelow,
                }
            );
            if (censored.Fit is not null)
            {
                // Its likelihood is of other data, so no other model's AIC can be compared with it.
                return new(censored, new("drivers.chosen.censored"), fallbacks, [Score(censored, censored)], test);
            }

            fallbacks.Add(new Notice("drivers.fallback").WithPhrase("model", Name(CountModel.CensoredPoisson)));
        }

        if (test?.Matters == true)
        {
            serial =
            [
                .. serial
                    .Concat(WithLongMemory(data))
                    .GroupBy(outcome => outcome.Fit!.Model.Family)
                    .Select(family => family.MinBy(outcome => outcome.Fit!.Aic)!),
            ];
        }

        var chosen = test?.Matters == true ? serial.MinBy(outcome => outcome.Fit!.Aic)! : bestPlain;
        var why = new Notice(
            test is null ? "drivers.chosen.untested"
            : test.Matters ? "drivers.chosen.serial"
            : "drivers.chosen.plain"
        );
        return new(
            chosen,
            why.WithPhrase("model", Name(KindOf(chosen.Fit!))),
            fallbacks,
            [.. plain.Concat(serial).Select(outcome => Score(outcome, chosen))],
            test
        );
    }

    /// <summary>
    /// With an AR lag alone, one coefficient sets both how far a residual moves the rate and how long that lasts.
    /// In rabies the effect is small and lasts for years, which needs an MA lag beside it. The two cannot be told apart
    /// without dependence, so the test uses the AR lag alone.
    /// </summary>
    private static IEnumerable<RegressionOutcome> WithLongMemory(RegressionModel data) =>
        (
            from family in Families
            from residuals in Enum.GetValues<ResidualKind>()
            select Glarma(data with { Family = family, ArLags = [1], MaLags = [1], Residuals = residuals })
        ).OfType<RegressionOutcome>();

    /// <summary>Null where the model has no maximum, or one whose serial term grows without bound.</summary>
    private static RegressionOutcome? Glarma(RegressionModel model) =>
        Regressions.Fit(model) is { Fit: { Model.LagCount: > 0 } fit } outcome
        && fit.Model.Family == model.Family
        && Math.Abs(fit.With(ErrorKind.Observed).Lags[0].Value) < 1
            ? outcome
            : null;

    // Either test is enough: missing real dependence makes intervals too narrow, while a needless serial term costs
    // little.
    private static SerialDependence Test(RegressionFit glarma)
    {
        var ratio = glarma.LikelihoodRatioOfLags!.Value.PValue;
        var wald = glarma.With(ErrorKind.Observed).WaldOfLags!.Value.PValue;
        return new(ratio, wald, Math.Min(ratio, wald) < Evidence.Level);
    }

    private static ModelScore Score(RegressionOutcome outcome, RegressionOutcome chosen) =>
        new(
            Name(KindOf(outcome.Fit!)),
            outcome.Fit!.LogLikelihood,
            outcome.Fit.Aic,
            outcome.Fit.Bic,
            ReferenceEquals(outcome, chosen)
        );
}

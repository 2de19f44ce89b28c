using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Studies;
using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Workflow.Studies;

/// <summary>A part of a long-term study that is repeated for each of several changes to the study's values.</summary>
internal abstract record VariantsPlan : IValidatableObject
{
    [Description("One entry for each map or path, with the values that differ from the study's.")]
    public IReadOnlyList<SeirValues> Variants { get; init; } = [new()];

    public virtual IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        StudyChecks.Count(Variants.Count, 1, nameof(Variants));
}

internal sealed record MapsPlan : VariantsPlan
{
    [Description("The low end of the axis of puppies born.")]
    [Range(0, 1e10)]
    public double FewestBirths { get; init; }

    [Description("Its high end.")]
    [Range(1, 1e10)]
    public double MostBirths { get; init; } = 1e6;

    [Description("The high end of the axis of vaccination rates, which starts at 0.")]
    [Range(0.01, 100)]
    public double HighestVaccinationRate { get; init; } = 1;

    [Description("Points along each axis.")]
    [Range(2, 400)]
    public int Points { get; init; } = 101;

    public override IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        FewestBirths < MostBirths
            ? base.Validate(validationContext)
            : [new("give a number below \"mostBirths\".", [nameof(FewestBirths)])];

    public IReadOnlyList<StudyMap> Run(SeirParameters values)
    {
        var births = IncidenceMap.Axis(FewestBirths, MostBirths, Points);
        var rates = IncidenceMap.Axis(0, HighestVaccinationRate, Points);
        return
        [
            .. Variants
                .Select(variant => variant.Over(values))
                .Select(held => new StudyMap(
                    held,
                    new(births, rates, IncidenceMap.YearlyCases(held, births, rates)),
                    [
                        .. IncidenceMap
                            .Threshold(held, (births[0], 0), (births[^1], rates[^1]))
                            .Select(point => new Datum(point.Births, point.VaccinationRate)),
                    ]
                )),
        ];
    }
}

internal sealed record PathsPlan : VariantsPlan
{
    [Description("Years to run.")]
    [Range(1, 500)]
    public int Years { get; init; } = 50;

    [Description("Dogs at the start.")]
    public StartingState Start { get; init; } =
        new()
        {
            Susceptible = PublishedSeir.Start.Susceptible,
            Exposed = PublishedSeir.Start.Exposed,
            Rabid = PublishedSeir.Start.Rabid,
            Immune = PublishedSeir.Start.Immune,
        };

    public IReadOnlyList<StudyPath> Run(SeirParameters values)
    {
        var times = StartingState.Quarters(Years);
        return
        [
            .. Variants
                .Select(variant => variant.Over(values))
                .Select(changed => new StudyPath(changed, times, changed.Path(Start.ToState(), times))),
        ];
    }
}

internal sealed record EquilibriaPlan : IValidatableObject
{
    [Description("Values of A. Without it, the study's own.")]
    public IReadOnlyList<double>? Births { get; init; }

    [Description("Values of k.")]
    public IReadOnlyList<double>? VaccinationRate { get; init; }

    [Description("Values of λ.")]
    public IReadOnlyList<double>? ImmunityLossRate { get; init; }

    [Description("Values of β.")]
    public IReadOnlyList<double>? TransmissionRate { get; init; }

    /// <summary>The last changes fastest from row to row.</summary>
    private (SeirParameter Parameter, IReadOnlyList<double>? Values)[] Lists =>
        [
            (SeirParameter.TransmissionRate, TransmissionRate),
            (SeirParameter.ImmunityLossRate, ImmunityLossRate),
            (SeirParameter.VaccinationRate, VaccinationRate),
            (SeirParameter.Births, Births),
        ];

    public static Equilibrium EquilibriumOf(SeirParameters values) =>
        new(values, values.R0(), values.LongRun(), values.YearlyCases(), values.LeadingEigenvalue(values.LongRun()));

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        from list in Lists
        let limits = SeirValues.LimitsOf(list.Parameter)
        from problem in StudyChecks.Each(list.Values, limits.Low, limits.High, list.Parameter.ToString())
        select problem;

    public IReadOnlyList<Equilibrium> Run(SeirParameters values)
    {
        IEnumerable<SeirParameters> rows = [values];
        foreach (var (parameter, list) in Lists.Where(list => list.Values is not null))
        {
            rows = rows.SelectMany(row => list!.Select(value => row.With(parameter, value)));
        }

        return [.. rows.Select(EquilibriumOf)];
    }
}

internal sealed record SensitivityPlan : IValidatableObject
{
    [Description("The values that differ from the study's, such as the form of transmission.")]
    public SeirValues Values { get; init; } = new();

    [Description("Points in the Latin hypercube.")]
    [Range(50, 1_000_000)]
    public int Points { get; init; } = 10_000;

    [Description("The values to vary. The others are held.")]
    public required IReadOnlyList<SampledRange> Ranges { get; init; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Ranges.Count > 0 && Ranges.DistinctBy(range => range.Parameter).Count() == Ranges.Count
            ? []
            : [new("give at least one range, and no parameter twice.", [nameof(Ranges)])];

    public StudySensitivity Run(SeirParameters values, Seed seed)
    {
        var held = Values.Over(values);
        ParameterRange[] ranges =
        [
            .. Ranges.Select(range => new ParameterRange(range.Parameter, range.Low, range.High, range.Logarithmic)),
        ];
        return new(held.Transmission, Points, ranges, SeirSensitivity.Of(held, ranges, Points, seed));
    }
}

internal sealed record SampledRange : IValidatableObject
{
    [Description("The key of the value, as under \"values\".")]
    public required SeirParameter Parameter { get; init; }

    [Description("The lowest value sampled.")]
    public required double Low { get; init; }

    [Description("The highest.")]
    public required double High { get; init; }

    [Description("Samples evenly in the logarithm, which suits a range over several powers of ten.")]
    public bool Logarithmic { get; init; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        var (least, most) = SeirValues.LimitsOf(Parameter);
        return !(Low >= least)
                ? [new(FormattableString.Invariant($"give a number from {least} to {most}."), [nameof(Low)])]
            : Logarithmic && Low == 0 ? [new("a logarithmic range must start above 0.", [nameof(Low)])]
            : !(High > Low && High <= most)
                ? [new(FormattableString.Invariant($"give a number above \"low\" and up to {most}."), [nameof(High)])]
            : [];
    }
}

using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Studies;
using RabiesPipeline.Models.People;

namespace RabiesPipeline.Workflow.Studies;

/// <summary>What vaccinating people before any bite would change (Agaba, after Zhang and others 2011).</summary>
internal sealed record DogHumanStudy : Study, IValidatableObject
{
    [Description("The dogs' values. Those left out are the published ones.")]
    public SpeciesValues Dogs { get; init; } = new();

    [Description("The people's values. Those left out are the published ones.")]
    public SpeciesValues People { get; init; } = new();

    [Description("The yearly rates of pre-exposure vaccination to compare.")]
    public IReadOnlyList<double> PreExposureRates { get; init; } = [0, 0.1, 0.54, 0.9];

    [Description("Years to run.")]
    [Range(1, 500)]
    public int Years { get; init; } = 50;

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        StudyChecks.Each(PreExposureRates, 0, 100, nameof(PreExposureRates));

    public override StudyReport Run(Phrasebook book, int threads)
    {
        // Dogs are vaccinated at one rate, bitten or not.
        var dogs = Dogs.Over(PublishedDogHuman.Dogs);
        var without = new DogHumanModel(
            dogs with
            {
                PreExposureRate = dogs.PostExposureRate,
            },
            People.Over(PublishedDogHuman.People)
        );
        var start = new DogHumanState(
            Dogs.Start?.ToState() ?? PublishedDogHuman.DogsAtStart,
            People.Start?.ToState() ?? PublishedDogHuman.PeopleAtStart
        );
        var times = StartingState.Quarters(Years);
        var casesWithout = without.Path(start, times)[^1].HumanCases;
        var runs = PreExposureRates.Select(rate =>
        {
            var model = without with { People = without.People with { PreExposureRate = rate } };
            return new DogHumanRun(model, model.Path(start, times), casesWithout);
        });
        return new DogHumanReport(times, [.. runs], book).Write();
    }
}

/// <summary>One species' values in a study file. Rates are per year.</summary>
internal sealed record SpeciesValues
{
    [Description("A or B, births in a year.")]
    [Range(1, 1e10)]
    public double? Births { get; init; }

    [Description("β or β₁, the rate at which one rabid dog exposes one susceptible dog or person.")]
    [Range(0d, 100)]
    public double? TransmissionRate { get; init; }

    [Description("k, at which all dogs are vaccinated, or k₁, at which people are after a bite.")]
    [Range(0d, 1000)]
    public double? VaccinationRate { get; init; }

    [Description("λ, one over the years that immunity lasts.")]
    [Range(0d, 100)]
    public double? ImmunityLossRate { get; init; }

    [Description("m, one over the years of a life.")]
    [Range(0.001, 100)]
    public double? NaturalDeathRate { get; init; }

    [Description("σ, one over the incubation period.")]
    [Range(0.001, 1000)]
    public double? IncubationEndRate { get; init; }

    [Description("r, the share of untreated exposures that end in rabies.")]
    [Range(0d, 1)]
    public double? ClinicalRisk { get; init; }

    [Description("μ, one over the time from onset to death.")]
    [Range(0.001, 2000)]
    public double? RabiesDeathRate { get; init; }

    [Description("The compartments at the start.")]
    public StartingState? Start { get; init; }

    public SpeciesRates Over(SpeciesRates others) =>
        new(
            Births ?? others.Births,
            TransmissionRate ?? others.TransmissionRate,
            others.PreExposureRate,
            VaccinationRate ?? others.PostExposureRate,
            ImmunityLossRate ?? others.ImmunityLossRate,
            NaturalDeathRate ?? others.NaturalDeathRate,
            IncubationEndRate ?? others.IncubationEndRate,
            ClinicalRisk ?? others.ClinicalRisk,
            RabiesDeathRate ?? others.RabiesDeathRate
        );
}

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>A span of days, usually a month, with what holds in it.</summary>
internal readonly record struct Period(int Days)
{
    /// <summary>Multiplies the illness of a dog that falls ill in it.</summary>
    public double SurvivalFactor { get; init; } = 1;

    /// <summary>Multiplies the rate of biting of a dog that falls ill in it.</summary>
    public double BiteFactor { get; init; } = 1;

    /// <summary>The season: it multiplies each dog's risk.</summary>
    public double RiskFactor { get; init; } = 1;

    /// <summary>The share of rabid dogs that are reported.</summary>
    public double ReportedShare { get; init; } = 1;
}

/// <summary>What is done about rabies, from the first day on.</summary>
/// <param name="Vaccination">One for each zone.</param>
internal sealed record Programme(IReadOnlyList<VaccinationSchedule> Vaccination)
{
    /// <summary>Castration: the share of homes where no puppy replaces a dog.</summary>
    public double BirthsPrevented { get; init; }

    /// <summary>The daily rate at which each stray is caught. Its home stays empty until the next birth.</summary>
    public double ImpoundingRate { get; init; }

    /// <summary>A caught dog is vaccinated and lives on confined, in place of being removed.</summary>
    public bool Adoption { get; init; }

    /// <summary>The share of the homes of free-roaming dogs that now confine them.</summary>
    public double NewlyConfined { get; init; }
}

/// <summary>
/// Births, deaths and catches as mean numbers a day, whatever the number of dogs, as in the published experiment.
/// </summary>
/// <param name="Dogs">Alive at the start. The other homes are empty.</param>
internal sealed record Turnover(int Dogs, double Births, double Deaths, double Impounded);

/// <summary>All that decides a run, apart from its seed.</summary>
internal sealed record RunPlan(Landscape Landscape, Biology Biology, Programme Programme, IReadOnlyList<Period> Periods)
{
    /// <summary>
    /// The run's first day, on the scale of the vaccination schedules. Earlier campaigns give the immunity at the
    /// start.
    /// </summary>
    public int FirstDay { get; init; }

    public int ExposedAtStart { get; init; }

    public int RabidAtStart { get; init; }

    /// <summary>A weight for each zone. Null: by its homes.</summary>
    public IReadOnlyList<double>? StartWeights { get; init; }

    /// <summary>Exposed dogs that arrive from outside. Each takes the place of a resident.</summary>
    public double ImportsPerDay { get; init; }

    /// <summary>A weight for each zone. Null: by its homes.</summary>
    public IReadOnlyList<double>? ImportWeights { get; init; }

    /// <summary>
    /// How many of a site's dogs live in each home: above 1 only where there are too many to place.
    /// </summary>
    public double DogsPerHome { get; init; } = 1;

    /// <summary>
    /// Bounds the work of a run. Beyond so many exposed dogs, fewer bites are simulated and each infection counts for
    /// more, so that about this many are followed. The infections left out use up no dogs, so only the local response
    /// can limit such an outbreak.
    /// </summary>
    public double MostFollowed { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Takes the place of <see cref="Biology.DeathRate"/> and of the programme's castration and impounding, which must
    /// be 0.
    /// </summary>
    public Turnover? Turnover { get; init; }
}

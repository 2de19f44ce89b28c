using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Planning;

internal enum PlanLimit
{
    Doses,
    Budget,
    DosesAndBudget,
    LastYear,

    /// <summary>No limit is set and last year has no vaccination on record, so the plan is for the target.</summary>
    Target,
}

internal enum SpreadKind
{
    Plan,
    LastYear,
    Target,
}

/// <summary>One area's part in a plan.</summary>
/// <param name="Area">Null for the dogs that live in no area of known size.</param>
/// <param name="Dogs">Null for an area of unknown size, which gets no doses of its own.</param>
internal sealed record PlannedVisit(string? Area, double? Dogs)
{
    public bool DogsAreAssumed { get; init; }

    /// <summary>In which the visit starts. Null without doses.</summary>
    public Month? Month { get; init; }

    /// <summary>Wastage included.</summary>
    public long Doses { get; init; }

    public long Vaccinated { get; init; }

    public long TeamDays { get; init; }

    public double Cost { get; init; }

    public double? ImmuneNow { get; init; }

    /// <summary>Were the visit made today.</summary>
    public double? ImmuneAfter { get; init; }
}

/// <summary>The totals of one way to spread a year's doses.</summary>
/// <param name="LowestImmunity">Of any area, were all visits made today. Null where any area's is unknown.</param>
internal sealed record Spread(
    SpreadKind Kind,
    long Vaccinated,
    long Doses,
    int Visits,
    long TeamDays,
    double Cost,
    double? LowestImmunity
);

/// <summary>How far an earlier plan has been carried out.</summary>
/// <param name="Due">The dogs of the visits that should have started by now.</param>
/// <param name="Recorded">Dogs vaccinated anywhere since the plan began. Null without a record, which is not 0.</param>
/// <param name="AsPlanned">Those among them that were in the plan's areas, up to each area's planned number.</param>
internal sealed record PlanProgress(Month First, long Planned, long Due, long? Recorded, long AsPlanned);

/// <summary>What the <c>plan</c> step finds, for the 12 months from <see cref="First"/>.</summary>
internal sealed record PlanResult
{
    public required Month First { get; init; }

    public required PlanLimit Limit { get; init; }

    public long? MostDoses { get; init; }

    public double? Budget { get; init; }

    public required Fieldwork Work { get; init; }

    public required double ReachableShare { get; init; }

    /// <summary>False where the forecast by area is missing or withheld.</summary>
    public bool UsesForecast { get; init; }

    /// <summary>Every area: those with doses in the order of their visits, then the others.</summary>
    public required IReadOnlyList<PlannedVisit> Visits { get; init; }

    public required Spread Total { get; init; }

    /// <summary>Null where the last 12 months have no vaccination on record.</summary>
    public Spread? LastYear { get; init; }

    public required Spread Target { get; init; }

    /// <summary>Of last month's plan, then of the oldest that is still running.</summary>
    public IReadOnlyList<PlanProgress> Progress { get; init; } = [];
}

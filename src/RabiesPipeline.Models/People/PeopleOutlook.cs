using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.People;

/// <summary>What each scenario's rabid dogs mean for people. Each figure is a median with its 95% range.</summary>
public sealed record PeopleOutlook
{
    /// <summary>People exposed by one rabid dog, reported or not.</summary>
    public required Parameter ExposuresPerRabidDog { get; init; }

    /// <summary>The share of exposed people who get post-exposure treatment in time.</summary>
    public required Parameter TreatedShare { get; init; }

    /// <summary>The risk that an exposed person dies without treatment.</summary>
    public required Parameter UntreatedDeathRisk { get; init; }

    /// <summary>The treated share behind <see cref="ScenarioPeople.BetterAccess"/>.</summary>
    public required double BetterTreatedShare { get; init; }

    /// <summary>
    /// a, the yearly rate at which unprotected people are vaccinated in <see cref="ScenarioPeople.PreExposure"/>.
    /// </summary>
    public required double PreExposureRate { get; init; }

    /// <summary>
    /// The people whom that rate would vaccinate in the five years. Null where the site gives no number of people.
    /// </summary>
    public double? PreExposureCourses { get; init; }

    /// <summary>In the order of the scenarios.</summary>
    public required IReadOnlyList<ScenarioPeople> Scenarios { get; init; }

    /// <summary>Where each rate comes from, and what the two measures are, as sentences.</summary>
    public IReadOnlyList<Notice> Notes { get; init; } = [];

    public IReadOnlyList<Notice> Warnings { get; init; } = [];
}

/// <summary>One scenario's exposures and deaths.</summary>
public sealed record ScenarioPeople
{
    /// <summary>The scenario's name.</summary>
    public required string Scenario { get; init; }

    /// <summary>The phrase that names a default scenario.</summary>
    public Notice? Label { get; init; }

    /// <summary>Each twelve months from the month after the run month.</summary>
    public required IReadOnlyList<Toll> Years { get; init; }

    /// <summary>The five years, summed within each run.</summary>
    public required Toll Total { get; init; }

    /// <summary>The five years, were people vaccinated before any bite.</summary>
    public required MeasureEffect PreExposure { get; init; }

    /// <summary>The five years, were more of the exposed treated.</summary>
    public required MeasureEffect BetterAccess { get; init; }
}

/// <summary>The people exposed in a period, and what becomes of them.</summary>
/// <param name="Exposures">
/// People exposed. Each needs a post-exposure course, so this is also the courses needed.
/// </param>
/// <param name="Courses">Post-exposure courses given, at the treated share.</param>
/// <param name="Deaths">Deaths that follow from those exposures.</param>
/// <param name="MeanDeaths">Their mean, which tells scenarios apart where the median is 0.</param>
public sealed record Toll(Interval Exposures, Interval Courses, Interval Deaths, double MeanDeaths);

/// <summary>What a measure changes, on the same runs as the outcome without it.</summary>
/// <param name="Toll">Its exposures are those of people without protection.</param>
public sealed record MeasureEffect(Toll Toll, Interval DeathsAverted, double MeanDeathsAverted);

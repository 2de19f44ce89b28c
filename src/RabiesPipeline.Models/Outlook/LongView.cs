using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Outlook;

/// <summary>Where the 95% range of R₀ under the normal campaign lies.</summary>
public enum Standing
{
    /// <summary>Wholly above 1: rabies lasts.</summary>
    Persists,

    /// <summary>On both sides of 1, or the data cannot place it.</summary>
    CannotTell,

    /// <summary>
    /// Wholly under 1: chains of infection die out for as long as the campaigns go on, though imports still cause
    /// cases.
    /// </summary>
    Fades,
}

/// <summary>
/// The site in the long-term model. Each range is a 95% interval from the calibration's uncertainty. Rates are per
/// year.
/// </summary>
public sealed record LongView
{
    public required Standing Standing { get; init; }

    /// <summary>The finding, as a sentence for the director.</summary>
    public required Notice Finding { get; init; }

    /// <summary>What to do about it, as a sentence for the director. It never asks for less vaccination.</summary>
    public required Notice Advice { get; init; }

    /// <summary>
    /// The share of dogs that the normal campaigns reach in a year. Null where the site gives neither campaigns nor a
    /// plan.
    /// </summary>
    public required double? Coverage { get; init; }

    /// <summary>
    /// The yearly coverage to aim for, and the only coverage here that is advice: the highest of the present coverage,
    /// the site's target, the coverage that the scenarios need and the top of <see cref="ThresholdCoverage"/>.
    /// </summary>
    public required double AdvisedCoverage { get; init; }

    /// <summary>
    /// R₀ under the normal campaign. The two forms of transmission agree on it at the present number of dogs.
    /// </summary>
    public required Interval R0 { get; init; }

    /// <summary>R₀ at <see cref="AdvisedCoverage"/>.</summary>
    public required Interval R0AsAdvised { get; init; }

    /// <summary>
    /// The steady vaccination rate k at which R₀ is 1, under either form. A threshold and never a target.
    /// </summary>
    public required Interval ThresholdRate { get; init; }

    /// <summary>
    /// The same as the coverage of one campaign a year. 1 means that one campaign a year is not enough.
    /// </summary>
    public required Interval ThresholdCoverage { get; init; }

    /// <summary>Density-dependent transmission, then frequency-dependent.</summary>
    public required IReadOnlyList<FormView> Forms { get; init; }

    /// <summary>Under density-dependent transmission, the only form in which both axes move R₀.</summary>
    public required LongRunMap Map { get; init; }

    /// <summary>
    /// What the reader must know beside the figures, such as that the advice on births rests on one form of
    /// transmission.
    /// </summary>
    public IReadOnlyList<Notice> Notes { get; init; } = [];

    public IReadOnlyList<Notice> Warnings { get; init; } = [];
}

/// <summary>The site under one form of transmission.</summary>
public sealed record FormView
{
    /// <summary>The site's calibrated values in the long-term model's terms.</summary>
    public required SeirParameters Values { get; init; }

    /// <summary>
    /// σE*, dogs that become rabid in a year in the long run, reported or not. 0 where R₀ is under 1.
    /// </summary>
    public required Interval YearlyCases { get; init; }

    /// <summary>
    /// The share by which births must fall, at the present coverage, to bring R₀ to 1; 0 where it is there already.
    /// Null under frequency-dependent transmission, where no fall would.
    /// </summary>
    public required Interval? BirthsFall { get; init; }

    /// <summary>The strongest correlation with R₀ first.</summary>
    public required IReadOnlyList<ParameterPull> Sensitivity { get; init; }
}

/// <summary>
/// One value's partial rank correlations, from −1 to 1, when vaccination runs from none to the advised coverage and the
/// others vary by one share around the site's.
/// </summary>
/// <param name="Label">The value's name in plain words.</param>
/// <param name="OnYearlyCases">Null where rabies dies out in nearly every sample.</param>
public sealed record ParameterPull(SeirParameter Parameter, Notice Label, double OnR0, double? OnYearlyCases);

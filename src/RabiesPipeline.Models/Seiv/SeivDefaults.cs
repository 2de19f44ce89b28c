namespace RabiesPipeline.Models.Seiv;

/// <summary>
/// The field values of the SEIV equations, for a site whose settings and records give none. The stochastic model uses
/// them too. The sources are:
/// <code>
/// Raynor and others (2021), Arequipa, Peru    doi:10.1371/journal.pntd.0009414
/// Hampson and others (2009), Tanzania         doi:10.1371/journal.pbio.1000053, as Raynor and others quote it
/// </code>
/// </summary>
internal static class SeivDefaults
{
    /// <summary>1/γ, the mean days from a bite to the onset of rabies. Hampson and others (2009).</summary>
    public const double IncubationDays = 22.3;

    /// <summary>1/α, the mean days from onset to death or removal. Raynor and others (2021).</summary>
    public const double SurvivalDays = 2.534247;

    /// <summary>1/μ, the mean days that a dog lives: the mean age of surveyed dogs. Raynor and others (2021).</summary>
    public const double LifeDays = 1099.203;

    /// <summary>1/ν₂, the mean days of immunity: the vaccine's label. Raynor and others (2021).</summary>
    public const double ImmunityDays = 365;

    /// <summary>The share of rabid dogs that are reported. Assumed, as by Raynor and others (2021).</summary>
    public const double ReportedShare = 0.1;

    /// <summary>The share of bites by a rabid dog that infect. Hampson and others (2009).</summary>
    public const double InfectingShareOfBites = 0.49;

    /// <summary>The share of dogs infected above which the equations no longer describe real rabies. Assumed.</summary>
    public const double PrevalenceLimit = 0.01;
}

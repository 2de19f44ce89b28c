namespace RabiesPipeline.Models.LongTerm;

/// <summary>Dogs, or people, by compartment: S, E, I and R.</summary>
public readonly record struct SeirState(double Susceptible, double Exposed, double Rabid, double Immune)
{
    public double Total => Susceptible + Exposed + Rabid + Immune;

    /// <summary>In the order S, E, I, R.</summary>
    public double[] Values() => [Susceptible, Exposed, Rabid, Immune];

    internal static SeirState Of(ReadOnlySpan<double> values) => new(values[0], values[1], values[2], values[3]);

    internal void CopyTo(Span<double> values) => (values[0], values[1], values[2], values[3]) = this;
}

/// <summary>
/// The long-term model of Mata and others (2018), with new infections F = βSI or βSI/N. Time is in years.
/// <code>
/// S' = A + λR − (k + m)S − F        I' = σE − μI
/// E' = F − (m + σ + k)E             R' = k(S + E) − (λ + m)R
/// </code>
/// </summary>
public static class SeirModel
{
    /// <summary>R₀ = βσS⁰ / (μ(m + σ + k)), with S⁰/N⁰ in place of S⁰ under frequency-dependent transmission.</summary>
    public static double R0(this in SeirParameters p)
    {
        var susceptible =
            p.Transmission == Transmission.Density ? p.DiseaseFree().Susceptible : 1 / p.DogsPerSusceptible();
        return p.TransmissionRate * p.OnsetRate * susceptible / (p.RabiesDeathRate * p.ExposedExitRate());
    }

    /// <summary>S⁰ = A(λ + m) / (m(m + k + λ)), and the rest of A/m dogs are immune.</summary>
    public static SeirState DiseaseFree(this in SeirParameters p)
    {
        var susceptible = p.Births / (p.NaturalDeathRate * p.DogsPerSusceptible());
        return new(susceptible, 0, 0, susceptible * p.VaccinationRate / p.ImmuneExitRate());
    }

    /// <summary>The state in which rabies lasts. Null where R₀ is 1 or less.</summary>
    public static SeirState? Endemic(this in SeirParameters p)
    {
        if (!(p.R0() > 1))
        {
            return null;
        }

        // With g = 1 + k/(λ + m), births balance deaths where A = mg(S + E) + σE, and E' = 0 fixes S or S/N.
        var g = p.DogsPerSusceptible();
        var onset = p.OnsetRate;
        var fixedByTransmission = p.RabiesDeathRate * p.ExposedExitRate() / (onset * p.TransmissionRate);
        var deaths = p.NaturalDeathRate * g;
        double susceptible,
            exposed;
        if (p.Transmission == Transmission.Density)
        {
            susceptible = fixedByTransmission;
            exposed = Math.Max(0, p.Births - (deaths * susceptible)) / (deaths + onset);
        }
        else
        {
            var exposedPerSusceptible = Math.Max(0, (1 / fixedByTransmission) - g) / (g + (onset / p.RabiesDeathRate));
            susceptible = p.Births / (deaths + ((deaths + onset) * exposedPerSusceptible));
            exposed = susceptible * exposedPerSusceptible;
        }

        return new(
            susceptible,
            exposed,
            onset * exposed / p.RabiesDeathRate,
            p.VaccinationRate * (susceptible + exposed) / p.ImmuneExitRate()
        );
    }

    /// <summary>The endemic state where it exists and is stable, else the disease-free one.</summary>
    public static SeirState LongRun(this in SeirParameters p) =>
        p.Endemic() is { } endemic && p.IsStableAt(endemic) ? endemic : p.DiseaseFree();

    /// <summary>σE* in the long run. The papers' I* is prevalence, and equals this only because their μ is 1.</summary>
    public static double YearlyCases(this in SeirParameters p) => p.OnsetRate * p.LongRun().Exposed;

    /// <summary>The k at which R₀ is 1, or 0 where it is under 1 without vaccination.</summary>
    public static double ThresholdRate(this in SeirParameters p) =>
        p.RateThatDividesR0By((p with { VaccinationRate = 0 }).R0());

    /// <summary>
    /// Under either form, vaccination divides R₀ by (1 + k/(λ + m))(1 + k/(m + σ)): it leaves fewer dogs susceptible,
    /// and saves some of the exposed. This is that quadratic's root.
    /// </summary>
    internal static double RateThatDividesR0By(this in SeirParameters p, double factor)
    {
        var immune = p.ImmuneExitRate();
        var exposed = p.NaturalDeathRate + p.OnsetRate;
        var sum = immune + exposed;
        var excess = immune * exposed * Math.Max(0, factor - 1);
        return 2 * excess / (sum + Math.Sqrt((sum * sum) + (4 * excess)));
    }

    internal static SeirState Derivatives(this in SeirParameters p, in SeirState y)
    {
        var infections = p.ContactRate(y) * y.Susceptible * y.Rabid;
        return new(
            p.Births
                + (p.ImmunityLossRate * y.Immune)
                - ((p.VaccinationRate + p.NaturalDeathRate) * y.Susceptible)
                - infections,
            infections - (p.ExposedExitRate() * y.Exposed),
            (p.OnsetRate * y.Exposed) - (p.RabiesDeathRate * y.Rabid),
            (p.VaccinationRate * (y.Susceptible + y.Exposed)) - (p.ImmuneExitRate() * y.Immune)
        );
    }

    /// <summary>β or β/N.</summary>
    internal static double ContactRate(this in SeirParameters p, in SeirState y) =>
        p.Transmission == Transmission.Density ? p.TransmissionRate
        : y.Total > 0 ? p.TransmissionRate / y.Total
        : 0;

    /// <summary>m + σ + k.</summary>
    internal static double ExposedExitRate(this in SeirParameters p) =>
        p.NaturalDeathRate + p.OnsetRate + p.VaccinationRate;

    /// <summary>λ + m.</summary>
    internal static double ImmuneExitRate(this in SeirParameters p) => p.ImmunityLossRate + p.NaturalDeathRate;

    private static double DogsPerSusceptible(this in SeirParameters p) => 1 + (p.VaccinationRate / p.ImmuneExitRate());
}

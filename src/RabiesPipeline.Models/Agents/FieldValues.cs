using RabiesPipeline.Models.Agents.Engine;

namespace RabiesPipeline.Models.Agents;

/// <summary>
/// What field studies measured. All but the last come from Hampson and colleagues' contact tracing in Serengeti.
/// </summary>
internal static class FieldValues
{
    /// <summary>The share of bites that infect.</summary>
    public const double BiteRisk = 0.49;

    /// <summary>The negative-binomial size k of the bites by one rabid dog.</summary>
    public const double BitesShape = 0.335;

    public static GammaLaw Incubation => new(1.085 / 0.0492, 1.085);

    public static GammaLaw Illness => new(2.832 / 0.919, 2.832);

    /// <summary>The distance to a bite.</summary>
    public static GammaLaw RunMetres => new(1000 * 0.215 / 0.245, 0.215);

    /// <summary>
    /// Bites vary through both fury and length of illness: 1 + 1/k = (1 + 1/fury shape)(1 + 1/illness shape).
    /// </summary>
    public static double FuryShape => 1 / (((1 + (1 / BitesShape)) / (1 + (1 / Illness.Shape))) - 1);

    /// <summary>
    /// The dogs' risks in Davao City (Lachica and others): Gamma(shape 10.0147, rate 0.8223) / 39.4122.
    /// </summary>
    public static GammaLaw DavaoRisk => new(10.0147 / 0.8223 / 39.4122, 10.0147);
}

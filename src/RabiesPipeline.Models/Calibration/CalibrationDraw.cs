using RabiesPipeline.Models.Seiv;

namespace RabiesPipeline.Models.Calibration;

/// <summary>
/// One plausible set of the uncertain rates, with the dogs in each state at the end of the run month that go with it.
/// </summary>
public sealed record CalibrationDraw(
    double R0,
    double Mu,
    double Alpha,
    double ImportsPerYear,
    double S,
    double E,
    double I,
    double V
)
{
    internal static CalibrationDraw Of(SeivRates rates, SeivState state) =>
        new(
            rates.R0,
            rates.BackgroundDeathRate,
            rates.RabiesDeathRate,
            rates.ImportsPerYear,
            state.Susceptible,
            state.Exposed,
            state.Rabid,
            state.Immune
        );

    internal SeivMember ToMember(double onsetRate, double immunityLossRate) =>
        new(
            new()
            {
                R0 = R0,
                OnsetRate = onsetRate,
                RabiesDeathRate = Alpha,
                BackgroundDeathRate = Mu,
                ImmunityLossRate = immunityLossRate,
                ImportsPerYear = ImportsPerYear,
            },
            new(S, E, I, V)
        );
}

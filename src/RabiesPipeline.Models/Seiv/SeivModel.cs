using RabiesPipeline.Statistics.Ode;

namespace RabiesPipeline.Models.Seiv;

/// <summary>
/// The SEIV model of Raynor and others (2021, doi:10.1371/journal.pntd.0009414), solved to one part in a million. In
/// shares of N, with s = 1 − e − i − v:
/// <code>
/// e′ = βsi + m − (γ + b)e      i′ = γe − (α + b)i      v′ = ν₁s − (ν₂ + b)v
/// </code>
/// m is imports over N. b = max(0, μ + N′/N) + m is the rate at which newcomers take the place of dogs other than those
/// that rabies kills. <see cref="SeivRates"/> names the rates, and <see cref="SeivDefaults"/> has their field values.
/// </summary>
public static class SeivModel
{
    private static readonly OdeTolerance InShares = new(1e-10, 1e-20);

    /// <summary>
    /// The state at each of the course's stops. The solver restarts at the start and end of every pulse.
    /// </summary>
    public static IReadOnlyList<SeivPoint> Solve(SeivRates rates, SeivState start, SeivCourse course)
    {
        var exposed = start.Exposed / start.Dogs;
        var rabid = start.Rabid / start.Dogs;
        var immune = start.Immune / start.Dogs;
        var infections = 0.0;
        var onsets = 0.0;
        var periodsByStop = course.Periods();
        var points = new SeivPoint[periodsByStop.Length];
        for (var stop = 0; stop < periodsByStop.Length; stop++)
        {
            foreach (var period in periodsByStop[stop])
            {
                var end = OdeSolver.Solve(
                    new SeivEquations(rates, period),
                    [exposed, rabid, immune, 0, 0],
                    [period.Days],
                    InShares
                )[0];

                // An error within the tolerance can leave a share just below 0, which would then grow like an outbreak.
                exposed = Math.Max(0, end[0]);
                rabid = Math.Max(0, end[1]);
                immune = end[2];
                infections += Math.Max(0, end[3]) * period.Dogs;
                onsets += Math.Max(0, end[4]) * period.Dogs;
            }

            points[stop] = new(
                course.Stops[stop],
                InDogs(exposed, rabid, immune, course.DogsAt(stop)),
                infections,
                onsets
            );
        }

        return points;
    }

    internal static SeivState InDogs(double exposed, double rabid, double immune, double dogs) =>
        new((1 - exposed - rabid - immune) * dogs, exposed * dogs, rabid * dogs, immune * dogs);

    private sealed class SeivEquations(SeivRates rates, SeivPeriod period) : IOdeSystem
    {
        private readonly double transmission = rates.TransmissionRate;
        private readonly double imports = rates.ImportsPerYear / SeivRates.DaysPerYear / period.Dogs;

        public void Derivatives(ReadOnlySpan<double> state, Span<double> change)
        {
            var exposed = state[0];
            var rabid = state[1];
            var immune = state[2];
            var susceptible = 1 - exposed - rabid - immune;
            var turnover = Math.Max(0, rates.BackgroundDeathRate + period.GrowthRate) + imports;
            var infections = transmission * susceptible * rabid;
            var onsets = rates.OnsetRate * exposed;
            change[0] = infections + imports - onsets - (turnover * exposed);
            change[1] = onsets - (((rates.RabiesDeathRate / period.SurvivalFactor) + turnover) * rabid);
            change[2] = (period.VaccinationRate * susceptible) - ((rates.ImmunityLossRate + turnover) * immune);
            change[3] = infections;
            change[4] = onsets;
        }
    }
}

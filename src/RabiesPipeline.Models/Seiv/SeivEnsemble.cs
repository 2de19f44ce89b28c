using System.Runtime.CompilerServices;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Seiv;

/// <summary>One member of an ensemble: a set of rates and the state that it starts from.</summary>
internal sealed record SeivMember(SeivRates Rates, SeivState Start)
{
    /// <summary>One for the way to each stop. Null where the rates stay as they are.</summary>
    public RateFactors[]? Drift { get; init; }
}

/// <summary>What multiplies β and the imports for a time.</summary>
internal readonly record struct RateFactors(double Transmission, double Imports);

/// <summary>What one member did: the dogs that turned rabid on the way to each stop, and its state there.</summary>
internal sealed record SeivRun(double[] Onsets, SeivState[] States)
{
    public static SeivRun Of(IReadOnlyList<SeivPoint> points) =>
        new(
            [.. points.Select((point, i) => point.Onsets - (i == 0 ? 0 : points[i - 1].Onsets))],
            [.. points.Select(point => point.State)]
        );
}

/// <summary>
/// Takes a member's onsets on the way to a stop and its susceptible share there, and returns the factor by which its E
/// and I are multiplied there.
/// </summary>
internal delegate double PrevalenceCorrection(int member, int stop, double onsets, double susceptible);

/// <summary>
/// Solves <see cref="SeivModel"/> for many members at once, to one part in ten thousand, with one member in each lane
/// of a vector. The steps are chosen from the whole ensemble and lanes never mix, so neither the vector's width nor the
/// threads change the result.
/// </summary>
internal sealed class SeivEnsemble(SeivCourse course)
{
    // Steps as multiples of 1/rate. Errors in growth and vaccination add up. The fast decay of I matters only just
    // after a jump in the rates; once I is in equilibrium with E, the step only has to be stable.
    private const double DecayStep = 0.4;
    private const double SettledDecayStep = 1.4;
    private const double GrowthStep = 0.08;
    private const double VaccinationStep = 0.15;

    // In days. It is the limit only where every rate is slow.
    private const double LongestStep = 4;

    // Enough vectors to keep the processor busy, at any width.
    private const int BatchSize = 16;

    private readonly SeivPeriod[][] periodsByStop = course.Periods();
    private readonly double[] dogsAtStops = [.. Enumerable.Range(0, course.Stops.Count).Select(course.DogsAt)];

    /// <summary>A single member gains nothing from vectors, so it gets the adaptive solver's accuracy.</summary>
    public static SeivRun[] Solve(SeivCourse course, IReadOnlyList<SeivMember> members, int threads) =>
        members is [{ Drift: null } only]
            ? [SeivRun.Of(SeivModel.Solve(only.Rates, only.Start, course))]
            : new SeivEnsemble(course).Solve(members, threads);

    public SeivRun[] Solve(
        IReadOnlyList<SeivMember> members,
        int threads = 1,
        PrevalenceCorrection? correction = null
    ) => Solve(members, threads, (_, run) => run, correction, keepStates: true);

    /// <summary>
    /// A summary of each member's onsets, for callers that need no states. It gets the member's number.
    /// </summary>
    public T[] Summarise<T>(
        IReadOnlyList<SeivMember> members,
        int threads,
        Func<int, double[], T> summary,
        PrevalenceCorrection? correction = null
    ) => Solve(members, threads, (member, run) => summary(member, run.Onsets), correction, keepStates: false);

    private T[] Solve<T>(
        IReadOnlyList<SeivMember> members,
        int threads,
        Func<int, SeivRun, T> finish,
        PrevalenceCorrection? correction,
        bool keepStates
    )
    {
        var steps = Steps(members);
        var results = new T[members.Count];
        Replicates.Run((members.Count + BatchSize - 1) / BatchSize, threads, batch =>
        {
            var first = batch * BatchSize;
            var runs = SolveBatch(members, first, steps, correction, keepStates);
            for (var lane = 0; lane < runs.Length; lane++)
            {
                results[first + lane] = finish(first + lane, runs[lane]);
            }

            return batch;
        });
        return results;
    }

    private SeivRun[] SolveBatch(
        IReadOnlyList<SeivMember> members,
        int first,
        int[][] steps,
        PrevalenceCorrection? correction,
        bool keepStates
    )
    {
        var runs = new SeivRun[Math.Min(BatchSize, members.Count - first)];
        var groups = new SeivLanes[(runs.Length + SeivLanes.Count - 1) / SeivLanes.Count];
        for (var member = 0; member < runs.Length; member++)
        {
            runs[member] = new(new double[periodsByStop.Length], keepStates ? new SeivState[periodsByStop.Length] : []);
            groups[member / SeivLanes.Count] ??= new(members, first + member);
        }

        for (var stop = 0; stop < periodsByStop.Length; stop++)
        {
            for (var group = 0; members[0].Drift is not null && group < groups.Length; group++)
            {
                groups[group].Drift(stop);
            }

            for (var period = 0; period < periodsByStop[stop].Length; period++)
            {
                SeivLanes.Advance(groups, periodsByStop[stop][period], steps[stop][period]);
            }

            Record(groups, runs, first, stop, correction, keepStates);
        }

        return runs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Record(
        SeivLanes[] groups,
        SeivRun[] runs,
        int first,
        int stop,
        PrevalenceCorrection? correction,
        bool keepStates
    )
    {
        Span<double> factors = stackalloc double[SeivLanes.Count];
        for (var group = 0; group < groups.Length; group++)
        {
            var onsets = groups[group].TakeOnsets();
            var offset = group * SeivLanes.Count;
            var used = Math.Min(SeivLanes.Count, runs.Length - offset);
            for (var lane = 0; lane < used; lane++)
            {
                runs[offset + lane].Onsets[stop] = onsets[lane];
            }

            if (correction is not null)
            {
                factors.Fill(1);
                for (var lane = 0; lane < used; lane++)
                {
                    var shares = groups[group].State(lane, 1);
                    factors[lane] = shares.LimitedFactor(
                        correction(first + offset + lane, stop, onsets[lane], shares.Susceptible)
                    );
                }

                groups[group].MultiplyInfected(new(factors));
            }

            for (var lane = 0; keepStates && lane < used; lane++)
            {
                runs[offset + lane].States[stop] = groups[group].State(lane, dogsAtStops[stop]);
            }
        }
    }

    private int[][] Steps(IReadOnlyList<SeivMember> members)
    {
        var fewestDogs = periodsByStop
            .SelectMany(toStop => toStop)
            .Select(period => period.Dogs)
            .DefaultIfEmpty(1)
            .Min();
        var usual = FastestRates(members, 1, fewestDogs);
        var changed = course.SurvivalFactor == 1 ? usual : FastestRates(members, course.SurvivalFactor, fewestDogs);
        SeivPeriod? before = null;
        return Array.ConvertAll(periodsByStop, toStop => Array.ConvertAll(toStop, period =>
            {
                var (decay, slow) = period.SurvivalFactor == 1 ? usual : changed;
                var isSettled =
                    before?.VaccinationRate == period.VaccinationRate
                    && before?.SurvivalFactor == period.SurvivalFactor;
                before = period;
                var perDay = Math.Max(
                    decay / (isSettled ? SettledDecayStep : DecayStep),
                    Math.Max(slow / GrowthStep, period.VaccinationRate / VaccinationStep)
                );
                return (int)Math.Ceiling(period.Days * Math.Max(perDay, 1 / LongestStep));
            }));
    }

    // Where every dog is susceptible, (e, i) has the eigenvalues −mean ± spread. With fewer, the slow one falls as far
    // as −min(γ, α).
    private static (double Decay, double Slow) FastestRates(
        IReadOnlyList<SeivMember> members,
        double survivalFactor,
        double dogs
    )
    {
        var decay = 0.0;
        var slow = 0.0;
        foreach (var member in members)
        {
            var rates = member.Rates with
            {
                R0 = member.Rates.R0 * (member.Drift?.Max(factors => factors.Transmission) ?? 1),
                ImportsPerYear = member.Rates.ImportsPerYear * (member.Drift?.Max(factors => factors.Imports) ?? 1),
            };
            var onset = rates.OnsetRate;
            var death = rates.RabiesDeathRate / survivalFactor;
            var turnover = rates.BackgroundDeathRate + (rates.ImportsPerYear / SeivRates.DaysPerYear / dogs);
            var mean = (onset + death) / 2;
            var spread = Math.Sqrt(((onset - death) * (onset - death) / 4) + (rates.TransmissionRate * onset));
            decay = Math.Max(decay, mean + spread + turnover);
            slow = Math.Max(
                Math.Max(slow, spread - mean),
                Math.Max(Math.Min(onset, death), rates.ImmunityLossRate) / 2
            );
        }

        return (decay, slow);
    }
}

using System.Numerics;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Seiv;

/// <summary>One member of an ensemble: a set of rates and the state that it starts from.</summary>
internal sealed record SeivMember(SeivRates Rates, SeivState Start);

/// <summary>What one member did: the dogs that turned rabid on the way to each stop, and its state there.</summary>
internal sealed record SeivRun(double[] Onsets, SeivState[] States)
{
    public static SeivRun Of(IReadOnlyList<SeivPoint> points) =>
        new([.. points.Select((point, i) => point.Onsets - (i == 0 ? 0 : points[i - 1].Onsets))], [.. points.Select(point => point.State)]);
}

/// <summary>
/// Solves <see cref="SeivModel"/> for many members at once, to one part in ten thousand, with one member in each lane of a vector.
/// The steps are chosen from the whole ensemble and lanes never mix, so neither the vector's width nor the threads change a bit.
/// </summary>
internal sealed class SeivEnsemble(SeivCourse course)
{
    // Steps as multiples of 1/rate. The fast decay of I only has to be stable, whereas errors in growth and vaccination add up.
    private const double DecayStep = 1.2;
    private const double GrowthStep = 0.08;
    private const double VaccinationStep = 0.15;

    private readonly SeivPeriod[][] legs = course.Periods();
    private readonly double[] dogsAtStops = [.. Enumerable.Range(0, course.Stops.Count).Select(course.DogsAt)];

    /// <summary>A lone member gains nothing from vectors, so it gets the adaptive solver's accuracy.</summary>
    public static SeivRun[] Solve(SeivCourse course, IReadOnlyList<SeivMember> members, int threads) =>
        members is [var only] ? [SeivRun.Of(SeivModel.Solve(only.Rates, only.Start, course))] : new SeivEnsemble(course).Solve(members, threads);

    public SeivRun[] Solve(IReadOnlyList<SeivMember> members, int threads = 1) => Solve(members, threads, (_, run) => run, keepStates: true);

    /// <summary>A summary of each member's onsets, for callers that need no states. It gets the member's number.</summary>
    public T[] Summarise<T>(IReadOnlyList<SeivMember> members, int threads, Func<int, double[], T> summary) =>
        Solve(members, threads, (member, run) => summary(member, run.Onsets), keepStates: false);

    private T[] Solve<T>(IReadOnlyList<SeivMember> members, int threads, Func<int, SeivRun, T> finish, bool keepStates)
    {
        var steps = Steps(members);
        var results = new T[members.Count];
        Replicates.Run((members.Count + SeivLanes.Count - 1) / SeivLanes.Count, threads, batch =>
        {
            var first = batch * SeivLanes.Count;
            var runs = SolveBatch(members, first, steps, keepStates);
            for (var lane = 0; lane < runs.Length; lane++)
            {
                results[first + lane] = finish(first + lane, runs[lane]);
            }

            return batch;
        });
        return results;
    }

    private SeivRun[] SolveBatch(IReadOnlyList<SeivMember> members, int first, int[][] steps, bool keepStates)
    {
        var lanes = new SeivLanes(members, first);
        var runs = new SeivRun[Math.Min(SeivLanes.Count, members.Count - first)];
        for (var lane = 0; lane < runs.Length; lane++)
        {
            runs[lane] = new(new double[legs.Length], keepStates ? new SeivState[legs.Length] : []);
        }

        for (var stop = 0; stop < legs.Length; stop++)
        {
            var onsets = Vector<double>.Zero;
            for (var period = 0; period < legs[stop].Length; period++)
            {
                onsets += lanes.Advance(legs[stop][period], steps[stop][period]);
            }

            for (var lane = 0; lane < runs.Length; lane++)
            {
                runs[lane].Onsets[stop] = onsets[lane];
                if (keepStates)
                {
                    runs[lane].States[stop] = lanes.State(lane, dogsAtStops[stop]);
                }
            }
        }

        return runs;
    }

    private int[][] Steps(IReadOnlyList<SeivMember> members)
    {
        var fewestDogs = legs.SelectMany(leg => leg).Select(period => period.Dogs).DefaultIfEmpty(1).Min();
        var usual = members.Max(member => StepsPerDay(member.Rates, 1, fewestDogs));
        var changed = course.SurvivalFactor == 1 ? usual : members.Max(member => StepsPerDay(member.Rates, course.SurvivalFactor, fewestDogs));
        return [.. legs.Select(leg => Array.ConvertAll(leg, period =>
            (int)Math.Ceiling(period.Days * Math.Max(period.SurvivalFactor == 1 ? usual : changed, period.VaccinationRate / VaccinationStep))))];
    }

    // Where every dog is susceptible, (e, i) has the eigenvalues −mean ± spread. With fewer, the slow one falls as far as −min(γ, α).
    private static double StepsPerDay(SeivRates rates, double survivalFactor, double dogs)
    {
        var (onset, death) = (rates.OnsetRate, rates.RabiesDeathRate / survivalFactor);
        var turnover = rates.BackgroundDeathRate + (rates.ImportsPerYear / SeivRates.DaysPerYear / dogs);
        var mean = (onset + death) / 2;
        var spread = Math.Sqrt(((onset - death) * (onset - death) / 4) + (rates.TransmissionRate * onset));
        var slow = Math.Max(spread - mean, Math.Max(Math.Min(onset, death), rates.ImmunityLossRate) / 2);
        return Math.Max((mean + spread + turnover) / DecayStep, slow / GrowthStep);
    }
}

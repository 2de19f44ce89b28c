using System.Numerics;
using System.Runtime.CompilerServices;

namespace RabiesPipeline.Models.Seiv;

/// <summary>
/// As many members as a vector has lanes, advanced by the classical Runge-Kutta method. It only adds and multiplies,
/// with no fused operations, so every processor rounds alike.
/// </summary>
internal sealed class SeivLanes
{
    private const double Third = 1.0 / 3;

    private readonly IReadOnlyList<SeivMember> members;
    private readonly int first;
    private readonly Vector<double> onset;
    private readonly Vector<double> rabiesDeath;
    private readonly Vector<double> backgroundDeath;
    private readonly Vector<double> immunityLoss;
    private Vector<double> transmission;
    private Vector<double> importsPerDay;
    private Vector<double> exposed;
    private Vector<double> rabid;
    private Vector<double> immune;
    private Vector<double> onsets;

    // The present period's rates, each multiplied by half a step, which saves a multiplication in every stage.
    private Vector<double> infecting;
    private Vector<double> becomingRabid;
    private Vector<double> vaccinating;
    private Vector<double> imports;
    private Vector<double> leavingExposed;
    private Vector<double> leavingRabid;
    private Vector<double> leavingImmune;
    private Vector<double> onsetsPerExposed;

    /// <summary>Lanes beyond the last member repeat it.</summary>
    public SeivLanes(IReadOnlyList<SeivMember> members, int first)
    {
        this.members = members;
        this.first = first;
        transmission = Gather(member => member.Rates.TransmissionRate);
        onset = Gather(member => member.Rates.OnsetRate);
        rabiesDeath = Gather(member => member.Rates.RabiesDeathRate);
        backgroundDeath = Gather(member => member.Rates.BackgroundDeathRate);
        immunityLoss = Gather(member => member.Rates.ImmunityLossRate);
        importsPerDay = Gather(member => member.Rates.ImportsPerYear / SeivRates.DaysPerYear);
        exposed = Gather(member => member.Start.Exposed / member.Start.Dogs);
        rabid = Gather(member => member.Start.Rabid / member.Start.Dogs);
        immune = Gather(member => member.Start.Immune / member.Start.Dogs);
    }

    public static int Count => Vector<double>.Count;

    public SeivState State(int lane, double dogs) => SeivModel.InDogs(exposed[lane], rabid[lane], immune[lane], dogs);

    /// <summary>The dogs that turned rabid since this was last asked.</summary>
    public Vector<double> TakeOnsets()
    {
        var taken = onsets;
        onsets = Vector<double>.Zero;
        return taken;
    }

    /// <summary>Sets β and the imports to what they are on the way to a stop.</summary>
    public void Drift(int stop)
    {
        transmission = Gather(member => member.Rates.TransmissionRate * member.Drift![stop].Transmission);
        importsPerDay = Gather(member =>
            member.Rates.ImportsPerYear / SeivRates.DaysPerYear * member.Drift![stop].Imports
        );
    }

    /// <summary>Multiplies each lane's E and I.</summary>
    public void MultiplyInfected(Vector<double> factors)
    {
        exposed = exposed * factors;
        rabid = rabid * factors;
    }

    /// <summary>
    /// Crosses the period in equal steps. A step is one long chain of dependent operations, so the groups take their
    /// steps in turn, and the processor works on several chains at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Advance(SeivLanes[] groups, in SeivPeriod period, int steps)
    {
        var half = 0.5 * period.Days / steps;
        var halfPerDog = half / period.Dogs;
        var halfOfSurvival = half / period.SurvivalFactor;
        foreach (var group in groups)
        {
            group.Enter(period, half, halfPerDog, halfOfSurvival);
        }

        for (var step = 0; step < steps; step++)
        {
            foreach (var group in groups)
            {
                group.Step();
            }
        }
    }

    private Vector<double> Gather(Func<SeivMember, double> value)
    {
        Span<double> lanes = stackalloc double[Count];
        for (var lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = value(members[Math.Min(first + lane, members.Count - 1)]);
        }

        return new(lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter(in SeivPeriod period, double half, double halfPerDog, double halfOfSurvival)
    {
        imports = importsPerDay * halfPerDog;
        var turnover =
            (Vector.MaxNative(backgroundDeath + new Vector<double>(period.GrowthRate), Vector<double>.Zero) * half)
            + imports;
        infecting = transmission * half;
        becomingRabid = onset * half;
        vaccinating = new(period.VaccinationRate * half);
        leavingExposed = becomingRabid + turnover;
        leavingRabid = (rabiesDeath * halfOfSurvival) + turnover;
        leavingImmune = (immunityLoss * half) + turnover;
        onsetsPerExposed = becomingRabid * (period.Dogs * Third);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Step()
    {
        var e = exposed;
        var i = rabid;
        var v = immune;
        var s = Vector<double>.One - v - i - e;
        var de1 = (infecting * i * s) + (imports - (leavingExposed * e));
        var di1 = (becomingRabid * e) - (leavingRabid * i);
        var dv1 = (vaccinating * s) - (leavingImmune * v);

        var e2 = e + de1;
        var i2 = i + di1;
        var v2 = v + dv1;
        s = Vector<double>.One - v2 - i2 - e2;
        var de2 = (infecting * i2 * s) + (imports - (leavingExposed * e2));
        var di2 = (becomingRabid * e2) - (leavingRabid * i2);
        var dv2 = (vaccinating * s) - (leavingImmune * v2);

        var e3 = e + de2;
        var i3 = i + di2;
        var v3 = v + dv2;
        s = Vector<double>.One - v3 - i3 - e3;
        var de3 = (infecting * i3 * s) + (imports - (leavingExposed * e3));
        var di3 = (becomingRabid * e3) - (leavingRabid * i3);
        var dv3 = (vaccinating * s) - (leavingImmune * v3);

        var e4 = e + de3 + de3;
        var i4 = i + di3 + di3;
        var v4 = v + dv3 + dv3;
        s = Vector<double>.One - v4 - i4 - e4;
        var de4 = (infecting * i4 * s) + (imports - (leavingExposed * e4));
        var di4 = (becomingRabid * e4) - (leavingRabid * i4);
        var dv4 = (vaccinating * s) - (leavingImmune * v4);

        onsets += (e + e4 + ((e2 + e3) * 2)) * onsetsPerExposed;
        exposed = e + ((de1 + ((de2 + de3) * 2) + de4) * Third);
        rabid = i + ((di1 + ((di2 + di3) * 2) + di4) * Third);
        immune = v + ((dv1 + ((dv2 + dv3) * 2) + dv4) * Third);
    }
}

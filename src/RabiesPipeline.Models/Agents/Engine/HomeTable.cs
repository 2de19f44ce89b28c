using System.Collections;
using System.Runtime.CompilerServices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>A household, or a stray's den. It holds one dog at a time, and each of them is kept in the same way.</summary>
/// <remarks>Laying out a ground sorts millions, so each is kept to 12 bytes.</remarks>
internal readonly struct Home(Patch patch, int plot, Roaming roaming)
{
    private readonly int plotAndRoaming = (plot << 2) | (int)roaming;

    public Patch Patch { get; } = patch;

    public int Plot => plotAndRoaming >> 2;

    public Roaming Roaming => (Roaming)(plotAndRoaming & 3);
}

/// <summary>Every home, by its number. There can be millions, so each fact is stored apart, and a search reads no more memory than it needs.</summary>
internal sealed class HomeTable : IEnumerable<Home>
{
    private readonly int firstFreeRoaming;
    private readonly int firstStray;
    private readonly int[] plotOfHome;

    // With the homes listed plot by plot: where each plot starts, and what turns a position into a home's number.
    private readonly int[] firstOfPlot;
    private readonly RunLengthList toNumber;

    /// <param name="homes">In the order of <see cref="Roaming"/>.</param>
    public HomeTable(Home[] homes, Plot[] plots)
    {
        (Length, plotOfHome) = (homes.Length, new int[homes.Length]);
        Patches = new Patch[homes.Length + Walks.DogsAtOnce];
        for (var i = 0; i < homes.Length; i++)
        {
            (Patches[i], plotOfHome[i]) = (homes[i].Patch, homes[i].Plot);
            firstFreeRoaming += homes[i].Roaming < Roaming.FreeRoaming ? 1 : 0;
            firstStray += homes[i].Roaming < Roaming.Stray ? 1 : 0;
        }

        firstOfPlot = new int[plots.Length];
        for (var plot = 1; plot < plots.Length; plot++)
        {
            firstOfPlot[plot] = firstOfPlot[plot - 1] + plots[plot - 1].Homes;
        }

        var (next, offsets) = (firstOfPlot.ToArray(), new int[homes.Length]);
        for (var i = 0; i < homes.Length; i++)
        {
            var position = next[plotOfHome[i]]++;
            offsets[position] = i - position;
        }

        toNumber = new(offsets);
    }

    public int Length { get; }

    /// <summary>To be read as vectors. A few spare ones at the end let the last vector be whole.</summary>
    public Patch[] Patches { get; }

    public Home this[int home] => new(Patches[home], PlotOf(home), RoamingOf(home));

    public int PlotOf(int home) => plotOfHome[home];

    /// <summary>The number of one of a plot's homes, which are counted from 0.</summary>
    public int InPlot(int plot, int home) => firstOfPlot[plot] + home + toNumber[firstOfPlot[plot] + home];

    public Roaming RoamingOf(int home) => home < firstFreeRoaming ? Roaming.Confined : home < firstStray ? Roaming.FreeRoaming : Roaming.Stray;

    /// <summary>Its plot may be asked for soon.</summary>
    public void ExpectPlot(int home) => Prefetch.Item(ref plotOfHome[home]);

    /// <summary>A row of homes will be searched soon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(int first, int end)
    {
        // Both ends of the row's first vector, and the end of its last. Few rows have more than two.
        Prefetch.Item(ref Patches[first]);
        Prefetch.Item(ref Patches[first + Walks.DogsAtOnce - 1]);
        Prefetch.Item(ref Patches[first + (Math.Max(0, end - first - 1) | (Walks.DogsAtOnce - 1))]);
    }

    public IEnumerator<Home> GetEnumerator() => Enumerable.Range(0, Length).Select(home => this[home]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

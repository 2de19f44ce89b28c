using System.Collections;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// Every home, by its number. There can be millions, so only its place is stored for each, and the rest follows from
/// the number.
/// </summary>
internal sealed class HomeTable : IEnumerable<Home>
{
    private readonly int firstFreeRoaming;
    private readonly int firstStray;

    // With the homes listed plot by plot: where each plot starts, and what turns a position into a home's number.
    private readonly int[] firstOfPlot;
    private readonly RunLengthList toNumber;

    /// <param name="homes">In the order of <see cref="Roaming"/>.</param>
    public HomeTable(Home[] homes, Plot[] plots)
    {
        Places = new(homes, plots.Length);
        firstOfPlot = new int[plots.Length];
        for (var plot = 1; plot < plots.Length; plot++)
        {
            firstOfPlot[plot] = firstOfPlot[plot - 1] + plots[plot - 1].Homes;
        }

        var next = firstOfPlot.ToArray();
        var offsets = new int[homes.Length];
        for (var i = 0; i < homes.Length; i++)
        {
            var position = next[homes[i].Plot]++;
            offsets[position] = i - position;
            firstFreeRoaming += homes[i].Roaming < Roaming.FreeRoaming ? 1 : 0;
            firstStray += homes[i].Roaming < Roaming.Stray ? 1 : 0;
        }

        toNumber = new(offsets);
    }

    public int Length => Places.Length;

    public HomePlaces Places { get; }

    public Home this[int home] => new(Places.PatchOf(home), Places.PlotOf(home), RoamingOf(home));

    /// <summary>The number of one of a plot's homes, which are counted from 0.</summary>
    public int InPlot(int plot, int home) => firstOfPlot[plot] + home + toNumber[firstOfPlot[plot] + home];

    public Roaming RoamingOf(int home) =>
        home < firstFreeRoaming ? Roaming.Confined
        : home < firstStray ? Roaming.FreeRoaming
        : Roaming.Stray;

    public IEnumerator<Home> GetEnumerator() => Enumerable.Range(0, Length).Select(home => this[home]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

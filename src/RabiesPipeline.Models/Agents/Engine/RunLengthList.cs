using System.Numerics;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// A long list of numbers in which most equal the one before. Only the changes are stored, so that it stays in the
/// cache.
/// </summary>
internal sealed class RunLengthList
{
    // Each run of equal values, with the first position beyond it.
    private readonly (int End, int Value)[] runs;

    // The positions are cut into blocks about as long as a run, so a look-up reads one run or two.
    private readonly int shift;
    private readonly int[] firstRunOfBlock;

    /// <param name="values">At least one.</param>
    public RunLengthList(ReadOnlySpan<int> values)
    {
        var found = new List<(int End, int Value)>();
        for (var start = 0; start < values.Length; start = found[^1].End)
        {
            var length = values[start..].IndexOfAnyExcept(values[start]);
            found.Add((length < 0 ? values.Length : start + length, values[start]));
        }

        runs = [.. found];
        shift = BitOperations.Log2((uint)(values.Length / runs.Length));
        firstRunOfBlock = new int[((values.Length - 1) >> shift) + 1];
        for (var block = 1; block < firstRunOfBlock.Length; block++)
        {
            firstRunOfBlock[block] = RunOf(block << shift, firstRunOfBlock[block - 1]);
        }
    }

    public int this[int position] => runs[RunOf(position, firstRunOfBlock[position >> shift])].Value;

    private int RunOf(int position, int run)
    {
        while (runs[run].End <= position)
        {
            run++;
        }

        return run;
    }
}

using System.Runtime.InteropServices;
using RabiesPipeline.Data.Reading.Sheets;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>
/// A column that keeps each distinct value once, so that a million rows hold and parse only a few thousand dates.
/// </summary>
internal sealed class FieldColumn(string header)
{
    private readonly Dictionary<SheetCell, int> codeOf = new() { [SheetCell.Empty] = 0 };
    private readonly List<SheetCell> values = [SheetCell.Empty];
    private readonly List<int> codes = [];

    public string Header { get; } = header;

    /// <summary>The distinct values, the empty one first. A value's place in this list is its code.</summary>
    public IReadOnlyList<SheetCell> Values => values;

    public bool IsEmpty => values.Count == 1;

    public SheetCell this[int row]
    {
        get => values[Code(row)];
        set
        {
            while (codes.Count <= row)
            {
                codes.Add(0);
            }

            ref var code = ref CollectionsMarshal.GetValueRefOrAddDefault(
                codeOf,
                value.IsEmpty ? SheetCell.Empty : value,
                out var known
            );
            if (!known)
            {
                code = values.Count;
                values.Add(value);
            }

            codes[row] = code;
        }
    }

    public int Code(int row) => row < codes.Count ? codes[row] : 0;

    /// <summary>Turns a result for each distinct value into one for each row.</summary>
    public Func<int, T> ByRow<T>(T[] byCode) => row => byCode[Code(row)];

    public Func<int, T> Map<T>(Func<SheetCell, T> read) => ByRow([.. values.Select(read)]);
}

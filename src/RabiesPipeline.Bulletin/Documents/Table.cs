using RabiesPipeline.Bulletin.Tables;

namespace RabiesPipeline.Bulletin.Documents;

internal sealed record Table(
    string Name,
    string Title,
    IReadOnlyList<Column> Columns,
    IReadOnlyList<IReadOnlyList<Cell>> Rows
) : Exhibit(Name, Title)
{
    /// <summary>How many rows are printed. The CSV has them all, and a line below the table says so.</summary>
    public int MostRows { get; init; } = 40;

    /// <summary>A row or two over the limit are printed, since saying that they are cut takes as much room.</summary>
    internal int RowsShown => Rows.Count <= MostRows + 2 ? Rows.Count : MostRows;

    public override CsvTable ToCsv() =>
        Rows.Aggregate(new CsvTable([.. Columns.SelectMany(column => column.Keys)]), (csv, row) =>
            csv.Add([
                .. Columns
                    .Zip(row)
                    .SelectMany(pair => pair.First.Keys.Select((_, i) => pair.Second.Values.ElementAtOrDefault(i))),
            ])
        );
}

/// <param name="Keys">Its headers in the CSV. A column that prints "1.2 (1.0–1.4)" has three.</param>
internal sealed record Column(string Header, bool IsNumeric, IReadOnlyList<string> Keys)
{
    public static Column Text(string header, params IReadOnlyList<string> keys) => new(header, false, keys);

    public static Column Number(string header, params IReadOnlyList<string> keys) => new(header, true, keys);
}

/// <param name="Text">What is printed.</param>
/// <param name="Values">
/// What the CSV holds, unrounded: one for each key of the column. Those left out are empty.
/// </param>
internal sealed record Cell(string Text, params IReadOnlyList<CsvCell> Values)
{
    public Tone Tone { get; init; }

    /// <summary>From 0 to 1: colours the cell, as in a heat map.</summary>
    public double? Heat { get; init; }

    /// <summary>Text that is the same in print and in the CSV.</summary>
    public static implicit operator Cell(string text) => new(text, text);
}

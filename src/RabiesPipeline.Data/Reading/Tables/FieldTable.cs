namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>A run of rows under one header or heading.</summary>
internal sealed class RowGroup(string? sheet, string title)
{
    /// <summary>Null unless several sheets are read.</summary>
    public string? Sheet { get; } = sheet;

    /// <summary>The sheet's name, and the text above the rows.</summary>
    public string Title { get; } = title;
}

/// <summary>
/// A file's cells by field, with the titles, totals and layout taken away. A table with the months across has a row for
/// each cell.
/// </summary>
internal sealed class FieldTable
{
    private readonly Dictionary<Field, FieldColumn> columns = [];
    private readonly List<(int Line, RowGroup Section, bool IsLeftOut)> places = [];

    /// <summary>A driver's name, and its column.</summary>
    public OrderedDictionary<string, FieldColumn> Drivers { get; } = [];

    public List<ColumnChoice> Choices { get; } = [];

    public char? Separator { get; init; }

    /// <summary>Its rows are totals by period, and a period without a row is zero.</summary>
    public bool OmitsZeros { get; set; }

    /// <summary>Set where the table is a register of vaccinations or people.</summary>
    public RegisterEntry? EachRow { get; init; }

    public IEnumerable<Field> Fields => columns.Keys;

    public IEnumerable<FieldColumn> NumberColumns =>
        columns.Where(column => column.Key.IsNumber()).Select(column => column.Value).Concat(Drivers.Values);

    public IEnumerable<int> Rows => Enumerable.Range(0, places.Count).Where(row => !places[row].IsLeftOut);

    /// <summary>An empty column, for a field that the file does not have.</summary>
    public FieldColumn this[Field field] => columns.GetValueOrDefault(field) ?? new(field.Name());

    public bool Has(Field field) => columns.ContainsKey(field);

    public FieldColumn Ensure(Field field, string header) =>
        columns.TryGetValue(field, out var column) ? column : columns[field] = new(header);

    public FieldColumn EnsureDriver(string name) =>
        Drivers.TryGetValue(name, out var column) ? column : Drivers[name] = new(name);

    public void Remove(Field field) => columns.Remove(field);

    public int AddRow(int line, RowGroup section)
    {
        if (places.Count == ReadingLimits.MaxRows)
        {
            throw Refuse.TooLarge(
                $"it has more than {ReadingLimits.MaxRows} rows, which is the limit. Split it, for example by year."
            );
        }

        places.Add((line, section, false));
        return places.Count - 1;
    }

    /// <summary>The row gives no record, but its dates still show the order of their column.</summary>
    public void LeaveOut(int row) => places[row] = places[row] with { IsLeftOut = true };

    public int Line(int row) => places[row].Line;

    public RowGroup SectionOf(int row) => places[row].Section;

    public string Place(int row) =>
        $"line {Line(row)}" + (SectionOf(row).Sheet is { } sheet ? $" of sheet {Quote.One(sheet)}" : "");

    /// <summary>The first few of a column's values whose codes pass a test, each with its line.</summary>
    public string Examples(FieldColumn column, Func<int, bool> test)
    {
        var rows = Enumerable.Range(0, places.Count).Where(row => test(column.Code(row))).DistinctBy(column.Code);
        return Quote.Few(rows.Select(row => $"{Quote.One(column[row].Text)} on {Place(row)}"), 3);
    }
}

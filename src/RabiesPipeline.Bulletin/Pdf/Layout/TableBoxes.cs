using PdfSharp.Drawing;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf.Drawing;

namespace RabiesPipeline.Bulletin.Pdf.Layout;

/// <summary>
/// A table as one box for each row. Long text wraps; numbers keep their line, in smaller type if need be.
/// </summary>
internal sealed class TableBoxes
{
    /// <summary>A table of up to this many rows is never split between pages.</summary>
    private const int ShortTable = 14;

    private readonly Table table;
    private readonly List<IReadOnlyList<Cell>> rows;
    private readonly double size;
    private readonly double[] widths;

    public TableBoxes(Table table, double width)
    {
        this.table = table;
        rows = [.. table.Rows.Take(table.RowsShown)];
        size = 8.5;
        while (size > 6 && Needs().Sum(need => need.Least) > width)
        {
            size -= 0.5;
        }

        widths = Share([.. Needs()], width);
    }

    private double Padding => size / 2;

    public IReadOnlyList<LayoutBox> Rows()
    {
        var header = Header() with { Gap = 4, KeepWithNext = true };
        bool Kept(int index) => rows.Count <= ShortTable || index < 2 || index >= rows.Count - 3;
        return
        [
            header,
            .. rows.Select((row, index) => Row(row, index) with { Repeat = header, KeepWithNext = Kept(index) }),
        ];
    }

    /// <summary>
    /// Each column gets its minimum width, then its preferred width as far as there is room, then the rest in
    /// proportion.
    /// </summary>
    private static double[] Share(List<(double Least, double Most)> needs, double width)
    {
        var least = needs.Sum(need => need.Least);
        var most = needs.Sum(need => need.Most);
        return
        [
            .. needs.Select(need =>
                most <= width ? need.Most * width / most
                : least >= width ? need.Least * width / least
                : need.Least + ((need.Most - need.Least) * (width - least) / (most - least))
            ),
        ];
    }

    private IEnumerable<(double Least, double Most)> Needs() =>
        table.Columns.Select(
            (column, index) =>
            {
                var header = column.Header.Split(' ').Max(word => HeaderStyle().Width(word));
                var cells = rows.Select(row => Style(row[index]).Width(row[index].Text)).DefaultIfEmpty().Max();
                var word = rows.SelectMany(row => row[index].Text.Split(' ').Select(Style(row[index]).Width))
                    .DefaultIfEmpty()
                    .Max();
                var least = Math.Max(
                    Math.Max(Math.Min(header, 10 * size), Math.Min(word, 20 * size)),
                    Math.Min(cells, size * (column.IsNumeric ? 15 : 10))
                );
                var most = Math.Max(
                    least,
                    Math.Max(Math.Min(cells, 45 * size), 0.7 * HeaderStyle().Width(column.Header))
                );
                return (least + Indent(index) + Padding, most + Indent(index) + Padding);
            }
        );

    /// <summary>Text that follows a column of numbers stands further off, or the two would read as one.</summary>
    private double Indent(int column) =>
        column > 0 && table.Columns[column - 1].IsNumeric && !table.Columns[column].IsNumeric ? 3 * Padding : Padding;

    private TextStyle HeaderStyle() => new(size - 0.5, Palette.Brand, Bold: true);

    private TextStyle Style(Cell cell) =>
        new(
            size,
            cell.Heat is { } heat ? Palette.On(Palette.Ramp(Hue.Amber, heat)) : Palette.Of(cell.Tone, Palette.Ink),
            Bold: cell.Tone is Tone.Alarm or Tone.Caution
        );

    private Align AlignOf(int column) =>
        rows.Any(row => row[column].Heat is not null) ? Align.Centre
        : table.Columns[column].IsNumeric ? Align.Right
        : Align.Left;

    private LayoutBox Header()
    {
        var texts = table
            .Columns.Select(
                (column, index) =>
                    new TextBlock(column.Header, HeaderStyle(), widths[index] - Indent(index) - Padding, 5)
            )
            .ToList();
        return new(texts.Max(text => text.Height) + 5, (canvas, place) =>
        {
            foreach (var (index, text) in texts.Index())
            {
                text.Draw(
                    canvas,
                    CellAt(place, index).Left + Indent(index),
                    place.Bottom - 3 - text.Height,
                    AlignOf(index)
                );
            }

            canvas.Across(place.Left, place.Right, place.Bottom - 0.4, Palette.Brand, 0.8);
        });
    }

    private LayoutBox Row(IReadOnlyList<Cell> row, int number)
    {
        var texts = row.Select(
                (cell, index) => new TextBlock(cell.Text, Style(cell), widths[index] - Indent(index) - Padding, 5)
            )
            .ToList();
        return new(Math.Max(size, texts.Max(text => text.Height)) + 4.5, (canvas, place) =>
        {
            if (number % 2 == 1 && row.All(cell => cell.Heat is null))
            {
                canvas.Fill(place, Palette.Background);
            }

            foreach (var (index, text) in texts.Index())
            {
                var cell = CellAt(place, index);
                if (row[index].Heat is { } heat)
                {
                    canvas.Fill(XRect.Inflate(cell, -0.5, -0.5), Palette.Ramp(Hue.Amber, heat));
                }

                text.Draw(
                    canvas,
                    cell.Left + Indent(index),
                    cell.Top + ((cell.Height - text.Height) / 2),
                    AlignOf(index)
                );
            }

            if (number == rows.Count - 1)
            {
                canvas.Across(place.Left, place.Right, place.Bottom, Palette.Rule);
            }
        });
    }

    private XRect CellAt(XRect row, int column) =>
        new(row.Left + widths.Take(column).Sum(), row.Top, widths[column], row.Height);
}

using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf.Drawing;
using RabiesPipeline.Bulletin.Pdf.Figures;
using RabiesPipeline.Bulletin.Phrases;

namespace RabiesPipeline.Bulletin.Pdf.Layout;

/// <summary>Turns a document's blocks into boxes.</summary>
/// <param name="pageHeight">The room that a <see cref="WholePage"/> has.</param>
/// <param name="rowShare">The share of each long table's rows that there is room for.</param>
internal sealed class Typesetter(Phrasebook book, double pageHeight, double rowShare)
{
    private const int FewestRows = 3;
    private const double Gutter = 20;
    private const double ExhibitGap = 14;

    private int sections;

    public IReadOnlyList<LayoutBox> Set(Block block, double width, double textSize = TextBoxes.BodySize) =>
        block switch
        {
            Heading heading => [TextBoxes.Heading(heading, heading.Level == 1 ? ++sections : null, width)],
            MainMessage message => [TextBoxes.MainMessage(message, width, textSize)],
            Paragraph paragraph => [TextBoxes.Paragraph(paragraph, width, textSize)],
            Callout callout => [TextBoxes.Callout(callout, width, textSize)],
            Bullets bullets => [.. TextBoxes.Bullets(bullets, width, textSize)],
            Tiles tiles => [TileBoxes.Row(tiles, width)],
            SideBySide row => [Columns(row, width)],
            Together group => [LayoutBox.Stack([.. group.Blocks.SelectMany(part => Set(part, width, textSize))])],
            WholePage page => Page(page, width),
            Table table when rowShare < 1 => Exhibit(
                table with
                {
                    MostRows = Math.Max(FewestRows, (int)(rowShare * table.MostRows)),
                },
                width
            ),
            Exhibit exhibit => Exhibit(exhibit, width),
            _ => throw new NotSupportedException($"{block.GetType().Name} has no layout."),
        };

    private static TextBlock Title(Exhibit exhibit, double width) =>
        TextBlock.Balanced(exhibit.Title, new(10, Palette.Ink, Bold: true), width, 4);

    private TextBlock Note(Exhibit exhibit, double width)
    {
        var cut =
            exhibit is Table table && table.Rows.Count > table.RowsShown
                ? book.Say("page.firstRows", table.RowsShown, ("all", book.Count(table.Rows.Count)))
                : "";
        var source = book.Say("page.data", ("file", $"{exhibit.Name}.csv")).Replace(' ', '\u00A0');
        return new($"{exhibit.Note} {cut} {source}", TextStyle.Small, width, 14);
    }

    private List<LayoutBox> Exhibit(Exhibit exhibit, double width) => Exhibit(exhibit, width, [exhibit]);

    /// <summary>
    /// A title, a body and a note. Figures in one row get titles and notes of one height, so that their plots line up.
    /// </summary>
    private List<LayoutBox> Exhibit(Exhibit exhibit, double width, IReadOnlyList<Exhibit> row)
    {
        var title = LayoutBox.Of(Title(exhibit, width)) with
        {
            Height = row.Max(other => Title(other, width).Height),
            Gap = ExhibitGap,
        };
        var noteHeight = row.Where(other => other == exhibit || (other is Figure && exhibit is Figure))
            .Max(other => Note(other, width).Height);
        IReadOnlyList<LayoutBox> body = exhibit switch
        {
            Table table => new TableBoxes(table, width).Rows(),
            RowChart chart => new RowChartDrawing(chart, book, width).Rows(),
            Chart chart => [Resizable(chart, new ChartDrawing(chart, book, width).ToBox(row.OfType<Chart>()))],
            AreaMap map => [Resizable(map, new MapDrawing(map, book, width).ToBox(row.OfType<AreaMap>()))],
            _ => throw new NotSupportedException($"{exhibit.GetType().Name} has no layout."),
        };
        return
        [
            title with
            {
                KeepWithNext = true,
            },
            .. body,
            LayoutBox.Of(Note(exhibit, width)) with
            {
                Height = noteHeight,
                Gap = 4,
            },
        ];
    }

    private static LayoutBox Resizable(Figure figure, LayoutBox box) =>
        box with
        {
            Gap = figure is AreaMap ? 7 : 3,
            Shrink = 0.2 * figure.Height,
            Stretch = 0.3 * figure.Height,
            KeepWithNext = true,
        };

    private LayoutBox Columns(SideBySide row, double width)
    {
        var each = (width - (Gutter * (row.Blocks.Count - 1))) / row.Blocks.Count;
        var exhibits = row.Blocks.OfType<Exhibit>().ToList();
        var columns = row
            .Blocks.Select(block =>
                LayoutBox.Stack(block is Exhibit exhibit ? Exhibit(exhibit, each, exhibits) : Set(block, each))
            )
            .ToList();
        var height = columns.Max(column => column.Height);
        return new(height, (canvas, place) =>
        {
            foreach (var (index, column) in columns.Index())
            {
                column.Draw(canvas, new(place.Left + (index * (each + Gutter)), place.Top, each, place.Height));
            }
        })
        {
            Gap = ExhibitGap,
            Shrink = height - columns.Max(column => column.Height - column.Shrink),
            Stretch = columns.Max(column => column.Height + column.Stretch) - height,
        };
    }

    /// <summary>
    /// The largest type with which the blocks fit their page. Figures shrink only once the type is down to its usual
    /// size.
    /// </summary>
    private List<LayoutBox> Page(WholePage page, double width)
    {
        var before = sections;
        for (var size = TextBoxes.BodySize + 1; ; size -= 0.25)
        {
            sections = before;
            var boxes = page
                .Blocks.SelectMany(block => Set(block, width, size))
                .Select(box => box with { Stretch = 2.6 * box.Stretch })
                .ToList();
            if (
                size <= 7.5
                || (
                    size > TextBoxes.BodySize
                        ? LayoutBox.HeightOf(boxes) <= pageHeight
                        : Paginator.Fits(boxes, pageHeight)
                )
            )
            {
                return
                [
                    .. boxes.SkipLast(1),
                    .. boxes.TakeLast(1).Select(last => last with { EndsPage = true, KeepWithNext = false }),
                ];
            }
        }
    }
}

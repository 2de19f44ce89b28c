using PdfSharp.Drawing;

namespace RabiesPipeline.Bulletin.Pdf.Drawing;

/// <summary>The share of spare width that lies to the left of a line, in halves.</summary>
internal enum Align
{
    Left,
    Centre,
    Right,
}

internal readonly record struct TextStyle(double Size, XColor Colour, bool Bold = false)
{
    /// <summary>Axis ticks, legends and notes.</summary>
    public static TextStyle Small { get; } = new(7.5, Palette.Muted);

    public double Leading => Size * (Size > 12 ? 1.22 : 1.36);

    public double Width(string text) => Size * Lato.Width(Lato.Printable(text), Bold);

    /// <summary>This style, made smaller if need be so that the text fits one line, but not below a size.</summary>
    public TextStyle Fitted(string text, double width, double smallest) =>
        this with
        {
            Size = Math.Clamp(Math.Floor(2 * Size * width / Math.Max(Width(text), 1)) / 2, smallest, Size),
        };
}

/// <summary>
/// Text broken into lines that fit a width. A word too long for a line is cut, and lines past the limit end in an
/// ellipsis.
/// </summary>
internal sealed class TextBlock
{
    private readonly List<List<(string Text, TextStyle Style)>> lines = [];
    private readonly double width;
    private readonly double leading;

    public TextBlock(string text, TextStyle style, double width, int mostLines = 40)
        : this([(text, style)], width, mostLines) { }

    public TextBlock(IReadOnlyList<(string Text, TextStyle Style)> runs, double width, int mostLines = 40)
    {
        this.width = width;
        leading = runs.Max(run => run.Style.Leading);
        foreach (var (text, style) in runs)
        {
            foreach (
                var word in Lato.Printable(text)
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .TakeWhile(_ => lines.Count <= mostLines)
            )
            {
                Add(word, style, mostLines);
            }
        }

        if (lines.Count > mostLines)
        {
            lines.RemoveRange(mostLines, lines.Count - mostLines);
            var (text, style) = lines[^1][^1];
            var room = width - WidthOf(lines[^1]) + style.Width(text) - style.Width("…");
            lines[^1][^1] = (text[..Fitting(text, style, room)].TrimEnd() + "…", style);
        }
    }

    public double Height => lines.Count * leading;

    public double Width => lines.Select(WidthOf).DefaultIfEmpty().Max();

    /// <summary>Broken into lines of about one length, so that a title never ends on a lone word.</summary>
    public static TextBlock Balanced(string text, TextStyle style, double width, int mostLines)
    {
        var best = new TextBlock(text, style, width, mostLines);
        for (var share = 0.95; best.lines.Count is 2 or 3 && share > 0.5; share -= 0.05)
        {
            var narrower = new TextBlock(text, style, share * width);
            if (narrower.lines.Count > best.lines.Count || WidthOf(best.lines[^1]) > 0.4 * best.Width)
            {
                break;
            }

            best = narrower;
        }

        return best;
    }

    public void Draw(Canvas canvas, double left, double top, Align align = Align.Left)
    {
        foreach (var (index, line) in lines.Index())
        {
            var x = left + ((width - WidthOf(line)) * (int)align / 2);
            foreach (var (text, style) in line)
            {
                canvas.Text(text, style, x, top + ((index + 0.5) * leading));
                x += style.Width(text);
            }
        }
    }

    private static double WidthOf(List<(string Text, TextStyle Style)> line) =>
        line.Sum(run => run.Style.Size * Lato.Width(run.Text, run.Style.Bold));

    /// <summary>How many letters from the start fit a width.</summary>
    private static int Fitting(string text, TextStyle style, double room) =>
        text.TakeWhile(letter => (room -= style.Width(letter.ToString())) >= -1e-6).Count();

    private void Add(string word, TextStyle style, int mostLines)
    {
        if (lines is [.., var line] && WidthOf(line) + style.Width(" " + word) <= width + 1e-6)
        {
            if (line[^1].Style == style)
            {
                line[^1] = ($"{line[^1].Text} {word}", style);
            }
            else
            {
                line.Add((" " + word, style));
            }

            return;
        }

        while (word.Length > 0 && lines.Count <= mostLines)
        {
            var letters = Math.Max(1, Fitting(word, style, width));
            lines.Add([(word[..letters], style)]);
            word = word[letters..];
        }
    }
}

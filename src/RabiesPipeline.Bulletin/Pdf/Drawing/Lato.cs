using System.Globalization;
using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace RabiesPipeline.Bulletin.Pdf.Drawing;

/// <summary>
/// The embedded typeface: its fonts, its widths, and what it can print. Only for use under the renderer's lock.
/// </summary>
internal sealed class Lato : IFontResolver
{
    /// <summary>
    /// Stands for a letter that Lato lacks, which PDFsharp would otherwise leave out without a warning.
    /// </summary>
    public const char Missing = '□';

    private static readonly Dictionary<(double Size, bool Bold), XFont> Fonts = [];
    private static readonly Dictionary<(char Letter, bool Bold), double> Widths = [];
    private static readonly XGraphics Measurer;

    static Lato()
    {
        GlobalFontSettings.FontResolver = new Lato();
        Measurer = XGraphics.CreateMeasureContext(new(1000, 1000), XGraphicsUnit.Point, XPageDirection.Downwards);
    }

    public static XFont Font(double size, bool bold) =>
        Fonts.TryGetValue((size, bold), out var font)
            ? font
            : Fonts[(size, bold)] = new(
                nameof(Lato),
                size,
                bold ? XFontStyleEx.Bold : XFontStyleEx.Regular,
                new XPdfFontOptions(PdfFontEncoding.Unicode)
            );

    /// <summary>Of printable text at size 1. PDFsharp does not kern, so widths add up.</summary>
    public static double Width(string text, bool bold) =>
        text.Sum(letter =>
            Widths.TryGetValue((letter, bold), out var width)
                ? width
                : Widths[(letter, bold)] = Measurer.MeasureString(letter.ToString(), Font(100, bold)).Width / 100
        );

    /// <summary>
    /// The text with a plain space for each break or tab, and a box for each letter that cannot be shown.
    /// </summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(Printable));

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
        new(bold ? "Lato-Bold" : "Lato-Regular");

    public byte[] GetFont(string faceName)
    {
        using var stream = typeof(Lato).Assembly.GetManifestResourceStream($"fonts/{faceName}.ttf")!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static char Printable(Rune letter) =>
        letter.Value switch
        {
            >= ' ' and <= '~' => (char)letter.Value,
            '\u00A0' or '\u202F' => '\u00A0',
            '\u2011' or '\u00AD' => '-',
            _ when Rune.IsWhiteSpace(letter) => ' ',
            _ when Rune.GetUnicodeCategory(letter)
                    is UnicodeCategory.Control
                        or UnicodeCategory.Format
                        or UnicodeCategory.PrivateUse => Missing,
            _ => letter.IsBmp && GlyphHelper.GlyphIndexFromCodePoint(letter.Value, Font(100, false)) != 0
                ? (char)letter.Value
                : Missing,
        };
}

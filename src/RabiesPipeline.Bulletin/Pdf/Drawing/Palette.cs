using PdfSharp.Drawing;
using RabiesPipeline.Bulletin.Documents;

namespace RabiesPipeline.Bulletin.Pdf.Drawing;

/// <summary>
/// Every colour on a page. Ramps run from light to dark, so their order still shows when printed in grey.
/// </summary>
internal static class Palette
{
    public static readonly XColor White = Rgb(0xFFFFFF);
    public static readonly XColor Ink = Rgb(0x1E2B33);
    public static readonly XColor Muted = Rgb(0x5A6972);
    public static readonly XColor Rule = Rgb(0xB4BFC5);
    public static readonly XColor Grid = Rgb(0xE2E8EB);
    public static readonly XColor Background = Rgb(0xF1F5F6);
    public static readonly XColor Brand = Rgb(0x0C5C69);

    public static XColor Of(Hue hue) =>
        hue switch
        {
            Hue.Teal => Rgb(0x0F6C7A),
            Hue.Amber => Rgb(0xE09A35),
            Hue.Red => Rgb(0xA3261F),
            Hue.Blue => Rgb(0x4C9BD6),
            Hue.Purple => Rgb(0x5B3A8C),
            _ => Rgb(0x7C8A92),
        };

    /// <summary>Dark enough for text on white.</summary>
    public static XColor Of(Tone tone, XColor plain) =>
        tone switch
        {
            Tone.Good => Of(Hue.Teal),
            Tone.Caution => Rgb(0xA35F00),
            Tone.Alarm => Of(Hue.Red),
            Tone.Muted => Muted,
            _ => plain,
        };

    public static XColor Behind(Tone tone) =>
        tone switch
        {
            Tone.Caution => Rgb(0xFDF4E3),
            Tone.Alarm => Rgb(0xFBECEA),
            _ => Background,
        };

    /// <summary>The colour at a depth from 0 to 1. Amber's ramp ends in red, as a heat map's does.</summary>
    public static XColor Ramp(Hue hue, double depth) =>
        hue switch
        {
            Hue.Amber when depth < 0.5 => Mix(Rgb(0xFDF5E4), Rgb(0xE8A84C), 2 * depth),
            Hue.Amber => Mix(Rgb(0xE8A84C), Rgb(0x8C1D1A), (2 * depth) - 1),
            _ => Mix(White, Of(hue), 0.08 + (0.92 * depth)),
        };

    /// <summary>White or the text colour, whichever reads better on a fill.</summary>
    public static XColor On(XColor fill) => (0.299 * fill.R) + (0.587 * fill.G) + (0.114 * fill.B) < 135 ? White : Ink;

    public static XColor Faint(XColor colour, double opacity) =>
        XColor.FromArgb((int)(255 * opacity), colour.R, colour.G, colour.B);

    public static XColor Mix(XColor from, XColor to, double share)
    {
        int Part(byte a, byte b) => (int)Math.Round(a + ((b - a) * Math.Clamp(share, 0, 1)));
        return XColor.FromArgb(Part(from.R, to.R), Part(from.G, to.G), Part(from.B, to.B));
    }

    private static XColor Rgb(int rgb) => XColor.FromArgb(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF);
}

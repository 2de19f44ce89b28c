using System.Globalization;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf.Drawing;

namespace RabiesPipeline.Bulletin.Pdf.Layout;

/// <summary>The look of headings and running text.</summary>
internal static class TextBoxes
{
    public const double BodySize = 9.5;

    public static LayoutBox Heading(Heading heading, int? number, double width)
    {
        var label = number is null
            ? heading.Text
            : string.Create(CultureInfo.InvariantCulture, $"{number}. {heading.Text}");
        var text = new TextBlock(label, new(number is null ? 11.5 : 15, Palette.Brand, Bold: true), width, 3);
        var rule = new LayoutBox(2, (canvas, place) =>
            canvas.Across(place.Left, place.Right, place.Top, Palette.Brand, 1)
        )
        {
            Gap = 4,
        };
        var box = number is null ? LayoutBox.Of(text) : LayoutBox.Stack(LayoutBox.Of(text), rule);
        return box with
        {
            Gap = number is null ? 14 : 24,
            KeepWithNext = true,
            Bookmark = (heading.Text, heading.Level),
        };
    }

    public static LayoutBox MainMessage(MainMessage message, double width, double size)
    {
        var style = new TextStyle(1.5 * size, Palette.Of(message.Tone, Palette.Ink), Bold: true).Fitted(
            message.Text,
            width,
            1.35 * size
        );
        var detail = new TextBlock(message.Detail ?? "", style with { Size = 1.2 * size, Bold = false }, width, 3);
        return LayoutBox.Stack(
            LayoutBox.Of(TextBlock.Balanced(message.Text, style, width, 4)),
            LayoutBox.Of(detail) with
            {
                Gap = 1,
            }
        ) with
        {
            Gap = 10,
            KeepWithNext = true,
        };
    }

    public static LayoutBox Paragraph(Paragraph paragraph, double width, double size) =>
        LayoutBox.Of(
            Words(paragraph.Lead, paragraph.Text, paragraph.Tone, width, paragraph.Tone == Tone.Muted ? size - 1 : size)
        ) with
        {
            Gap = 7,
        };

    public static LayoutBox Callout(Callout callout, double width, double size)
    {
        var text = Words(callout.Lead, callout.Text, callout.Tone, width - 22, size - 0.5);
        return new(text.Height + 12, (canvas, place) =>
        {
            canvas.Fill(place, Palette.Behind(callout.Tone));
            canvas.Fill(new(place.Left, place.Top, 3, place.Height), Palette.Of(callout.Tone, Palette.Brand));
            text.Draw(canvas, place.Left + 12, place.Top + 6);
        }) { Gap = 9 };
    }

    public static IEnumerable<LayoutBox> Bullets(Bullets bullets, double width, double size) =>
        bullets.Items.Select(
            (item, index) =>
            {
                var (indent, textSize) = bullets.Numbered ? (23, size) : (11, size - 1);
                var text = Words(
                    item.Lead,
                    item.Text,
                    bullets.Numbered ? Tone.Plain : item.Tone,
                    width - indent,
                    textSize
                );
                return new LayoutBox(text.Height, (canvas, place) =>
                {
                    var middle = place.Top + (0.68 * textSize);
                    canvas.Dot(
                        new(place.Left + (bullets.Numbered ? 7.5 : 3), middle),
                        bullets.Numbered ? 7.5 : 1.4,
                        Palette.Of(item.Tone, Palette.Brand)
                    );
                    if (bullets.Numbered)
                    {
                        canvas.Text(
                            (index + 1).ToString(CultureInfo.InvariantCulture),
                            new(8.5, Palette.White, Bold: true),
                            place.Left + 7.5,
                            middle,
                            Align.Centre
                        );
                    }

                    text.Draw(canvas, place.Left + indent, place.Top);
                }) { Gap = bullets.Numbered || index == 0 ? 7 : 3 };
            }
        );

    private static TextBlock Words(string? lead, string text, Tone tone, double width, double size) =>
        new(
            [
                (lead ?? "", new(size, Palette.Of(tone, Palette.Ink), Bold: true)),
                (text, new(size, tone == Tone.Muted ? Palette.Muted : Palette.Ink)),
            ],
            width
        );
}

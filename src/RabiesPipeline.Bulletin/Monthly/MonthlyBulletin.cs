using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Monthly.Front;
using RabiesPipeline.Bulletin.Monthly.Sections;
using RabiesPipeline.Bulletin.Pdf;
using RabiesPipeline.Bulletin.Phrases;

namespace RabiesPipeline.Bulletin.Monthly;

/// <summary>A month's bulletin, ready to render.</summary>
/// <param name="KeyMessages">
/// Page 1 as plain sentences: the verdict, what is late or missing, and the numbered messages.
/// </param>
public sealed record MonthlyBulletin(Document Document, IReadOnlyList<string> KeyMessages)
{
    public static MonthlyBulletin Write(BulletinInput input)
    {
        var book = Phrasebook.For(input.Language);
        var headlines = Headlines.Of(input);
        var front = new FrontPage(input, headlines).Page();
        var stamp = input.Synthetic ? book.Say("front.synthetic") : null;
        string?[] subtitle =
        [
            Part.Shortened(PdfRenderer.CanPrint(input.Name) ? input.Name : input.Run.Site, 72),
            Phrasebook.Capital(book.Month(input.Month)),
            input.Run.Revision > 1 ? book.Say("front.revision", input.Run.Revision) : null,
        ];
        BulletinSection[] sections =
        [
            new WhereSection(input),
            new WhenSection(input),
            new WhatIfSection(input),
            new WhySection(input),
            new LongViewSection(input),
            new TrustSection(input),
            new AnnexSection(input),
            new TermsSection(input),
            new PlanSection(input),
        ];
        List<Block> blocks = [front, .. sections.SelectMany(section => section.Blocks())];
        var document = new Document(
            book.Say("front.title"),
            string.Join(" · ", subtitle.OfType<string>()),
            input.Language,
            blocks
        )
        {
            Paper = input.Settings.Paper,
            Office = input.Settings.Office,
            Stamp = stamp,
            Logo = input.Logo,
            Unprinted = [.. sections.SelectMany(section => section.Unprinted())],
            Pages = (6, 14),
            Date = input.Month.LastDay,
        };
        return new(document, [.. front.Blocks.SelectMany(PlainText)]);
    }

    private static IEnumerable<string> PlainText(Block block) =>
        block switch
        {
            MainMessage message => [$"{message.Text} {message.Detail}".Trim()],
            Callout callout => [$"{callout.Lead} {callout.Text}".Trim()],
            Bullets bullets => bullets.Items.Select(item => $"{item.Lead} {item.Text}"),
            _ => [],
        };
}

using RabiesPipeline.Bulletin.Documents;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>The bulletin's words, for a reader who has no manual.</summary>
internal sealed class TermsSection(BulletinInput input) : BulletinSection(input, "terms.heading")
{
    private static readonly string[] Terms = ["case", "notReported", "coverage", "alarm", "range", "trend", "files"];

    protected override IEnumerable<Block?> Content() =>
        [
            new Together([
                .. Terms.Select(term => new Paragraph(Say($"terms.{term}", ("target", Target)))
                {
                    Lead = Say($"terms.{term}.lead"),
                }),
            ]),
        ];
}

using RabiesPipeline.Bulletin.Documents;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>A numbered section. Every bulletin has them all, so a section's number is the same each month.</summary>
internal abstract class BulletinSection(BulletinInput input, string headingKey) : Part(input)
{
    public IEnumerable<Block> Blocks() => Content().OfType<Block>().Prepend(new Heading(Say(headingKey)));

    /// <summary>What the section holds back from its pages, but writes as CSV.</summary>
    public virtual IEnumerable<Exhibit> Unprinted() => [];

    /// <summary>Null stands for a block that does not apply.</summary>
    protected abstract IEnumerable<Block?> Content();
}

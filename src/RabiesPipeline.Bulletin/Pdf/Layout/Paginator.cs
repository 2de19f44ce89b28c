namespace RabiesPipeline.Bulletin.Pdf.Layout;

internal static class Paginator
{
    /// <summary>Puts boxes on pages in order. Figures shrink a little where that avoids an empty space.</summary>
    /// <param name="full">
    /// A section starts on a new page once this share of the present one is used, unless all of it fits.
    /// </param>
    public static List<List<LayoutBox>> Paginate(
        IEnumerable<LayoutBox> boxes,
        double firstHeight,
        double laterHeight,
        double full
    )
    {
        List<List<LayoutBox>> pages =
        [
            [],
        ];
        var groups = Groups(boxes, laterHeight).ToList();
        foreach (var (index, group) in groups.Index())
        {
            var height = pages.Count == 1 ? firstHeight : laterHeight;
            var used = LayoutBox.HeightOf(pages[^1]) / height;

            // Past the middle of a page a section needs room for more than its opening words, and lower still for all
            // of itself.
            var opening = !StartsSection(group)
                ? []
                : groups
                    .Skip(index + 1)
                    .TakeWhile(next => !StartsSection(next))
                    .Take(
                        used > full ? groups.Count
                        : used > 0.5 && full < 1 && LayoutBox.HeightOf(group) < 0.2 * height ? 1
                        : 0
                    )
                    .SelectMany(next => next);
            if (pages[^1] is [.., var last] && (last.EndsPage || !Fits([.. pages[^1], .. group, .. opening], height)))
            {
                pages.Add(group[0].Repeat is { } header ? [header] : []);
            }

            pages[^1].AddRange(group);
        }

        return pages;
    }

    public static bool Fits(IReadOnlyList<LayoutBox> boxes, double height) =>
        LayoutBox.HeightOf(boxes) - boxes.Sum(box => box.Shrink) <= height;

    private static bool StartsSection(List<LayoutBox> group) => group[0].Bookmark is (_, 1);

    /// <summary>Runs of boxes that stay together, unless they are taller than a page.</summary>
    private static IEnumerable<List<LayoutBox>> Groups(IEnumerable<LayoutBox> boxes, double height)
    {
        List<LayoutBox> group = [];
        foreach (var box in boxes)
        {
            if (group is [.., var last] && (!last.KeepWithNext || !Fits([.. group, box], 0.9 * height)))
            {
                yield return group;
                group = [];
            }

            group.Add(box);
        }

        if (group.Count > 0)
        {
            yield return group;
        }
    }
}

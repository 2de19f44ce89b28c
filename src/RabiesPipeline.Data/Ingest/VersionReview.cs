using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Ingest;

/// <summary>
/// Merges the stored versions oldest first, and decides which of them are held and which continue a renamed file. The
/// decisions are kept with the run, so that an audit repeats them without judging again.
/// </summary>
internal sealed class VersionReview
{
    private readonly Admissions admissions;
    private readonly HashSet<long> admitted;
    private readonly HashSet<long> accepted;
    private readonly Func<string, bool> isInInbox;
    private readonly HashSet<SourceKind> kindsOnRecord = [];
    private readonly List<VersionDecision> decisions = [];
    private readonly HashSet<long> passed = [];
    private readonly Dictionary<long, UnreadFile> noLongerRead = [];

    public VersionReview(SiteStore store, MergeSettings settings, Func<string, bool> isInInbox)
    {
        admissions = store.Admissions;
        admitted = admissions.Admitted();
        accepted = [.. admissions.Accepted().Select(acceptance => acceptance.FileVersionId)];
        this.isInInbox = isInInbox;
        Merger = new(settings);
    }

    public SiteMerger Merger { get; private set; }

    public void Add(RunInput input, SourceFile bytes, FileReading reading)
    {
        var id = input.Version.Id;
        var file = ReadFile.Of(input, reading);
        if (reading.Refusal is { } refusal)
        {
            // A version that once counted must not drop out unseen because it has left the inbox.
            if (admitted.Contains(id) && !input.InInbox)
            {
                noLongerRead[id] = new(file.Name, file.Source.Kind, refusal);
            }

            Merger.Add(file);
            return;
        }

        var (next, formerName, hold) = Try(file with { FormerName = Merger.FormerNameOf(file, isInInbox) }, id);
        hold ??= IsSettled(id) || file.Source.Kind != SourceKind.Cases ? null : CutShort.Of(bytes, reading);
        if (hold is not null || formerName is not null)
        {
            decisions.Add(new(id, input.SourceNumber, formerName, hold));
        }

        if (hold is not null)
        {
            Merger.Add(file.After(decisions[^1]));
            return;
        }

        Merger = next;
        passed.Add(id);
        if (admitted.Contains(id))
        {
            kindsOnRecord.Add(file.Source.Kind);
        }

        foreach (var replaced in noLongerRead.Where(old => old.Value.Name == file.Name && Covers(id, old.Key)).ToList())
        {
            noLongerRead.Remove(replaced.Key);
        }
    }

    /// <summary>Records the versions that now count, and adds the decisions to what the inbox showed.</summary>
    public InboxNotes Close(InboxNotes notes)
    {
        var held = decisions.Where(decision => decision.Hold is not null).Select(decision => decision.VersionId);
        if (passed.Except(admitted).Except(held).Order().ToList() is [_, ..] news)
        {
            admissions.Admit(news);
        }

        return notes with
        {
            Unread = [.. notes.Unread.Concat(noLongerRead.Values).DistinctBy(file => file.Name)],
            Decisions = decisions,
        };
    }

    private bool IsSettled(long id) => admitted.Contains(id) || accepted.Contains(id);

    private (SiteMerger Next, string? FormerName, Refusal? Hold) Try(ReadFile file, long id)
    {
        var next = Merger.With(file);
        var isJudged = admitted.Contains(id) ? file.FormerName is not null : kindsOnRecord.Contains(file.Source.Kind);
        var hold = isJudged && !accepted.Contains(id) ? Holds.Of(file, Merger, next) : null;

        // A file that has already counted beside another replaces it only where little is lost by that.
        return hold is not null && admitted.Contains(id)
            ? (Merger.With(file with { FormerName = null }), null, null)
            : (next, file.FormerName, hold);
    }

    private bool Covers(long later, long earlier) =>
        admissions.FirstCaseMonth(earlier) is not { } first
        || (admissions.FirstCaseMonth(later) is { } start && string.CompareOrdinal(start, first) <= 0);
}

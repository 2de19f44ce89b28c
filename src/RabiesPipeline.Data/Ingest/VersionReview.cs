using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Ingest;

/// <summary>
/// Merges the stored versions oldest first, and decides which of them are held and which continue a renamed file. The
/// decisions are kept with the run, so that an audit repeats them without judging again. It goes on from the last run's
/// <see cref="Checkpoint"/> where every version merged into that would be treated in the same way today.
/// </summary>
internal sealed class VersionReview
{
    private readonly SiteStore store;
    private readonly HashSet<long> admitted;
    private readonly HashSet<long> accepted;
    private readonly Func<string, bool> isInInbox;
    private readonly HashSet<SourceKind> kindsOnRecord = [];
    private readonly List<RunInput> inputs = [];
    private readonly List<ReviewedVersion> reviewed = [];
    private readonly List<ReadFile> notCounted = [];
    private readonly Dictionary<long, UnreadFile> noLongerRead = [];
    private SiteMerger merger;

    private VersionReview(SiteStore store, Func<string, bool> isInInbox, SiteMerger merger)
    {
        this.store = store;
        this.isInInbox = isInInbox;
        this.merger = merger;
        admitted = store.Admissions.Admitted();
        accepted = [.. store.Admissions.Accepted().Select(acceptance => acceptance.FileVersionId)];
    }

    /// <summary>Also records the versions that now count, and the checkpoint for the next run.</summary>
    public static (RunInputs Inputs, MergedSite Site) Of(
        SiteStore store,
        IReadOnlyList<VersionToRead> versions,
        MergeSettings settings,
        Func<string, bool> isInInbox,
        InboxNotes notes
    )
    {
        var (review, saved) = Resume(store, versions, settings, isInInbox);
        foreach (var version in versions.Skip(review.reviewed.Count))
        {
            review.Add(version.Read(store));
        }

        if (StoredJson.Write(review.reviewed) != saved)
        {
            new Checkpoint(review.reviewed, review.merger).Save(store, settings);
        }

        return review.Close(notes);
    }

    private static (VersionReview Review, string? Saved) Resume(
        SiteStore store,
        IReadOnlyList<VersionToRead> versions,
        MergeSettings settings,
        Func<string, bool> isInInbox
    )
    {
        if (Checkpoint.Load(store, settings) is { } checkpoint)
        {
            var review = new VersionReview(store, isInInbox, checkpoint.Merger);
            var repeated = versions
                .Zip(checkpoint.Versions)
                .TakeWhile(pair => review.Repeat(pair.First, pair.Second))
                .Count();

            // A version that did not count has left nothing in the merger.
            if (checkpoint.Versions.Skip(repeated).All(version => version.Order is null))
            {
                return (review, StoredJson.Write(checkpoint.Versions));
            }
        }

        return (new(store, isInInbox, new(settings)), null);
    }

    /// <summary>Takes over an earlier run's treatment of a version. False where it might differ today.</summary>
    private bool Repeat(VersionToRead version, ReviewedVersion earlier)
    {
        if (
            (version.Version.Id, version.SourceNumber) != (earlier.VersionId, earlier.SourceNumber)
            || earlier.OthersInInbox.Any(other => isInInbox(other.Key) != other.Value)
        )
        {
            return false;
        }

        var scrutiny = ScrutinyOf(earlier.VersionId, version.Source.Kind, earlier.Repeats);
        var passedAll = earlier.Order is not null && earlier.FormerName == earlier.Repeats;
        if (earlier.Scrutiny is { } then && scrutiny != then && !(passedAll && scrutiny.AsksNoMoreThan(then)))
        {
            return false;
        }

        if (version.IsAsIn(earlier.Reading))
        {
            Note(version.With(new Readings(store.Connection).Get(earlier.Reading.Id)), earlier, null);
            return true;
        }

        var read = version.Read(store);
        if (read.Summary.Gave != earlier.Reading.Gave)
        {
            return false;
        }

        if (earlier.Order is { } order)
        {
            merger.SavedAgain(order, ReadFile.Of(read.Input, read.Reading));
        }

        Note(read.Input, earlier with { Reading = read.Summary }, read.Reading);
        return true;
    }

    private void Add(ReadVersion read)
    {
        var version = new ReviewedVersion(read.Input.Version.Id, read.Input.SourceNumber, read.Summary);
        Note(read.Input, read.Reading.Refusal is null ? Judge(read, version) : version, read.Reading);
    }

    private ReviewedVersion Judge(ReadVersion read, ReviewedVersion version)
    {
        var others = new Dictionary<string, bool>();
        var file = ReadFile.Of(read.Input, read.Reading);
        var repeats = merger.FormerNameOf(file, name => others[name] = isInInbox(name));
        var scrutiny = ScrutinyOf(version.VersionId, file.Source.Kind, repeats);
        file = file with { FormerName = repeats };
        var next = merger.With(file);
        var hold = scrutiny.IsJudged ? Holds.Of(file, merger, next) : null;

        // A file that has already counted beside another replaces it only where little is lost by that.
        if (hold is not null && scrutiny.IsAdmitted)
        {
            file = file with { FormerName = null };
            (next, hold) = (merger.With(file), null);
        }

        hold ??=
            scrutiny.IsSettled || file.Source.Kind != SourceKind.Cases ? null : CutShort.Of(read.Bytes, read.Reading);
        merger = hold is null ? next : merger;
        return version with
        {
            OthersInInbox = others,
            Repeats = repeats,
            FormerName = file.FormerName,
            Scrutiny = scrutiny,
            Hold = hold,
            Order = hold is null ? merger.Order : null,
        };
    }

    private Scrutiny ScrutinyOf(long id, SourceKind kind, string? repeats) =>
        new(
            admitted.Contains(id),
            !accepted.Contains(id) && (admitted.Contains(id) ? repeats is not null : kindsOnRecord.Contains(kind)),
            admitted.Contains(id) || accepted.Contains(id)
        );

    /// <param name="reading">Null where the version was not read in this run.</param>
    private void Note(RunInput input, ReviewedVersion version, FileReading? reading)
    {
        var (id, name, kind) = (version.VersionId, input.Version.File.Name, input.Reading.Source.Kind);
        inputs.Add(input);
        reviewed.Add(version);
        if ((version.Hold ?? version.Reading.Refusal) is { } refusal)
        {
            notCounted.Add(ReadFile.Of(input, reading?.Refusal is null ? new() { Refusal = refusal } : reading));

            // A version that once counted must not drop out unseen because it has left the inbox.
            if (version.Hold is null && admitted.Contains(id) && !input.InInbox)
            {
                noLongerRead[id] = new(name, kind, refusal);
            }

            return;
        }

        if (admitted.Contains(id))
        {
            kindsOnRecord.Add(kind);
        }

        foreach (var replaced in noLongerRead.Where(old => old.Value.Name == name && Covers(id, old.Key)).ToList())
        {
            noLongerRead.Remove(replaced.Key);
        }
    }

    private (RunInputs Inputs, MergedSite Site) Close(InboxNotes notes)
    {
        var passed = reviewed.Where(version => version.Order is not null).Select(version => version.VersionId);
        var held = reviewed.Where(version => version.Hold is not null).Select(version => version.VersionId);
        if (passed.Except(admitted).Except(held).Order().ToList() is [_, ..] news)
        {
            store.Admissions.Admit(news);
        }

        // These matter only while they are in the inbox, and so are the last of their names.
        notCounted.ForEach(merger.Add);
        notes = notes with
        {
            Unread = [.. notes.Unread.Concat(noLongerRead.Values).DistinctBy(file => file.Name)],
            Decisions =
            [
                .. from version in reviewed
                where version.Hold is not null || version.FormerName is not null
                select new VersionDecision(version.VersionId, version.SourceNumber, version.FormerName, version.Hold),
            ],
        };
        return (new(inputs, notes), merger.Merge(notes));
    }

    private bool Covers(long later, long earlier) =>
        store.Admissions.FirstCaseMonth(earlier) is not { } first
        || (store.Admissions.FirstCaseMonth(later) is { } start && string.CompareOrdinal(start, first) <= 0);
}

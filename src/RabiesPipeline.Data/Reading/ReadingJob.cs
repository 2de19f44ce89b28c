using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading;

/// <summary>One reading of one file: its settings, and the notes and faults found so far.</summary>
internal sealed class ReadingJob
{
    private readonly Dictionary<string, Dictionary<Field, HeaderMatch>> matches = [];
    private readonly List<string> notes = [];

    public ReadingJob(SourceSettings source, ReadingContext context)
    {
        Source = source;
        Context = context;
        Lexicon = Lexicon.For(context.Vocabulary);
        Dates = new(Lexicon, context.Today);
    }

    public SourceSettings Source { get; }

    public ReadingContext Context { get; }

    public Lexicon Lexicon { get; }

    public DateParser Dates { get; set; }

    public SourceKind Kind => Source.Kind;

    public IReadOnlyList<string> Notes => notes;

    public List<Fault> Faults { get; } = [];

    public void Note(string note)
    {
        if (!notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    /// <summary>Whether <c>columns</c> gives this field a header, or says that it has none.</summary>
    public bool IsSet(Field field) => Source.Columns.ContainsKey(field.Name());

    /// <summary>The fields that a header may name.</summary>
    public Dictionary<Field, HeaderMatch> Match(string header) =>
        matches.TryGetValue(header, out var known) ? known : matches[header] = Lexicon.Headers.Match(header, Kind);
}

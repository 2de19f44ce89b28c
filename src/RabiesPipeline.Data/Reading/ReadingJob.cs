using RabiesPipeline.Data.Reading.Kinds;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Data.Reading;

/// <summary>One reading of one file: its settings, and the notes, guesses and faults found so far.</summary>
internal sealed class ReadingJob
{
    private readonly Dictionary<string, Dictionary<Field, HeaderMatch>> matches = [];
    private readonly List<string> notes = [];
    private readonly List<Notice> guesses = [];

    public ReadingJob(SourceSettings source, ReadingContext context)
    {
        Source = source;
        Context = context;
        Lexicon = Lexicon.For(context.Vocabulary);
        Dates = new(Lexicon, context.Today)
        {
            Calendar = new(source.Calendar ?? SourceCalendar.Gregorian),
            WeekStart = source.WeekStart ?? WeekStart.Monday,
            Zone = context.TimeZone is { } id ? TimeZoneInfo.FindSystemTimeZoneById(id) : null,
        };
    }

    public SourceSettings Source { get; }

    public ReadingContext Context { get; }

    public Lexicon Lexicon { get; }

    public DateParser Dates { get; set; }

    /// <summary>All that differs between the kinds of table.</summary>
    public TableKind Kind => TableKind.Of(Source.Kind);

    public IReadOnlyList<string> Notes => notes;

    public IReadOnlyList<Notice> Guesses => guesses;

    public List<Fault> Faults { get; } = [];

    /// <summary>The first rows of each sheet that was looked at. Kept even if the file is then refused.</summary>
    public List<Row[]> TopRows { get; } = [];

    /// <summary>The layouts whose rows were read. Kept even if the file is then refused.</summary>
    public List<Layout> Layouts { get; } = [];

    public void Note(string note)
    {
        if (!notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    /// <summary>Records a choice that changes a count, and that neither the file nor the settings prove.</summary>
    public void Guess(Notice guess)
    {
        if (!guesses.Exists(known => known.Key == guess.Key && known.Values.SequenceEqual(guess.Values)))
        {
            guesses.Add(guess);
        }
    }

    /// <summary>
    /// Records a guess about one column, sheet or label, whose phrase has the placeholder <c>name</c>.
    /// </summary>
    public void Guess(string key, string name) => Guess(new Notice(key).WithText("name", Quote.Short(name)));

    /// <summary>Whether <c>columns</c> gives this field a header, or says that it has none.</summary>
    public bool IsSet(Field field) => Source.Columns.ContainsKey(field.Name());

    /// <summary>Whether <c>columns</c> gives this field a header.</summary>
    public bool IsNamed(Field field) => Source.Columns.GetValueOrDefault(field.Name()) is not null;

    public bool Ignores(string header) =>
        Source.Ignore?.Any(ignored => TextKey.Of(ignored) == TextKey.Of(header)) == true;

    /// <summary>The fields that a header may name.</summary>
    public Dictionary<Field, HeaderMatch> Match(string header) =>
        matches.TryGetValue(header, out var known)
            ? known
            : matches[header] = Lexicon.Headers.Match(header, Source.Kind);

    /// <summary>Whether a header is one of a field's usual names, perhaps with something added.</summary>
    public bool IsUsualName(string header, Field field) =>
        Match(header).TryGetValue(field, out var match) && match.Certainty <= Certainty.Likely;

    /// <summary>Whether a header has a word that rules a field out.</summary>
    public bool RulesOut(string header, Field field) => Lexicon.Headers.Excludes(header, Source.Kind, field);
}

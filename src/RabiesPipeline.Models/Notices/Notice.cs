using System.Text.Json.Serialization;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Notices;

/// <summary>
/// Something that a reader must be told, such as a warning or the reason for skipping a step, in no language yet.
/// The key names a phrase of the bulletin, and the values fill that phrase's <c>{placeholders}</c>.
/// </summary>
[method: JsonConstructor]
public sealed record Notice(string Key, IReadOnlyList<NoticeValue> Values)
{
    public Notice(string key)
        : this(key, []) { }

    /// <summary>Users' own text, such as an area or a file name. It is never translated.</summary>
    public Notice WithText(string name, string text) => With(new(name) { Text = text });

    /// <summary>A whole number, printed in full.</summary>
    public Notice WithCount(string name, long count) => With(new(name) { Count = count });

    /// <summary>A measured number, rounded when printed.</summary>
    public Notice WithNumber(string name, double number) => With(new(name) { Number = number });

    /// <summary>A share between 0 and 1, printed as a percentage.</summary>
    public Notice WithShare(string name, double share) => With(new(name) { Share = share });

    public Notice WithMonth(string name, Month month) => With(new(name) { Month = month });

    /// <summary>Another phrase, translated in its turn.</summary>
    public Notice WithPhrase(string name, Notice phrase) => With(new(name) { Phrase = phrase });

    private Notice With(NoticeValue value) => this with { Values = [.. Values, value] };
}

/// <summary>What fills one placeholder. Exactly one of the values is set.</summary>
public sealed record NoticeValue(string Name)
{
    public string? Text { get; init; }

    public long? Count { get; init; }

    public double? Number { get; init; }

    public double? Share { get; init; }

    public Month? Month { get; init; }

    public Notice? Phrase { get; init; }
}

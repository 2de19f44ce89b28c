namespace RabiesPipeline.Data.Reading;

/// <summary>What a file leaves open, and only the office can say.</summary>
/// <param name="Question">In plain English, for an officer.</param>
internal sealed record OpenQuestion(string Question, IReadOnlyList<Answer> Answers);

/// <param name="Meaning">In plain English, for an officer.</param>
/// <param name="Setting">
/// A JSON object to merge into the source. Objects merge key by key, and any other value replaces the old one. A null
/// in <c>columns</c> is a value, and must be written.
/// </param>
/// <param name="Total">
/// What the file adds up to with that setting. Null where it cannot be read until a further question is answered, or
/// its kind has no total.
/// </param>
internal sealed record Answer(string Meaning, string Setting, int? Total)
{
    public Answer(string meaning, string setting)
        : this(meaning, setting, null) { }
}

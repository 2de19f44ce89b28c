using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Data.Reading;

/// <summary>
/// Ends a reading. <see cref="SourceReader"/> turns it into a <see cref="Refusal"/> that names the file.
/// </summary>
internal sealed class RefusedException(Notice reason, string message) : Exception(message)
{
    public Notice Reason { get; } = reason;

    /// <summary>
    /// Its answers have no totals yet: <see cref="SourceReader"/> finds them by reading the file again.
    /// </summary>
    public OpenQuestion? Question { get; private set; }

    public RefusedException Asking(string question, params IEnumerable<Answer> answers)
    {
        Question = new(question, [.. answers]);
        return this;
    }
}

/// <summary>The kinds of refusal. Each message says what is wrong and how to mend it.</summary>
internal static class Refuse
{
    public static RefusedException TooLarge(string message) => new(new("reading.refused.tooLarge"), message);

    public static RefusedException Format(string message) => new(new("reading.refused.format"), message);

    public static RefusedException Damaged(string message) => new(new("reading.refused.damaged"), message);

    /// <summary>
    /// Calls a library on a file's bytes. Given damaged ones, these libraries throw exceptions of every type.
    /// </summary>
    public static T IfDamaged<T>(string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (RefusedException or OutOfMemoryException))
        {
            throw Damaged(
                $"the {what} is damaged or incomplete ({Quote.Short(failure.Message).TrimEnd('.')}). "
                    + "Save or copy it again."
            );
        }
    }

    public static RefusedException Empty() =>
        new(new("reading.refused.empty"), "the file is empty. Export or copy it again.");

    public static RefusedException Headers(string message) => new(new("reading.refused.headers"), message);

    public static RefusedException Dates(string message) => new(new("reading.refused.dates"), message);

    public static RefusedException Numbers(string message) => new(new("reading.refused.numbers"), message);

    public static RefusedException Sheet(string message) => new(new("reading.refused.sheet"), message);

    public static RefusedException Mixed(string message) => new(new("reading.refused.mixed"), message);

    public static RefusedException Rivals(string question, params IEnumerable<Answer> answers) =>
        new RefusedException(new("reading.refused.rivals"), $"it can be read in more than one way. {question}").Asking(
            question,
            answers
        );

    public static RefusedException Calendar(string message) => new(new("reading.refused.calendar"), message);

    public static RefusedException NoRows(string message) => new(new("reading.refused.noRows"), message);

    public static RefusedException Map(string message) => new(new("reading.refused.map"), message);
}

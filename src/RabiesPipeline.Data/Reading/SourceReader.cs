using System.Globalization;
using RabiesPipeline.Data.Reading.Rivals;
using RabiesPipeline.Data.Text;

namespace RabiesPipeline.Data.Reading;

/// <summary>
/// Turns a file's bytes into records. It touches no disk, and any bytes give a reading or a refusal. The first reading
/// stands only once it has been compared with its rivals.
/// </summary>
public static class SourceReader
{
    public static FileReading Read(SourceFile file, SourceSettings source, ReadingContext context)
    {
        var attempt = new Attempt(file, source, context);
        if ((Challenge.Of(attempt) ?? attempt.Refused) is { } refused)
        {
            return Refused(file, refused, attempt);
        }

        return attempt.Reading! with
        {
            Faults = [.. attempt.Job.Faults.OrderBy(fault => fault.Line)],
            Notes = attempt.Job.Notes,
            Notices = [.. attempt.Job.Guesses.Select(guess => guess.WithText("file", file.Name))],
        };
    }

    /// <summary>Reads any CSV file or workbook as named columns, whatever they hold.</summary>
    public static PlainTable ReadPlain(SourceFile file)
    {
        try
        {
            ReadingLimits.CheckSize(file.Bytes);
            return PlainTable.Read(file.Bytes);
        }
        catch (RefusedException refused)
        {
            return new([], []) { Refusal = new(refused.Reason, Printable.Of($"{file.Name}: {refused.Message}")) };
        }
    }

    // Each answer is tried, so that none is offered under which the file cannot be read.
    private static FileReading Refused(SourceFile file, RefusedException refused, Attempt attempt)
    {
        List<Answer> answers = [];
        foreach (var answer in refused.Question?.Answers ?? [])
        {
            if (attempt.With(answer.Setting) is { MayBeRead: true } answered)
            {
                answers.Add(answer with { Total = answered.Total });
            }
        }

        var message =
            $"{file.Name}: {refused.Message}"
            + (answers.Count > 0 ? " Add one of these to the source." : "")
            + string.Concat(answers.Select(Say));
        return new()
        {
            Refusal = new(refused.Reason, Printable.Of(message)),
            Questions = answers.Count > 0 ? [refused.Question! with { Answers = answers }] : [],
        };
    }

    private static string Say(Answer answer, int index) =>
        $" ({index + 1}) {answer.Meaning}"
        + (answer.Total is { } total ? $", for a total of {total.ToString(CultureInfo.InvariantCulture)}" : "")
        + $": {answer.Setting[2..^2]}.";
}

using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Fetching.Forms;

/// <summary>
/// Cuts a form down to the questions that are read. The reader first sees every answer, so that a question such as
/// "duplicate?" is challenged as it would be in an export, and the cut file must then give the same records.
/// </summary>
internal sealed class FormFile(Submissions form, SourceSettings source, ReadingContext context)
{
    public static Fetched Of(Submissions form, SourceSettings source, ReadingContext context) =>
        form.Received > 0
            ? new FormFile(form, Fetch.ForReading(source), context).Cut()
            : throw FetchException.Unusable(
                "the form has no submission that this user may see. Check its id and the user's rights."
            );

    private static int SetAside(FileReading reading) => reading.Faults.Count(fault => fault.Loss == Loss.Row);

    private static Func<string, bool> Among(IEnumerable<string?> headers)
    {
        var keys = headers.OfType<string>().Select(TextKey.Of).ToHashSet();
        return question => keys.Contains(TextKey.Of(question));
    }

    private Fetched Cut()
    {
        var isNamed = Among([.. source.Columns.Values, .. source.Where.Keys, .. source.Exclude?.Keys ?? []]);
        var isIgnored = Among(source.Ignore ?? []);
        var all = form
            .Questions.Where(question => isNamed(question) || !(form.IsStamp(question) || isIgnored(question)))
            .ToList();
        var whole = Read(all).Reading;
        whole = AskIfPersonal(whole) ?? whole;
        if (whole.Refusal is not null)
        {
            throw new FetchException(
                new("fetch.unusable"),
                "the form's answers cannot be read with the source's settings. `rabies check` says how to mend them."
            )
            {
                Unread = whole,
            };
        }

        var kept = all.FindAll(question =>
            isNamed(question) || whole.Columns.Any(column => column.Header == question.Trim())
        );
        var (bytes, cut) = Read(kept);
        if (!Agree(whole, cut))
        {
            // A second test can stand in for the main one without being chosen for a field.
            kept = all.FindAll(question => kept.Contains(question) || HoldsOnlyResults(question));
            (bytes, cut) = Read(kept);
        }

        return Agree(whole, cut)
            ? new(
                bytes,
                $"{form.Received} submissions, less any that were rejected. "
                    + $"Only these of their {all.Count} questions are stored: {string.Join(", ", kept)}"
            )
            {
                Warnings = [.. Warnings(whole, cut, isIgnored)],
            }
            : throw FetchException.Unusable(
                $"the questions that would be stored ({Quote.All(kept)}) do not say by themselves what the rows are. "
                    + "Name each field in \"columns\", and set \"eachRow\" for a register."
            );
    }

    // An area or an id can be any text, so a header that only hints at one, as village_leader does, may hold names.
    private FileReading? AskIfPersonal(FileReading reading)
    {
        var job = new ReadingJob(source, context);
        return (
            from field in new[] { Field.Area, Field.Id }
            from column in reading.Columns
            // A village is a place in any group, where an id may be the owner's.
            let name = field == Field.Area ? column.Header.Split('/')[^1] : column.Header
            where column.Field == field.Name() && !job.IsNamed(field) && !job.IsUsualName(name, field)
            let question = new OpenQuestion(
                $"Does {Quote.One(column.Header)} give {field.Meaning()}?",
                [
                    new("Yes, and it may be stored", SourceChange.Column(field, column.Header)),
                    new("No", SourceChange.Ignore(source, column.Header)),
                ]
            )
            select new FileReading
            {
                Refusal = new(
                    new("reading.refused.headers"),
                    $"{source.Files}: {question.Question} If so, name it in \"columns\". If not, put it in \"ignore\"."
                ),
                Questions = [question],
            }
        ).FirstOrDefault();
    }

    private static bool Agree(FileReading whole, FileReading cut) =>
        cut.Refusal is null && SameData.RecordsIn(whole, cut);

    private (byte[] Bytes, FileReading Reading) Read(List<string> questions)
    {
        var bytes = Csv.Of(questions, form.Answers(questions));
        return (bytes, SourceReader.Read(new(source.Files, bytes), source, context));
    }

    private bool HoldsOnlyResults(string question)
    {
        var lexicon = Lexicon.For(context.Vocabulary);
        var given = form.Answers([question]).Select(row => row.Single() ?? "").Distinct();
        return given.Any(text => !lexicon.IsBlank(text))
            && given.All(text => lexicon.IsBlank(text) || lexicon.Results.Of(text) is not null);
    }

    private IEnumerable<Notice> Warnings(FileReading whole, FileReading cut, Func<string, bool> isIgnored)
    {
        foreach (var guess in whole.Notices.Where(guess => cut.Notices.All(kept => kept.Key != guess.Key)))
        {
            yield return guess;
        }

        foreach (var group in form.Repeats.Where(group => !isIgnored(group)))
        {
            yield return new Notice("fetch.repeat").WithText("file", source.Files).WithText("name", Quote.Short(group));
        }

        // A submission that answers none of the stored questions has become an empty line.
        if (SetAside(whole) - SetAside(cut) is > 0 and var blank)
        {
            yield return new Notice("fetch.blank").WithText("file", source.Files).WithCount("count", blank);
        }
    }
}

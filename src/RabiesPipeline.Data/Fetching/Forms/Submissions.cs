using System.Text.Json;
using System.Text.RegularExpressions;
using RabiesPipeline.Data.Fetching.Http;
using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Fetching.Forms;

/// <summary>Who a submission is, and whether it counts.</summary>
/// <param name="Id">The server's number for it.</param>
/// <param name="Original">The same for every edit of it.</param>
/// <param name="Order">Sorts as text, in the order of arrival.</param>
internal sealed record Submission(string Id, string Original, string Order, bool Counts);

/// <summary>The names that a service gives to the parts of a page.</summary>
internal sealed record Paging(string Rows, string Count, string Next);

/// <summary>All of a form's submissions with all their answers. They stay in memory, and are never stored so.</summary>
internal sealed partial class Submissions
{
    // No answer that is read is this long, and an outline drawn on a map can pass the reader's limit on a cell.
    private const int LongestAnswer = 500;
    private const string RepeatLink = "@odata.navigationLink";

    private readonly Dictionary<string, int> columns = [];
    private readonly Dictionary<string, (Submission Who, string?[] Answers)> rows = [];
    private readonly HashSet<string> texts = [];
    private readonly HashSet<string> stamps = [];
    private long size;

    /// <summary>Each question as group/question, in order.</summary>
    public IEnumerable<string> Questions => columns.Keys.Order(StringComparer.Ordinal);

    /// <summary>The groups that can be filled in several times. Their answers are not read.</summary>
    public SortedSet<string> Repeats { get; } = new(StringComparer.Ordinal);

    public int Received => rows.Count;

    /// <summary>
    /// Follows the pages to their end. Only the query of a link is used, so no link can lead to another server.
    /// </summary>
    public static Submissions Read(
        Connection connection,
        string path,
        string query,
        Paging paging,
        Func<JsonElement, Submission> identify
    ) =>
        connection.Retry(() =>
        {
            var all = new Submissions();
            List<long> counts = [];
            for (var next = query; next is not null; )
            {
                var page = connection.Json($"{path}?{next}");
                counts.Add(page.Number(paging.Count));
                var added = page.Items(paging.Rows).Count(row => all.Add(identify(row), row));
                next = page.At(paging.Next).AsText()?.Split('?', 2)[^1];
                if (next is not null && added == 0)
                {
                    throw FetchException.Broken("the pages of submissions go round in a circle");
                }
            }

            // A deletion between two pages moves the later rows up, and one of them is then never sent.
            return all.Received >= counts[0] && counts.SequenceEqual(counts.Order())
                ? all
                : throw FetchException.Broken("the pages of submissions do not add up to their number");
        });

    /// <summary>Whether the device or the server fills it in, and not a person.</summary>
    public bool IsStamp(string question) =>
        question is ['_', ..] or "today" or "deviceid" or "username" or "phonenumber" or "subscriberid" or "simserial"
        || question.Split('/')[0] is "meta" or "formhub"
        || stamps.Contains(question);

    /// <summary>The last edit of each submission that counts, oldest first.</summary>
    public IEnumerable<IEnumerable<string?>> Answers(IEnumerable<string> questions)
    {
        var places = questions.Select(question => columns[question]).ToList();
        return rows
            .Values.OrderByDescending(row => row.Who.Order, StringComparer.Ordinal)
            .DistinctBy(row => row.Who.Original)
            .Where(row => row.Who.Counts)
            .Reverse()
            .Select(row => places.Select(place => place < row.Answers.Length ? row.Answers[place] : null));
    }

    private bool Add(Submission who, JsonElement row)
    {
        var answers = new List<string?>(columns.Count);
        Flatten(row, "", answers);
        var isNew = !rows.ContainsKey(who.Id);
        rows[who.Id] = (who, [.. answers]);
        size += answers.Count;
        return size > ReadingLimits.MaxFileBytes || rows.Count > ReadingLimits.MaxRows
            ? throw FetchException.TooLarge()
            : isNew;
    }

    private void Flatten(JsonElement group, string prefix, List<string?> answers)
    {
        foreach (var member in group.EnumerateObject())
        {
            var (question, value) = (prefix + member.Name, member.Value);
            if (question.EndsWith(RepeatLink, StringComparison.Ordinal))
            {
                Repeats.Add(question[..^RepeatLink.Length]);
            }
            else if (value.ValueKind == JsonValueKind.Array)
            {
                Repeats.UnionWith(IsStamp(question) ? [] : [question]);
            }
            else if (value.ValueKind != JsonValueKind.Object)
            {
                Note(question, value.AsText() ?? "", answers);
            }
            else if (value.At("coordinates").ValueKind != JsonValueKind.Array)
            {
                Flatten(value, question + "/", answers);
            }
        }
    }

    private void Note(string question, string text, List<string?> answers)
    {
        columns.TryAdd(question, columns.Count);
        var place = columns[question];
        while (answers.Count <= place)
        {
            answers.Add(null);
        }

        if ((question is "start" or "end" && text.Contains('T')) || Position().IsMatch(text))
        {
            stamps.Add(question);
        }

        // Most answers come again and again, and are held once.
        text = text.Length > LongestAnswer ? Quote.Short(text) : text;
        answers[place] = texts.TryGetValue(text, out var known) ? known : text;
        texts.Add(text);
        size += text.Length;
    }

    // Latitude, longitude, height and accuracy, which would point to somebody's house.
    [GeneratedRegex(@"^-?[0-9]+\.[0-9]+ -?[0-9]+\.[0-9]+( |$)")]
    private static partial Regex Position();
}

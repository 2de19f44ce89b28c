using System.Globalization;
using System.Text.Json.Nodes;

namespace RabiesPipeline.Testing.Servers;

/// <param name="Answers">By question, which is written group/question within a group.</param>
public sealed record Submitted(int Id, IReadOnlyDictionary<string, string> Answers)
{
    public bool IsRejected { get; init; }
}

/// <summary>Answers as KoboToolbox and ODK Central are documented to, for one form.</summary>
public sealed class FormService
{
    public const string Token = "a-synthetic-token";
    public const string Login = "clerk@example.org:a-synthetic-password";

    private const string Session = "a-session";

    public List<Submitted> Submissions { get; } = [];

    public int PageSize { get; set; } = 1000;

    /// <summary>Where the links to further pages lead. Null for the server itself.</summary>
    public string? LinksTo { get; set; }

    /// <summary>The keys of a source that takes this form from "kobo" or from "odk".</summary>
    public static string Keys(string service) =>
        service == "kobo" ? """ "kobo": { "form": "aForm" } """ : """ "odk": { "project": 7, "form": "dogs" } """;

    public static string SecretOf(string service) => service == "kobo" ? Token : Login;

    /// <param name="answers">Each as question=answer.</param>
    public void Submit(params string[] answers) =>
        Submissions.Add(
            new(
                (Submissions.LastOrDefault()?.Id ?? 0) + 1,
                answers.Select(answer => answer.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1])
            )
        );

    public Reply Answer(Request request) =>
        (request.Path, request.Authorization) switch
        {
            ("/api/v2/assets/", $"Token {Token}") => Reply.Json(
                new
                {
                    results = new[]
                    {
                        new
                        {
                            uid = "aForm",
                            name = "Rabid dogs",
                            asset_type = "survey",
                        },
                    },
                }
            ),
            ("/api/v2/assets/aForm/data/", $"Token {Token}") => Page(request, "start", Kobo),
            ("/v1/sessions", _)
                when request.Method == "POST"
                    && JsonNode.Parse(request.Body) is { } given
                    && $"{given["email"]}:{given["password"]}" == Login => Reply.Json(new { token = Session }),
            ("/v1/projects", $"Bearer {Session}") => Reply.Json(new[] { new { id = 7, name = "Rabies" } }),
            ("/v1/projects/7/forms", $"Bearer {Session}") => Reply.Json(
                new[] { new { xmlFormId = "dogs", name = "Rabid dogs" } }
            ),
            ("/v1/projects/7/forms/dogs.svc/Submissions", $"Bearer {Session}") => Page(request, "$skiptoken", Odk),
            _ => new(401),
        };

    private static JsonObject Kobo(Submitted one)
    {
        var row = new JsonObject
        {
            ["_id"] = one.Id,
            ["_uuid"] = Guid.NewGuid(),
            ["meta/rootUuid"] = $"uuid:{one.Id}",
            ["start"] = "2019-05-01T08:00:00.000+03:00",
            ["_submission_time"] = "2019-05-01T09:00:00",
            ["_submitted_by"] = "the-enumerator",
            ["_attachments"] = new JsonArray(),
            ["_validation_status"] = one.IsRejected
                ? new JsonObject { ["uid"] = "validation_status_not_approved" }
                : [],
        };
        foreach (var (question, answer) in one.Answers.Where(answer => answer.Value.Length > 0))
        {
            row[question] = answer;
        }

        return row;
    }

    private static JsonObject Odk(Submitted one)
    {
        var row = new JsonObject
        {
            ["__id"] = $"uuid:{one.Id}",
            ["__system"] = new JsonObject
            {
                ["submissionDate"] = new DateTime(2019, 5, 1, 0, 0, 0, DateTimeKind.Utc).AddMinutes(one.Id),
                ["updatedAt"] = DateTime.UtcNow,
                ["submitterName"] = "the-enumerator",
                ["status"] = null,
                ["reviewState"] = one.IsRejected ? "rejected" : null,
            },
        };
        foreach (var (question, answer) in one.Answers)
        {
            var path = question.Split('/');
            path[..^1].Aggregate((JsonNode)row, (parent, group) => parent[group] ??= new JsonObject())[path[^1]] =
                answer.Length > 0 ? answer : null;
        }

        return row;
    }

    // ODK Central sends the newest first.
    private Reply Page(Request request, string cursor, Func<Submitted, JsonObject> write)
    {
        var isKobo = cursor == "start";
        var start = request[cursor] is [var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 0;
        var rows = (isKobo ? Submissions : Enumerable.Reverse(Submissions)).Skip(start).Take(PageSize).Select(write);
        var server = LinksTo ?? request.Url.GetLeftPart(UriPartial.Authority);
        return Reply.Json(
            new JsonObject
            {
                [isKobo ? "count" : "@odata.count"] = Submissions.Count,
                [isKobo ? "next" : "@odata.nextLink"] =
                    start + PageSize < Submissions.Count
                        ? $"{server}{request.Path}?{Uri.EscapeDataString(cursor)}={start + PageSize}"
                        : null,
                [isKobo ? "results" : "value"] = new JsonArray([.. rows]),
            }
        );
    }
}

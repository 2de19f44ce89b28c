using System.Text.Json;
using RabiesPipeline.Data.Fetching.Http;

namespace RabiesPipeline.Data.Fetching.Forms;

/// <summary>The requests that are made of ODK Central.</summary>
internal sealed class OdkServer
{
    private readonly Connection connection;

    /// <summary>Signs in for a session.</summary>
    public OdkServer(Connection connection)
    {
        this.connection = connection;
        if (connection.Secret?.Login is not var (email, password))
        {
            throw FetchException.Denied(
                "ODK Central needs a sign-in. Put EMAIL:PASSWORD in an environment variable, and name it in \"secret\"."
            );
        }

        var token = connection.Json("v1/sessions", new { email, password }).Text("token");
        connection.Authorization = token.All(letter => letter is > ' ' and <= '~')
            ? $"Bearer {token}"
            : throw FetchException.Broken("the session's token is malformed");
    }

    public List<(long Project, string Id, string Name)> Forms() =>
        [
            .. from project in connection.Json("v1/projects").Items()
            let number = project.Number("id")
            from form in connection.Json($"v1/projects/{number}/forms").Items()
            let id = form.Text("xmlFormId")
            select (number, id, $"{project.Text("name")}: {form.At("name").AsText() ?? id}"),
        ];

    public Submissions Read(OdkSettings settings) =>
        Submissions.Read(
            connection,
            $"v1/projects/{settings.Project}/forms/{Uri.EscapeDataString(settings.Form!)}.svc/Submissions",
            "%24top=1000&%24count=true",
            new("value", "@odata.count", "@odata.nextLink"),
            Identify
        );

    private static Submission Identify(JsonElement row)
    {
        var (id, system) = (row.Text("__id"), row.At("__system"));
        var counts = system.At("reviewState").AsText() != "rejected" && system.At("deletedAt").AsText() is null;
        return counts && system.At("status").AsText() is not null
            ? throw FetchException.Unusable(
                "the form has encrypted submissions, which cannot be fetched. Export it as a file, with its passphrase."
            )
            : new(id, id, $"{system.Text("submissionDate")} {id}", counts);
    }
}

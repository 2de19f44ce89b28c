using RabiesPipeline.Data.Fetching.Dhis2;
using RabiesPipeline.Data.Fetching.Forms;
using RabiesPipeline.Data.Fetching.Http;
using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Fetching;

/// <summary>What a service offers for the keys that a new source still lacks.</summary>
internal static class Choices
{
    /// <summary>Null once the source says what to fetch.</summary>
    /// <exception cref="FetchException">The server cannot be asked, or offers nothing.</exception>
    public static OpenQuestion? Next(SourceSettings source, Network network)
    {
        using var connection = new Connection(source, network);
        return source switch
        {
            { Dhis2: { } dhis2 } => Next(new(connection), dhis2, Dhis2Settings.FieldsOf(source.Kind)),
            { Kobo.Form: null } => Ask(
                "Which form?",
                new KoboServer(connection).Forms().Select(form => Offer(form.Name, "kobo", new { form = form.Id }))
            ),
            { Odk: { Project: null } or { Form: null } } => Ask(
                "Which form?",
                new OdkServer(connection)
                    .Forms()
                    .Where(form => form.Project == (source.Odk.Project ?? form.Project))
                    .Select(form => Offer(form.Name, "odk", new { project = form.Project, form = form.Id }))
            ),
            _ => null,
        };
    }

    private static OpenQuestion? Next(Dhis2Server server, Dhis2Settings given, Field[] figures)
    {
        if (figures.Length > 0 && given.DataSet is null)
        {
            return Ask(
                "Which data set?",
                server.MonthlyDataSets().Select(set => Offer(set.Name, "dhis2", new { dataSet = set.Id }))
            );
        }

        if (Array.FindAll(figures, one => given.ElementsOf(one) is null) is [var field, ..])
        {
            Answer Element(string name, params string[] ids) =>
                Offer(name, "dhis2", new Dictionary<string, string[]> { [field.Name()] = ids });
            return Ask(
                $"Which data element gives {field.Meaning()}?",
                server
                    .Elements(given.DataSet!)
                    .Select(element => Element(element.Name, element.Id))
                    .Concat(figures.Length > 1 ? [Element("None")] : [])
            );
        }

        return given.Unit is null
                ? Ask(
                    "Which unit is the whole site?",
                    server.OwnUnits().Select(unit => Offer(unit.Name, "dhis2", new { unit = unit.Id }))
                )
            : given.Level is null
                ? Ask(
                    "Which level are the site's areas?",
                    server.Levels().Select(level => Offer(level.Name, "dhis2", new { level = level.Level }))
                )
            : null;
    }

    private static Answer Offer(string name, string service, object keys) => new(name, SourceChange.Key(service, keys));

    private static OpenQuestion Ask(string question, IEnumerable<Answer> answers) =>
        answers.ToList() is [_, ..] some
            ? new(question, some)
            : throw FetchException.Denied($"{question} The server shows this user none. Ask its keeper for the right.");
}

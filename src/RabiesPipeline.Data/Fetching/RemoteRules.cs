using System.Text.RegularExpressions;
using RabiesPipeline.Data.Fetching.Http;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Fetching;

/// <summary>What is wrong with the keys that say where a source's data are. No message quotes a value.</summary>
internal static partial class RemoteRules
{
    public static IEnumerable<(string Key, string Problem)> Problems(SourceSettings source) =>
        source.Url is null ? OfInboxSource(source) : OfAddress(source).Concat(OfService(source));

    /// <summary>What must be right before the server is asked anything.</summary>
    public static IEnumerable<(string Key, string Problem)> OfAddress(SourceSettings source)
    {
        if (source.NamesFiles)
        {
            yield return ("files", "a source has either \"files\" or \"url\". Remove one of the two.");
        }

        if (Address.Parse(source.Url!) is not { } address)
        {
            yield return ("url", "write a whole address, which starts with https://.");
        }
        else if (!Address.IsPrivate(address))
        {
            yield return ("url", "only a server on this machine may be asked over http. Write https://.");
        }
        else if (address.UserInfo.Length > 0)
        {
            yield return ("url", "it holds a password. Put USER:PASSWORD in the variable that \"secret\" names.");
        }
        else if (source.IsWholeRecord && (address.Query + address.Fragment).Length > 0)
        {
            yield return ("url", "give the server's address alone, with no ? or # in it.");
        }

        if (source.Secret is { } name ? !Variable().IsMatch(name) : source.Url!.Contains(Secret.Placeholder))
        {
            yield return (
                "secret",
                $"name an environment variable that starts with {Secret.Prefix}, in capitals, and put the token there."
            );
        }

        if (source.Name is { } own && !PlainName().IsMatch(own))
        {
            yield return ("name", "use only letters, digits, - and _.");
        }

        if (new object?[] { source.Dhis2, source.Kobo, source.Odk }.Count(service => service is not null) > 1)
        {
            yield return ("url", "give only one of \"dhis2\", \"kobo\" and \"odk\".");
        }

        if (source is { Dhis2: not null, Kind: SourceKind.Survey or SourceKind.Population or SourceKind.Drivers })
        {
            yield return ("kind", "DHIS2 gives cases, campaigns, humans or boundaries. Export any other as a file.");
        }

        if (source is { IsForm: true, Kind: SourceKind.Boundaries })
        {
            yield return ("kind", "a form gives no boundaries. Name a GeoJSON file.");
        }
    }

    private static IEnumerable<(string, string)> OfInboxSource(SourceSettings source)
    {
        if (source.IsWholeRecord || source.Secret is not null || source.Name is not null)
        {
            yield return ("url", "it is missing. Add the server's address, or remove the keys that go with one.");
        }
        else if (string.IsNullOrWhiteSpace(source.Files))
        {
            yield return (
                "files",
                source.NamesFiles
                    ? "it cannot be empty."
                    : "it is missing. Add it, as text in double quotes, or give a \"url\"."
            );
        }
    }

    private static IEnumerable<(string, string)> OfService(SourceSettings source)
    {
        const string Missing = "it is missing or malformed. `rabies add SITE URL` lists the choices.";
        List<(string Key, bool IsGiven)> needs = source switch
        {
            { Kobo: { } kobo } => [("kobo.form", !string.IsNullOrWhiteSpace(kobo.Form))],
            { Odk: { } odk } =>
            [
                ("odk.project", odk.Project is not null),
                ("odk.form", !string.IsNullOrWhiteSpace(odk.Form)),
            ],
            { Dhis2: { } dhis2 } => [.. Needs(dhis2, source.Kind)],
            _ => [],
        };
        foreach (var (key, _) in needs.Where(need => !need.IsGiven))
        {
            yield return (key, Missing);
        }

        if (source.Dhis2 is not null && (source.Columns.Count > 0 || source.Calendar is not null))
        {
            yield return ("dhis2", "its table is laid out already. Remove \"columns\" and \"calendar\".");
        }
    }

    private static IEnumerable<(string, bool)> Needs(Dhis2Settings dhis2, SourceKind kind)
    {
        static bool IsId(string? text) => text is not null && Id().IsMatch(text);
        yield return ("dhis2.unit", IsId(dhis2.Unit));
        yield return ("dhis2.level", dhis2.Level is not null);
        if (Dhis2Settings.FieldsOf(kind) is [var first, ..])
        {
            yield return ("dhis2.dataSet", IsId(dhis2.DataSet));
            yield return ($"dhis2.{first.Name()}", dhis2.Figures(kind).Length > 0);
        }

        foreach (var field in dhis2.Figures(kind))
        {
            yield return (
                $"dhis2.{field.Name()}",
                dhis2.ElementsOf(field)!.All(element => element.Split('.', 2).All(IsId))
            );
        }
    }

    [GeneratedRegex($@"^{Secret.Prefix}[A-Z0-9_]+\z")]
    private static partial Regex Variable();

    [GeneratedRegex(@"^[\p{L}0-9_-]{1,60}\z")]
    private static partial Regex PlainName();

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9]{10}\z")]
    private static partial Regex Id();
}

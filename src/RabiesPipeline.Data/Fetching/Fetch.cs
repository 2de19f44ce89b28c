using RabiesPipeline.Data.Fetching.Dhis2;
using RabiesPipeline.Data.Fetching.Forms;
using RabiesPipeline.Data.Fetching.Http;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Fetching;

/// <summary>A source's data as one file.</summary>
/// <param name="Note">In English, for the operator: what was taken.</param>
internal sealed record Fetched(byte[] Bytes, string Note)
{
    /// <summary>What the file itself no longer shows.</summary>
    public IReadOnlyList<Notice> Warnings { get; init; } = [];
}

/// <summary>Asks a source's server for its data.</summary>
internal static class Fetch
{
    /// <exception cref="FetchException">The data could not be had whole.</exception>
    public static Fetched Of(SourceSettings source, IngestSettings settings)
    {
        using var connection = new Connection(source, settings.Network);
        var fetched = source switch
        {
            { Dhis2: { } dhis2, Kind: SourceKind.Boundaries } => new Dhis2Server(connection).Boundaries(dhis2),
            { Dhis2: { } dhis2 } => new Dhis2Table(new(connection), dhis2, source.Kind).Fetch(
                settings.Context.Today,
                settings.Merge.Through
            ),
            { Kobo: { } kobo } => FormFile.Of(new KoboServer(connection).Read(kobo), source, settings.Context),
            { Odk: { } odk } => FormFile.Of(new OdkServer(connection).Read(odk), source, settings.Context),
            _ => File(connection, source),
        };
        return connection.Secret?.IsIn(fetched.Bytes) == true
            ? throw FetchException.Unusable(
                $"the reply repeats the secret, so it is not stored. Check \"url\" and {connection.Secret.Name}."
            )
            : fetched;
    }

    /// <summary>How a source's stored files are read. It holds neither the address nor the secret's name.</summary>
    public static SourceSettings ForReading(SourceSettings source)
    {
        var stored = source.Url is null ? source : source with { Files = source.Files, Url = null, Secret = null };
        return source.Dhis2 is null ? stored
            : source.Kind == SourceKind.Boundaries ? stored with { Columns = Named([Field.Area]) }
            : stored with
            {
                Columns = Named([Field.Month, Field.Area, .. source.Dhis2.Figures(source.Kind)]),
                DecimalMark = DecimalMark.Point,

                // The units are of one level, so none is the sum of others.
                TotalAreas = source.TotalAreas ?? [],
            };
    }

    private static Dictionary<string, string?> Named(Field[] fields) =>
        fields.ToDictionary(SourceFields.Name, string? (field) => field.Name());

    private static Fetched File(Connection connection, SourceSettings source)
    {
        connection.Authorization = source.Url!.Contains(Secret.Placeholder)
            ? null
            : connection.Secret?.Header("Bearer");
        return new(connection.File(), "a file, which is stored whole");
    }
}

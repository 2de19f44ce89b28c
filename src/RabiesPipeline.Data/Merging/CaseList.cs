using System.Text.Json.Serialization;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>What one version of a case file vouches for, beyond its rows.</summary>
/// <param name="First">The month of its earliest row, and null where it has no rows.</param>
/// <param name="LatestDay">The latest date written in it.</param>
/// <param name="ArrivedOn">The day up to which it can hold reports.</param>
/// <param name="ZeroUntil">
/// An empty month that ends by this day is zero. Null where an empty month is not reported.
/// </param>
internal sealed record CaseList(
    string File,
    int SourceNumber,
    Month? First,
    Month? Last,
    DateOnly? LatestDay,
    DateOnly ArrivedOn,
    DateOnly? ZeroUntil,
    bool NamesAreas,
    IReadOnlyList<RowsSetAside> SetAside
)
{
    /// <summary>The months in which an area of DHIS2 has cases, and not all its forms.</summary>
    [JsonInclude]
    public IReadOnlyList<Month> FormsMissing { get; private init; } = [];

    /// <summary>That of the rows of its version.</summary>
    public int Order { get; init; }

    /// <summary>
    /// Where other lists of its source begin after this one ends, it is last year's file, and correcting it says
    /// nothing about the present.
    /// </summary>
    public CaseList Among(IReadOnlyList<CaseList> lists) =>
        ZeroUntil == ArrivedOn
        && lists
            .Where(other => other.SourceNumber == SourceNumber && other.First > Last)
            .Max(other => (DateOnly?)other.ArrivedOn)
            is { } theirs
        && theirs < ArrivedOn
            ? this with
            {
                ArrivedOn = theirs,
                ZeroUntil = theirs,
            }
            : this;

    public static CaseList Of(ReadFile file)
    {
        var rows = file.Reading.Records.Cast<CaseRecord>();
        var latest = rows.Max(row => (DateOnly?)row.LatestDay());

        // A time stamp long before the file's own rows was lost in an archive or a checkout, and tells nothing.
        var stampIsLost = file.Arrival.SavedOn.Year < 1990 || file.Arrival.SavedOn.AddYears(1) < latest;
        var arrived = stampIsLost ? file.Arrival.SeenOn : RecordDates.Later(file.Arrival.SavedOn, latest);
        DateOnly? zeroUntil = file.Source.Absent switch
        {
            Absent.Zero => DateOnly.MaxValue,
            null when file.Reading.Form != TableForm.Totals => arrived,
            _ => null,
        };
        var namesAreas = latest is null
            ? file.Reading.Columns.Any(column => column.Field == "area")
            : rows.Any(row => row.Area is not null);
        return new(
            file.Name,
            file.SourceNumber,
            rows.Min(row => (Month?)row.Month),
            rows.Max(row => (Month?)row.Month),
            latest,
            arrived,
            zeroUntil,
            namesAreas,
            RowsSetAside.Of(file.Reading)
        )
        {
            FormsMissing = file.Source is { Dhis2: not null, Absent: not Absent.Zero }
                ?
                [
                    .. rows.CountBy(row => (row.Month, row.Area))
                        .Where(cell => cell.Value > 1)
                        .Select(cell => cell.Key.Month)
                        .Distinct(),
                ]
                : [],
        };
    }
}

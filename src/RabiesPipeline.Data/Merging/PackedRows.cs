using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>
/// Rows as bytes that only the same build reads back. Cases, of which there may be millions, are written field by
/// field, and the other kinds as JSON.
/// </summary>
internal static class PackedRows
{
    private const int None = int.MinValue;

    public static void Write(BinaryWriter writer, IReadOnlyList<SourceRecord> rows)
    {
        writer.Write(rows.Count);
        foreach (var row in rows)
        {
            if (row is CaseRecord animal)
            {
                Write(writer, animal);
            }
            else
            {
                writer.Write(StoredJson.Write<object>(row));
            }
        }
    }

    public static IReadOnlyList<SourceRecord> Read(BinaryReader reader, SourceKind kind)
    {
        var rows = new SourceRecord[reader.ReadInt32()];
        var areas = new Dictionary<string, string>();
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] = kind switch
            {
                SourceKind.Cases => ReadCase(reader, areas),
                SourceKind.Campaigns => StoredJson.Read<CampaignRecord>(reader.ReadString()),
                SourceKind.Survey => StoredJson.Read<SurveyRecord>(reader.ReadString()),
                SourceKind.Population => StoredJson.Read<PopulationRecord>(reader.ReadString()),
                SourceKind.Drivers => StoredJson.Read<DriverRecord>(reader.ReadString()),
                SourceKind.Humans => StoredJson.Read<HumanRecord>(reader.ReadString()),
                SourceKind.Boundaries => StoredJson.Read<BoundaryRecord>(reader.ReadString()),
                _ => throw new ArgumentOutOfRangeException(nameof(kind)),
            };
        }

        return rows;
    }

    private static void Write(BinaryWriter writer, CaseRecord row)
    {
        static int? Flag(bool? answer) => answer is { } yes ? (yes ? 1 : 0) : null;
        foreach (var text in (ReadOnlySpan<string?>)[row.Area, row.Id])
        {
            writer.Write(text is not null);
            writer.Write(text ?? "");
        }

        writer.Write(row.IllForDays ?? double.NaN);
        ReadOnlySpan<int?> numbers =
        [
            row.Line,
            row.Month.FirstDay.DayNumber,
            (int)row.DatedBy,
            row.Count,
            (int)row.Species,
            (int)row.Result,
            row.Onset?.DayNumber,
            row.Died?.DayNumber,
            row.Reported?.DayNumber,
            row.Bitten?.DayNumber,
            row.Date?.DayNumber,
            row.DogsBitten,
            (int?)row.Sex,
            Flag(row.Owned),
            Flag(row.Vaccinated),
        ];
        foreach (var number in numbers)
        {
            writer.Write(number ?? None);
        }
    }

    private static CaseRecord ReadCase(BinaryReader reader, Dictionary<string, string> areas)
    {
        string? Text() => (reader.ReadBoolean(), reader.ReadString()) is (true, var text) ? text : null;
        int? Number() => reader.ReadInt32() is not None and var number ? number : null;
        DateOnly? Day() => Number() is { } day ? DateOnly.FromDayNumber(day) : null;
        bool? Flag() => Number() is { } flag ? flag == 1 : null;
        return new()
        {
            Area = Text() is { } area ? (areas.TryAdd(area, area) ? area : areas[area]) : null,
            Id = Text(),
            IllForDays = reader.ReadDouble() is not double.NaN and var days ? days : null,
            Line = reader.ReadInt32(),
            Month = Month.Of(Day()!.Value),
            DatedBy = (DatedBy)reader.ReadInt32(),
            Count = Number(),
            Species = (Species)reader.ReadInt32(),
            Result = (TestResult)reader.ReadInt32(),
            Onset = Day(),
            Died = Day(),
            Reported = Day(),
            Bitten = Day(),
            Date = Day(),
            DogsBitten = Number(),
            Sex = (Sex?)Number(),
            Owned = Flag(),
            Vaccinated = Flag(),
        };
    }
}

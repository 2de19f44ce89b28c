using System.Globalization;
using System.Text;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Tests.Reading;

/// <summary>Reads files for tests, and puts what they say in one line.</summary>
internal static class Readings
{
    public static ReadingContext Context { get; } = new(new DateOnly(2025, 6, 15));

    public static SourceSettings Source(SourceKind kind = SourceKind.Cases) => new() { Kind = kind, Files = "*" };

    public static FileReading Read(byte[] bytes, SourceKind kind = SourceKind.Cases) =>
        SourceReader.Read(new("file", bytes), Source(kind), Context);

    public static FileReading Read(string text, SourceKind kind = SourceKind.Cases) =>
        Read(Encoding.UTF8.GetBytes(text), kind);

    public static string Refusal(FileReading reading)
    {
        Assert.Empty(reading.Records);
        return Assert.IsType<Refusal>(reading.Refusal).Message;
    }

    public static string Say(byte[] bytes, SourceSettings? source = null, ReadingContext? context = null)
    {
        source ??= Source();
        context ??= Context;
        var reading = SourceReader.Read(new("file", bytes), source, context);
        string Lines(string name, Loss loss) =>
            reading.Faults.Any(fault => fault.Loss == loss)
                ? $"; {name} "
                    + $"{string.Join(' ', reading.Faults.Where(fault => fault.Loss == loss).Select(fault => fault.Line))}"
                : "";
        return reading.Refusal is { } refusal
            ? "refused: " + refusal.Message
            : (
                source.Kind == SourceKind.Cases
                    ? Months(bytes, source, context, reading.Form)
                    : string.Join(" | ", reading.Records.Select(Say))
            )
                + Lines("aside", Loss.Row)
                + Lines("dropped", Loss.Value);
    }

    public static string Say(SourceRecord record) =>
        string.Join(
            ' ',
            (
                record switch
                {
                    CampaignRecord row =>
                    [
                        row.Area,
                        Day(row.Start) + (row.End == row.Start ? "" : ".." + Day(row.End)),
                        Part("", row.Dogs),
                        Part("", row.Coverage),
                    ],
                    SurveyRecord row =>
                    [
                        Day(row.Date),
                        row.Area,
                        Part("dogs=", row.Dogs),
                        Part("age=", row.AgeDays is { } days ? Math.Round(days) : null),
                        Part("", row.Sex),
                        Part("vaccinated=", row.Vaccinated),
                        Part("on=", Day(row.VaccinatedOn)),
                        Part("", row.Roaming),
                    ],
                    PopulationRecord row =>
                    [
                        Part("", row.Year),
                        row.Area,
                        Part("dogs=", row.Dogs),
                        Part("people=", row.People),
                    ],
                    DriverRecord row => [Part("", row.Month), row.Area, Part(row.Name + "=", row.Value)],
                    HumanRecord row =>
                    [
                        Part("", row.Month),
                        row.Area,
                        Part("exposures=", row.Exposures),
                        Part("deaths=", row.Deaths),
                    ],
                    _ => new string?[] { (record with { Line = 0 }).ToString() },
                }
            ).OfType<string>()
        );

    private static string Months(byte[] bytes, SourceSettings source, ReadingContext context, TableForm form)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["file"], bytes);
        var cases = Ingestion.Preview(folder["file"], source, context).Data.Cases;
        return string.Join(
            ' ',
            cases
                .Months.Where(month => form != TableForm.LineList || cases[month] != 0)
                .Select(month => $"{month}={cases[month] ?? (object)"-"}")
        );
    }

    private static string? Day(DateOnly? day) => day?.ToString("O", CultureInfo.InvariantCulture);

    private static string? Part(string name, object? value) =>
        value is null ? null : name + Convert.ToString(value, CultureInfo.InvariantCulture);
}

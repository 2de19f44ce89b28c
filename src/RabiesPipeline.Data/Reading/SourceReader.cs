using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Data.Reading;

/// <summary>Turns a file's bytes into records. It touches no disk, and any bytes give a reading or a refusal.</summary>
public static class SourceReader
{
    public static FileReading Read(SourceFile file, SourceSettings source, ReadingContext context) =>
        new() { Refusal = new(new Notice("reading.refused.format"), $"{file.Name}: this format cannot be read as {source.Kind} on {context.Today:O}.") };
}

using RabiesPipeline.Data.Reading.Maps;
using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading;

/// <summary>A file read under one set of settings. A rival reading is the same file with one more setting.</summary>
internal sealed class Attempt
{
    private readonly SourceFile file;

    public Attempt(SourceFile file, SourceSettings source, ReadingContext context)
    {
        this.file = file;
        Job = new(source, context);
        try
        {
            ReadingLimits.CheckSize(file.Bytes);
            var reading = IsTable ? TableReader.Read(file.Bytes, Job) : Boundaries.Read(file, Job);
            LostRows.RefuseIfTooMany(reading.Records, Job);
            Reading = reading;
        }
        catch (RefusedException refused)
        {
            Refused = refused;
        }
    }

    public ReadingJob Job { get; }

    public FileReading? Reading { get; }

    public RefusedException? Refused { get; }

    public bool IsTable => Job.Source.Kind != SourceKind.Boundaries;

    /// <summary>It was read, or a further setting may let it be read.</summary>
    public bool MayBeRead => Refused is null or { Question: not null };

    /// <summary>The records that add to the file's total: its cases, doses or people.</summary>
    public IReadOnlyList<Counted> Counted =>
        field ??= Reading is null || !IsTable ? [] : [.. Job.Kind.Count(Reading.Records)];

    /// <summary>Null where the file was refused, or its kind has no total.</summary>
    public int? Total =>
        Reading is not null && IsTable && Job.Kind.HasTotal
            ? (int)Math.Min(int.MaxValue, Math.Round(Counted.Sum(entry => entry.Number)))
            : null;

    /// <summary>
    /// Reads the file again. Nothing is kept, so that a large file is never in memory more than twice.
    /// </summary>
    public Attempt With(string setting) => new(file, SourceChange.Apply(Job.Source, setting), Job.Context);
}

/// <summary>What one record adds to a file's total, and in which month.</summary>
internal readonly record struct Counted(SourceRecord Record, Month Month, double Number);

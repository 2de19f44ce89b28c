using System.Text;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Ingest;

/// <summary>
/// The signs that a text file stops in the middle of a row. They need no earlier version to compare with. A workbook
/// that is cut short cannot be opened at all.
/// </summary>
internal static class CutShort
{
    private const int TailBytes = 1 << 16;
    private const int LinesToCompare = 10;
    private const string Separators = ",;\t|";

    public static Refusal? Of(SourceFile file, FileReading reading)
    {
        var bytes = file.Bytes.AsSpan();
        if (
            bytes.Length == 0
            || bytes[^1] is (byte)'\n' or (byte)'\r'
            || bytes[..Math.Min(bytes.Length, TailBytes)].Contains((byte)0)
        )
        {
            return null;
        }

        var line = bytes.Count((byte)'\n') + 1;
        var lines = Encoding.Latin1.GetString(bytes[Math.Max(0, bytes.Length - TailBytes)..]).Split('\n');
        var fault = reading.Faults.LastOrDefault(fault => fault.Line == line && fault.Loss == Loss.Row);
        var isRow = fault is not null || (reading.Records is [.., var last] && last.Line == line);
        return isRow && lines.Length > 2 && (LacksCells(lines) || EndsInPartOfADate(lines[^1], fault))
            ? Holds.Hold(
                file.Name,
                new("hold.cutShort"),
                $"it stops in the middle of line {line}, as a file does when its copying was not finished"
            )
            : null;
    }

    private static bool LacksCells(string[] lines)
    {
        var above = lines.SkipLast(1).TakeLast(LinesToCompare).ToList();
        return Separators.Any(separator =>
            above.Min(line => line.AsSpan().Count(separator)) > lines[^1].AsSpan().Count(separator)
            && above.DistinctBy(line => line.AsSpan().Count(separator)).Count() == 1
        );
    }

    private static bool EndsInPartOfADate(string line, Fault? fault) =>
        fault is { Value.Length: < 10 }
        && line.EndsWith(fault.Value, StringComparison.Ordinal)
        && fault.Value.All(letter => char.IsAsciiDigit(letter) || letter is '-' or '/' or '.')
        && (fault.Value.Length > 0 || Separators.Contains(line[^1], StringComparison.Ordinal));
}

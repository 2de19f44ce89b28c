using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Data.Reading.Values;

/// <summary>What is known of a column's numbers before they are read.</summary>
internal enum Magnitude
{
    /// <summary>Nothing.</summary>
    Any,

    /// <summary>Whole numbers, seldom above a thousand.</summary>
    Count,

    /// <summary>Whole numbers, often round thousands.</summary>
    Headcount,

    /// <summary>Never a thousand, such as an age or a coverage.</summary>
    Small,
}

/// <summary>Decides for each column of numbers what 1.234 means, or refuses the file.</summary>
internal sealed class DecimalMarks(FieldTable table, ReadingJob job)
{
    /// <summary>The number that each of a column's distinct values is, if it is one.</summary>
    public double?[] Read(FieldColumn column, Magnitude magnitude)
    {
        var numbers = column.Values.Select(WrittenNumber.Parse).ToArray();
        var marks = numbers
            .Where(number => number.IsAmbiguous)
            .Select(number => number.AsFraction)
            .Distinct()
            .ToDictionary(written => written, written => Decide(column, numbers, written, magnitude));
        foreach (var (code, number) in numbers.Index().Where(entry => entry.Item.IsAmbiguous).Take(1))
        {
            var value = FormattableString.Invariant($"{number.In(marks[number.AsFraction])}");
            job.Note($"In {Quote.One(column.Header)}, {Quote.One(column.Values[code].Text)} is read as {value}.");
            if (
                job.Source.DecimalMark is null
                && magnitude is Magnitude.Count or Magnitude.Headcount
                && Proven(numbers).Length == 0
            )
            {
                job.Guess(
                    new Notice("reading.guess.number")
                        .WithText("name", Quote.Short(column.Header))
                        .WithText("written", column.Values[code].Text)
                        .WithText("value", value)
                );
            }
        }

        return [.. numbers.Select(number => number.IsAmbiguous ? number.In(marks[number.AsFraction]) : number.Either)];
    }

    private static DecimalMark[] Proven(IEnumerable<WrittenNumber> numbers) =>
        [.. numbers.Select(number => number.Proves).OfType<DecimalMark>().Distinct()];

    /// <param name="written">The mark that the ambiguous numbers hold.</param>
    private DecimalMark Decide(FieldColumn column, WrittenNumber[] numbers, DecimalMark written, Magnitude magnitude)
    {
        var asThousands = written == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point;
        var proven = Proven(numbers);
        var hasBareWholes = numbers
            .Where((_, code) => !column.Values[code].IsTyped)
            .Any(number => number.WithPoint is > 0 && number.WithPoint == number.WithComma);
        var hasFractions = numbers.Any(number => number.IsAmbiguous && !double.IsInteger(number.In(written)!.Value));
        return job.Source.DecimalMark
            ?? magnitude switch
            {
                Magnitude.Small => written,
                _ when proven is [var only] => only,
                _ when proven.Length == 2 => null,
                Magnitude.Headcount => asThousands,
                Magnitude.Count when hasFractions || hasBareWholes => asThousands,
                _ when Proven(table.NumberColumns.SelectMany(other => other.Values).Select(WrittenNumber.Parse))
                        is [var shared] => shared,

                // Where commas separate the cells, the point is the decimal mark.
                _ when table.Separator == ',' && (written == DecimalMark.Point || hasBareWholes) => DecimalMark.Point,
                _ => (DecimalMark?)null,
            }
            ?? throw Refuse
                .Numbers(
                    $"the mark in column {Quote.One(column.Header)} can be for decimals or for thousands: "
                        + $"{table.Examples(column, code => numbers[code].IsAmbiguous)}. "
                        + "Write the numbers without thousands separators, or set \"decimalMark\" to \"point\" or "
                        + "\"comma\" on the source."
                )
                .Asking(
                    $"In column {Quote.One(column.Header)}, which mark stands before the decimals?",
                    new Answer(
                        "The point, so 1.500 is one and a half",
                        SourceChange.Key("decimalMark", DecimalMark.Point)
                    ),
                    new Answer(
                        "The comma, so 1,500 is one and a half",
                        SourceChange.Key("decimalMark", DecimalMark.Comma)
                    )
                );
    }
}

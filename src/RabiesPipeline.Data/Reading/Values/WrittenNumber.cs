using System.Globalization;
using System.Text.RegularExpressions;
using RabiesPipeline.Data.Reading.Sheets;

namespace RabiesPipeline.Data.Reading.Values;

/// <summary>What a cell says under each decimal mark. Null where it is no number under that mark.</summary>
internal readonly partial record struct WrittenNumber(double? WithPoint, double? WithComma, bool IsPercent = false)
{
    private const int LongestNumber = 40;

    public double? Either => WithPoint ?? WithComma;

    /// <summary>Such as 1.234, which is a little over one or well over a thousand.</summary>
    public bool IsAmbiguous => WithPoint is { } point && WithComma is { } comma && point != comma;

    /// <summary>The only mark under which it is a number.</summary>
    public DecimalMark? Proves =>
        WithPoint.HasValue == WithComma.HasValue ? null
        : WithPoint.HasValue ? DecimalMark.Point
        : DecimalMark.Comma;

    /// <summary>For an ambiguous number, the mark under which it has decimals.</summary>
    public DecimalMark AsFraction =>
        Math.Abs(WithPoint ?? 0) < Math.Abs(WithComma ?? 0) ? DecimalMark.Point : DecimalMark.Comma;

    public static WrittenNumber Parse(SheetCell cell)
    {
        var text = cell.Text.Length > LongestNumber ? "" : cell.Text.TrimStart('\'').TrimEnd('*').Replace('−', '-');
        text = text switch
        {
            ['(', .. var inner, ')'] => "-" + inner,
            [>= '0' and <= '9', .., '-'] => "-" + text[..^1],
            _ => text,
        };
        var isPercent = text.EndsWith('%');
        text = isPercent ? text[..^1].TrimEnd() : text;
        if (cell.IsTyped || !text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            var plain = Value(text);
            return new(plain, plain, isPercent);
        }

        return new(
            Under(text),
            Under(
                string.Concat(
                    text.Select(letter =>
                        letter switch
                        {
                            ',' => '.',
                            '.' => ',',
                            _ => letter,
                        }
                    )
                )
            ),
            isPercent
        );
    }

    public double? In(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    private static double? Under(string text) =>
        WithDecimalPoint().IsMatch(text)
            ? Value(string.Concat(text.Where(letter => letter is not (',' or ' ' or '\'' or '’'))))
            : null;

    private static double? Value(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number + 0.0
            : null;

    // Digits in threes, or in South Asia's twos and a three.
    [GeneratedRegex(
        @"^[+-]?(([0-9]+|[1-9][0-9]{0,2}([, '’][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})"
            + @"(\.[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]+)?$"
    )]
    private static partial Regex WithDecimalPoint();
}

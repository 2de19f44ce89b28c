using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Bulletin.Documents;

/// <summary>Colours that stay apart under the common kinds of colour blindness.</summary>
internal enum Hue
{
    Teal,
    Amber,
    Red,
    Blue,
    Purple,
    Grey,
}

internal enum Stroke
{
    Solid,
    Dashed,
    Dotted,
    DashDot,
    LongDashed,
    DashDotDot,
}

/// <summary>A value or a range at one position. Null breaks a line, and is "not reported" among bars.</summary>
public readonly record struct Datum(double X, double? Y, double? Low = null, double? High = null)
{
    public Datum(Month month, double? y, double? low = null, double? high = null)
        : this(Axis.At(month), y, low, high) { }
}

internal abstract record Layer(string Label)
{
    public Hue Hue { get; init; }
}

internal abstract record Series(string Label, IReadOnlyList<Datum> Points) : Layer(Label);

/// <summary>Upright bars. A null value is hatched from top to bottom, and a zero is a dot on the axis.</summary>
internal sealed record Bars(string Label, IReadOnlyList<Datum> Points) : Series(Label, Points)
{
    /// <summary>Outlines only, for counts that may yet grow.</summary>
    public bool Hollow { get; init; }
}

internal sealed record Line(string Label, IReadOnlyList<Datum> Points) : Series(Label, Points)
{
    public Stroke Stroke { get; init; }

    /// <summary>
    /// One of several lines, each with a colour and a stroke of its own so that they differ when printed in grey.
    /// </summary>
    public static Line Nth(int index, string label, IReadOnlyList<Datum> points) =>
        new(label, points) { Hue = (Hue)(index % 6), Stroke = (Stroke)(index % 6) };
}

/// <summary>The area between each point's low and high. Its label names the interval.</summary>
internal sealed record Band(string Label, IReadOnlyList<Datum> Points) : Series(Label, Points)
{
    /// <summary>Darker, for the inner band of a fan.</summary>
    public bool Inner { get; init; }
}

/// <summary>Markers, such as observations, or "you are here" on a surface.</summary>
internal sealed record Dots(string Label, IReadOnlyList<Datum> Points) : Series(Label, Points)
{
    /// <summary>Large diamonds with a white edge.</summary>
    public bool Prominent { get; init; }
}

/// <summary>A dashed line across the chart at a value of Y, or up it at a value of X.</summary>
internal sealed record Rule(string Label, double At, bool Upright = false) : Layer(Label);

/// <summary>
/// A heat map in classes of colour, with zero as a class of its own. Its label says what the values are.
/// </summary>
internal sealed record Surface(string Label, Grid Grid) : Layer(Label);

/// <param name="Values">
/// One row for each of <paramref name="Ys"/>, with one value for each of <paramref name="Xs"/>. Both ascend.
/// </param>
public sealed record Grid(
    IReadOnlyList<double> Xs,
    IReadOnlyList<double> Ys,
    IReadOnlyList<IReadOnlyList<double>> Values
)
{
    internal IEnumerable<(double X, double Y, double? Value)> Cells() =>
        Ys.SelectMany((y, row) => Xs.Select((x, column) => (x, y, (double?)Values[row][column])));
}

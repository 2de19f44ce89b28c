using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;

namespace RabiesPipeline.Bulletin.Pdf.Figures;

/// <param name="Below">A second line, for the year under a month.</param>
internal sealed record Tick(double Value, string Label, string Below = "");

/// <summary>An axis's range and ticks, and where along it a value lies.</summary>
internal sealed record AxisScale(double Min, double Max, bool IsLog, IReadOnlyList<Tick> Ticks)
{
    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 60, 120, 600];

    public bool IsMonths { get; private init; }

    /// <summary>From 0 at the low end to 1 at the high end. Values far outside are drawn just outside.</summary>
    public double Share(double value) =>
        Math.Clamp(
            IsLog ? Math.Log(Math.Max(value, Min) / Min) / Math.Log(Max / Min) : (value - Min) / (Max - Min),
            -5,
            6
        );

    /// <param name="mostTicks">How many labels there is room for.</param>
    /// <param name="roundOut">Widens the range to round numbers.</param>
    public static AxisScale For(Axis axis, IEnumerable<double> values, int mostTicks, bool roundOut, Phrasebook book)
    {
        var known = values
            .Where(value => double.IsFinite(value) && (axis.Scale != Scale.Log || value > 0))
            .DefaultIfEmpty(1)
            .ToList();
        var min = axis.Min ?? Math.Min(known.Min(), axis.Max ?? double.MaxValue);
        var max = Math.Max(min, axis.Max ?? known.Max());
        return axis.Scale switch
        {
            Scale.Months => OfMonths(min - 0.5, max + 0.5, mostTicks, book) with { IsMonths = true },
            Scale.Log => OfLogs(axis, min, max, Math.Max(mostTicks, 3), roundOut || max == min, book),
            _ => OfNumbers(axis, min, max, Math.Max(mostTicks, 2), roundOut, book),
        };
    }

    /// <summary>The smallest of 1, 2 and 5 times a power of ten that is at least the value.</summary>
    public static double RoundUp(double value)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power
            * (value / power) switch
            {
                <= 1.000001 => 1,
                <= 2.000001 => 2,
                <= 5.000001 => 5,
                _ => 10,
            };
    }

    private static AxisScale OfNumbers(Axis axis, double min, double max, int mostTicks, bool roundOut, Phrasebook book)
    {
        max = max - min > 1e-9 * Math.Abs(max) ? max : min + Math.Max(1, Math.Abs(min));
        var step = Math.Max(RoundUp((max - min) / mostTicks), axis.Scale is Scale.Counts or Scale.Years ? 1 : 0);
        if (roundOut)
        {
            min = axis.Min ?? (Math.Floor((min / step) + 1e-9) * step);
            max = axis.Max ?? (Math.Ceiling((max / step) - 1e-9) * step);
        }

        var ticks = Multiples(min, max, step);
        return new(min, max, false, [.. ticks.Select(value => new Tick(value, Label(axis.Scale, value, step, book)))]);
    }

    /// <summary>The multiples of a step within a range. The margin keeps one that rounding puts just outside.</summary>
    private static IEnumerable<double> Multiples(double min, double max, double step)
    {
        var margin = step / 1000;
        var first = Math.Ceiling((min - margin) / step);
        var last = Math.Floor((max + margin) / step);
        return Enumerable.Range(0, (int)Math.Max(0, last - first + 1)).Select(i => (first + i) * step);
    }

    private static string Label(Scale scale, double value, double step, Phrasebook book) =>
        scale == Scale.Years ? Phrasebook.Year((int)value)
        : scale != Scale.Shares ? book.Number(value, 6)
        : step >= 0.01 ? book.Share(value)
        : book.Say("format.percent", ("number", book.Number(100 * value)));

    private static AxisScale OfLogs(Axis axis, double min, double max, int mostTicks, bool roundOut, Phrasebook book)
    {
        if (roundOut)
        {
            var margin = Math.Pow(Math.Max(max / min, 1.2), 0.05);
            min = axis.Min ?? (min / margin);
            max = axis.Max ?? (max * margin);
        }

        if (max / min < 5)
        {
            return OfNumbers(axis, min, max, mostTicks, roundOut: false, book) with { IsLog = true };
        }

        var first = (int)Math.Floor(Math.Log10(min));
        var decades = Math.Log10(max) - Math.Log10(min);
        var every = (int)Math.Ceiling(decades / mostTicks);
        double[] leads =
            3 * decades <= mostTicks + 1 ? [1, 2, 5]
            : 2 * decades <= mostTicks + 1 ? [1, 3]
            : [1];
        var ticks =
            from power in Enumerable.Range(first, (int)decades + 2)
            where power % every == 0
            from lead in leads
            let value = lead * Math.Pow(10, power)
            where value >= min * 0.999999 && value <= max * 1.000001
            select new Tick(value, book.Number(value));
        return new(min, max, true, [.. ticks]);
    }

    private static AxisScale OfMonths(double min, double max, int mostTicks, Phrasebook book)
    {
        var step = MonthSteps.FirstOrDefault(months => (max - min) / months <= mostTicks, MonthSteps[^1]);
        var months = Models
            .Calendar.Month.Range(Axis.MonthAt(Math.Ceiling(min)), Axis.MonthAt(Math.Floor(max)))
            .Where(month => ((12 * month.Year) + month.Number - 1) % step == 0);
        return new(
            min,
            max,
            false,
            [
                .. months.Select(
                    (month, index) =>
                        step >= 12
                            ? new Tick(Axis.At(month), Phrasebook.Year(month.Year))
                            : new Tick(
                                Axis.At(month),
                                book.ShortMonthName(month.Number),
                                index == 0 || month.Number == 1 ? Phrasebook.Year(month.Year) : ""
                            )
                ),
            ]
        );
    }
}

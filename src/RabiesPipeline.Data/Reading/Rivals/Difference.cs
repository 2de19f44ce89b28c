using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Rivals;

/// <summary>How a rival reading differs from the first. Rows are matched by their lines.</summary>
internal sealed class Difference(Attempt first, Attempt rival)
{
    public bool Exists =>
        first.Reading is null
        || rival.Reading is null
        || first
            .Counted.Select(entry => (entry.Month, entry.Number))
            .Concat(rival.Counted.Select(entry => (entry.Month, Number: -entry.Number)))
            .AggregateBy(entry => entry.Month, 0.0, (sum, entry) => sum + entry.Number)
            .Any(month => month.Value != 0);

    /// <summary>The share of the rival's rows that the first reading does not count.</summary>
    public double Gained => Share(rival, first, (_, other) => other is null);

    /// <summary>The share of the first reading's rows that the rival does not count.</summary>
    public double Lost => Share(first, rival, (_, other) => other is null);

    /// <summary>Whether each case that the rival would leave out has a positive result.</summary>
    public bool LosesOnlyPositives =>
        rival.Reading is not null
        && Share(first, rival, (own, other) =>
            other is null && own.Record is not CaseRecord { Result: TestResult.Positive }
        ) == 0;

    /// <summary>The share of the rows that the rival moves by a number of months. Earlier is negative.</summary>
    public double Moved(Func<int, bool> by) =>
        Share(first, rival, (own, other) => other is { } moved && by(moved.Month - own.Month));

    private static double Share(Attempt of, Attempt beside, Func<Counted, Counted?, bool> test)
    {
        var others = beside.Counted.DistinctBy(entry => entry.Record.Line).ToDictionary(entry => entry.Record.Line);
        var rows = of.Counted.DistinctBy(entry => entry.Record.Line).ToList();
        return (double)rows.Count(own => test(own, others.TryGetValue(own.Record.Line, out var other) ? other : null))
            / Math.Max(1, rows.Count);
    }
}

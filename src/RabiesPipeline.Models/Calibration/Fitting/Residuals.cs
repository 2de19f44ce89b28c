using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Calibration.Fitting;

/// <summary>Monthly cases beside what a model expects. Months not reported take no part in anything here.</summary>
/// <param name="expected">One for each month of <paramref name="cases"/>.</param>
internal sealed class Residuals(MonthlyCounts cases, IReadOnlyList<double> expected)
{
    private readonly int[] reported =
    [
        .. Enumerable.Range(0, cases.Counts.Count).Where(month => cases.Counts[month] is not null),
    ];

    public double SumOfSquares => reported.Sum(month => Of(month) * Of(month));

    /// <summary>The months that were reported, counted from the first.</summary>
    public IReadOnlyList<int> Reported => reported;

    public double Of(int month) => cases.Counts[month]!.Value - expected[month];

    /// <summary>
    /// The moment estimate of c in variance = mean + c × mean², with large and small means weighing alike.
    /// </summary>
    public double Overdispersion()
    {
        double Weighted(Func<int, double> value) =>
            reported.Sum(month => value(month) / ((expected[month] + 1) * (expected[month] + 1)));

        var squares = Weighted(month => expected[month] * expected[month]);
        return squares > 0 ? Math.Max(0, Weighted(month => (Of(month) * Of(month)) - expected[month]) / squares) : 0;
    }

    /// <summary>
    /// The effective sample size as a share of the months: (1 − ρ) / (1 + ρ), where ρ is the correlation of
    /// neighbouring standardised residuals. Random transmission correlates them, and a fit that took them as
    /// independent would be too precise.
    /// </summary>
    public double EffectiveSampleShare()
    {
        var overdispersion = Overdispersion();
        double Standardised(int month) =>
            Of(month) / Math.Sqrt(0.25 + expected[month] + (overdispersion * expected[month] * expected[month]));

        var pairs = reported.Where(month => month > 0 && cases.Counts[month - 1] is not null).ToArray();
        var variance = reported.Sum(month => Standardised(month) * Standardised(month)) / Math.Max(1, reported.Length);
        var correlation =
            pairs.Length > 0 && variance > 0
                ? pairs.Average(month => Standardised(month) * Standardised(month - 1)) / variance
                : 0;
        correlation = Math.Clamp(correlation, 0, 0.9);
        return (1 - correlation) / (1 + correlation);
    }

    public CaseFit ToFit(FitMethod method, IReadOnlyList<MonthEstimate> curve)
    {
        // A curve that uses only the months before is compared with a mean of those same months. Both start from the
        // first three.
        var counts = cases.Counts.OfType<int>().ToArray();
        var flat = counts
            .Select(
                (count, i) =>
                    count - counts.Take(method == FitMethod.LeastSquares ? counts.Length : Math.Max(i, 3)).Average()
            )
            .Sum(error => error * error);
        return new()
        {
            Method = method,
            Curve = curve,
            Months = reported.Length,
            SumOfSquares = SumOfSquares,
            FlatSumOfSquares = flat,
            IsPoor = SumOfSquares > flat,
        };
    }
}

using MathNet.Numerics;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Fitting;

/// <param name="R0">Dogs infected by a rabid dog where none is immune, infected or watched.</param>
internal readonly record struct Transmission(double R0, double ImportsPerYear);

/// <summary>
/// The joint posterior of R₀ and imports on a grid, from the windows of the four years before a month. Few cases cannot
/// tell the two apart, so each has a prior, and every run draws its own pair.
/// </summary>
internal sealed class TransmissionFit
{
    public const int MostWindows = 8;

    // Transmission and imports change, so each window counts for this much of the one after it.
    private const double Fading = 0.75;
    private const double UsualR0 = 1.2;
    private const double R0LogSd = 0.25;
    private const double ImportsLogSd = 1;
    private const double GridSds = 3;
    private const int GridPoints = 61;

    // Transmission wanders from year to year for reasons that no record shows: an AR(1) process in its logarithm.
    private const double DriftLogSd = 0.15;
    private const double DriftMonths = 12;

    private readonly Transmission[] grid;
    private readonly double[] cumulative;

    /// <param name="windows">Newest first. Those that do not end before the month are ignored.</param>
    public TransmissionFit(AgentInputs inputs, CaseHistory history, IEnumerable<Window> windows, Month month)
    {
        Windows = [.. windows.Where(window => window.Outset.First + Window.Months <= month).Take(MostWindows)];
        var imports = Prior(inputs.Parameters.ImportsPerYear, UsualImports(history, month), ImportsLogSd);
        var points = (
            from r0 in Prior(inputs.Parameters.R0, PriorR0(inputs.Parameters), R0LogSd)
            let expected = Array.ConvertAll(Windows, window => window.Expected(r0.Value))
            from arriving in imports
            let likelihood = Windows
                .Select(
                    (window, i) =>
                        Math.Pow(Fading, i)
                        * LogLikelihood(
                            window.Observed,
                            expected[i].FromStart + (arriving.Value * expected[i].PerImport),
                            inputs.ReportedShare
                        )
                )
                .Sum()
            select (
                At: new Transmission(r0.Value, arriving.Value),
                Log: r0.LogDensity + arriving.LogDensity + likelihood
            )
        ).ToArray();

        var best = points.Max(point => point.Log);
        var weights = Array.ConvertAll(points, point => Math.Exp(point.Log - best));
        var total = weights.Sum();
        var sum = 0.0;
        grid = Array.ConvertAll(points, point => point.At);
        cumulative = Array.ConvertAll(weights, weight => sum += weight / total);
        Mean = new(
            grid.Zip(weights, (at, weight) => at.R0 * weight).Sum() / total,
            grid.Zip(weights, (at, weight) => at.ImportsPerYear * weight).Sum() / total
        );
    }

    public Window[] Windows { get; }

    public Transmission Mean { get; }

    /// <summary>The cases reported in the windows.</summary>
    public int Observed => Windows.Sum(window => window.Observed);

    /// <summary>The cases that the fitted model expects in them.</summary>
    public double Fitted =>
        Windows
            .Select(window => window.Expected(Mean.R0))
            .Sum(mean => mean.FromStart + (Mean.ImportsPerYear * mean.PerImport));

    /// <summary>The values of R₀ that the windows must cover.</summary>
    public static (double Lowest, double Highest) RangeOfR0(SiteParameters set) =>
        (
            set.R0 ?? (PriorR0(set) * Math.Exp(-GridSds * R0LogSd)),
            set.R0 ?? (PriorR0(set) * Math.Exp(GridSds * R0LogSd))
        );

    /// <summary>
    /// The prior median of the imports a year: a tenth of the rabid dogs, and one every second year besides.
    /// </summary>
    public static double UsualImports(CaseHistory history, Month month) =>
        0.5 + (0.1 * history.YearlyRabid(month, MostWindows * Window.Months));

    /// <summary>Gives each month its own wandering factor on the bites, whose mean is 1.</summary>
    public static Period[] Drift(IReadOnlyList<Period> months, RandomStream random)
    {
        var kept = Math.Exp(-1 / DriftMonths);
        var level = random.Normal();
        return
        [
            .. months.Select(month =>
            {
                level = (kept * level) + (Math.Sqrt(1 - (kept * kept)) * random.Normal());
                return month with { BiteFactor = Math.Exp(DriftLogSd * (level - (DriftLogSd / 2))) };
            }),
        ];
    }

    public Transmission Draw(RandomStream random)
    {
        var found = Array.BinarySearch(cumulative, random.Uniform());
        return grid[Math.Min(found < 0 ? ~found : found, grid.Length - 1)];
    }

    private static double PriorR0(SiteParameters set) => set.R0PriorMedian ?? UsualR0;

    private static (double Value, double LogDensity)[] Prior(double? set, double median, double logSd) =>
        set is { } value
            ? [(value, 0)]
            :
            [
                .. Generate
                    .LinearSpaced(GridPoints, -GridSds, GridSds)
                    .Select(z => (median * Math.Exp(z * logSd), -z * z / 2)),
            ];

    // Negative binomial, with variance c m + m²/5: chance and clusters, and a start that is not known.
    private static double LogLikelihood(int observed, double mean, double reportedShare)
    {
        var size = mean / (Window.Clustering(reportedShare) - 1 + (mean / 5));
        return SpecialFunctions.GammaLn(observed + size)
            - SpecialFunctions.GammaLn(size)
            + (size * Math.Log(size / (size + mean)))
            + (observed * Math.Log(mean / (size + mean)));
    }
}

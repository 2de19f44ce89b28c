using MathNet.Numerics;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Fitting;

/// <param name="R0">
/// Dogs infected by a rabid dog where none is immune or infected, and people do not yet respond.
/// </param>
internal readonly record struct TransmissionValues(double R0, double ImportsPerYear);

/// <summary>
/// The joint posterior of R₀ and imports on a grid, from the windows of the four years before a month. Few cases cannot
/// tell the two apart, so each has a prior, and every run draws its own pair.
/// </summary>
internal sealed class TransmissionFit
{
    public const int MostWindows = 8;

    private const double GridSds = 3;
    private const int GridPoints = 61;

    private readonly TransmissionValues[] grid;
    private readonly double[] cumulative;

    /// <param name="windows">Newest first. Those that do not end before the month are ignored.</param>
    public TransmissionFit(AgentInputs inputs, PastCases history, IEnumerable<Window> windows, Month month)
    {
        Windows =
        [
            .. windows.Where(window => window.InitialInfection.First + Window.Months <= month).Take(MostWindows),
        ];
        var imports = Prior(
            inputs.Parameters.ImportsPerYear,
            UsualImports(history, month),
            AgentParameters.ImportsLogSd
        );
        var points = (
            from r0 in Prior(inputs.Parameters.R0, PriorR0(inputs.Parameters).Median, PriorR0(inputs.Parameters).LogSd)
            where r0.Value <= CalibrationPriors.HighestR0
            let expected = Array.ConvertAll(Windows, window => window.Expected(r0.Value))
            from arriving in imports
            let likelihood = Windows
                .Select(
                    (window, i) =>
                        Math.Pow(AgentParameters.WindowDiscount, i)
                        * LogLikelihood(
                            window.Observed,
                            expected[i].FromStart + (arriving.Value * expected[i].PerImport),
                            inputs.ReportedShare
                        )
                )
                .Sum()
            select (
                At: new TransmissionValues(r0.Value, arriving.Value),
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

    public TransmissionValues Mean { get; }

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
            set.R0 ?? (PriorR0(set).Median * Math.Exp(-GridSds * PriorR0(set).LogSd)),
            set.R0
                ?? Math.Min(PriorR0(set).Median * Math.Exp(GridSds * PriorR0(set).LogSd), CalibrationPriors.HighestR0)
        );

    /// <summary>
    /// The prior median of the imports a year.
    /// </summary>
    public static double UsualImports(PastCases history, Month month) =>
        AgentParameters.BaseImportsPerYear
        + (AgentParameters.ImportsPerRabidDog * history.YearlyRabid(month, MostWindows * Window.Months));

    /// <summary>Gives each month its own random factor on the bites, whose mean is 1.</summary>
    public static Period[] Drift(IReadOnlyList<Period> months, RandomStream random) =>
        [
            .. months.Zip(
                Autoregression.Factors(months.Count, AgentParameters.DriftLogSd, AgentParameters.DriftMonths, random),
                (month, factor) => month with { BiteFactor = factor }
            ),
        ];

    public TransmissionValues Draw(RandomStream random)
    {
        var found = Array.BinarySearch(cumulative, random.Uniform());
        return grid[Math.Min(found < 0 ? ~found : found, grid.Length - 1)];
    }

    private static R0Prior PriorR0(SiteParameters set)
    {
        var (median, logSd) = R0Prior.Of(set);
        return new(median, double.Hypot(logSd, AgentParameters.DepartureLogSd));
    }

    private static (double Value, double LogDensity)[] Prior(double? set, double median, double logSd) =>
        set is { } value
            ? [(value, 0)]
            :
            [
                .. Generate
                    .LinearSpaced(GridPoints, -GridSds, GridSds)
                    .Select(z => (median * Math.Exp(z * logSd), -z * z / 2)),
            ];

    // Negative binomial, with variance c m + m²/5: c m from chance and clusters, and m²/5 from the unknown start.
    private static double LogLikelihood(int observed, double mean, double reportedShare)
    {
        var size = mean / (Window.Clustering(reportedShare) - 1 + (mean / AgentParameters.UnknownStartShape));
        return SpecialFunctions.GammaLn(observed + size)
            - SpecialFunctions.GammaLn(size)
            + (size * Math.Log(size / (size + mean)))
            + (observed * Math.Log(mean / (size + mean)));
    }
}

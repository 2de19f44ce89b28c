using MathNet.Numerics.Distributions;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Calibration.Fitting;

/// <summary>
/// R₀ by least squares of reported share × monthly onsets against cases, from one exposed dog on a known day.
/// </summary>
internal sealed class IntroductionFit
{
    private const int GridPoints = 256;
    private const int RefiningPoints = 16;
    private const int MinimaSearched = 3;
    private const double DifferenceStep = 1e-5;

    // Neighbouring residuals are then correlated by over a third, which counting noise alone seldom gives.
    private const double LeastEffectiveSampleShare = 0.5;

    private readonly FitProblem problem;
    private readonly SeivCourse course;
    private readonly SeivEnsemble ensemble;
    private readonly Func<double, double> immuneShare;
    private readonly Parameter imports;
    private readonly double[] seenShares;

    public IntroductionFit(FitProblem problem, DateOnly introduced)
    {
        this.problem = problem;
        course = new(introduced, SeivCourse.MonthEnds(Month.Of(introduced), problem.Cases.Last), problem.Dogs)
        {
            Pulses = problem.Pulses,
        };
        ensemble = new(course);
        immuneShare = problem.ImmuneShareOn(introduced);
        imports = Parameter.Given(problem.Parameters.ImportsPerYear, 0);
        seenShares = [.. problem.Cases.Months.Select(problem.SeenShare)];
    }

    private MonthlyCounts SinceIntroduction => problem.Cases.Between(Month.Of(course.Start), problem.Cases.Last);

    public bool IsPossible =>
        problem.Parameters.R0 is not null
        || (SinceIntroduction.Total >= FitProblem.FewestCases && SinceIntroduction.MonthsReported >= 3);

    public TransmissionEstimate Run()
    {
        var best = problem.Parameters.R0 ?? Search();
        var central = SeivEnsemble.Solve(course, [Member(best)], 1);
        var expected = Expected(central[0].Onsets);
        var residuals = new Residuals(problem.Cases, expected);
        var spread = problem.Parameters.R0 is null ? Spread(best, expected, residuals) : default;
        var r0 = problem.Parameters.R0 is null
            ? Parameter.Lognormal(best, spread.Total, ParameterSource.Estimated, residuals.Reported.Count)
            : Parameter.Given(best, best);

        SeivMember[] members = r0.IsUncertain || problem.Known.AreUncertain ? Draw(best, spread) : [Member(best)];
        var runs = members.Length == 1 ? central : ensemble.Solve(members, problem.Threads);
        var curves = Array.ConvertAll(runs, run => Expected(run.Onsets));
        var curve = problem.Cases.Months.Select(
            (month, i) =>
            {
                var band = Interval.OfDraws(curves.Select(drawn => drawn[i]), 0.95);
                return new MonthEstimate(
                    month,
                    new(expected[i], Math.Min(band.Low, expected[i]), Math.Max(band.High, expected[i]))
                );
            }
        );
        var fit = residuals.ToFit(FitMethod.LeastSquares, [.. curve]) with
        {
            IsOnBound =
                problem.Parameters.R0 is null
                && best is < 1.001 * CalibrationPriors.LowestR0 or > 0.999 * CalibrationPriors.HighestR0,
            MissesInRuns =
                problem.Parameters.R0 is null && residuals.EffectiveSampleShare() < LeastEffectiveSampleShare,
        };
        return new(
            r0,
            imports,
            fit,
            [.. members.Zip(runs, (member, run) => CalibrationDraw.Of(member.Rates, run.States[^1]))],
            []
        );
    }

    private SeivMember Member(double r0, double backgroundDeviations = 0, double rabiesDeviations = 0)
    {
        var dogs = problem.Dogs.In(Month.Of(course.Start));
        var immune = immuneShare(backgroundDeviations);
        return new(
            problem.Known.Rates(r0, imports.Value, backgroundDeviations, rabiesDeviations),
            SeivModel.InDogs(Math.Min(1 / dogs, 1 - immune), 0, immune, dogs)
        );
    }

    // For each month under surveillance. Before the introduction there are none.
    private double[] Expected(double[] onsets)
    {
        var offset = problem.Cases.First - Month.Of(course.Start);
        return
        [
            .. Enumerable
                .Range(offset, problem.Cases.Counts.Count)
                .Select((month, i) => month < 0 ? 0 : seenShares[i] * onsets[month]),
        ];
    }

    // The sum of squares is flat wherever rabies dies out, and has a narrow local minimum for each epidemic that could
    // be the one observed. So a grid finds the minima, and finer grids refine the lowest few.
    private double Search()
    {
        var grid = Scan(CalibrationPriors.LowestR0, 1, GridPoints / 8)
            .SkipLast(1)
            .Concat(Scan(1, 3, GridPoints))
            .Concat(Scan(3, CalibrationPriors.HighestR0, GridPoints / 4).Skip(1))
            .ToArray();
        return Enumerable
            .Range(0, grid.Length)
            .Where(i =>
                grid[i].Squares <= grid[Math.Max(i - 1, 0)].Squares
                && grid[i].Squares <= grid[Math.Min(i + 1, grid.Length - 1)].Squares
            )
            .OrderBy(i => grid[i].Squares)
            .Take(MinimaSearched)
            .Select(i => Refine(grid, i))
            .MinBy(point => point.Squares)
            .R0;
    }

    private (double R0, double Squares) Refine((double R0, double Squares)[] grid, int lowest)
    {
        var low = grid[Math.Max(lowest - 1, 0)].R0;
        var high = grid[Math.Min(lowest + 1, grid.Length - 1)].R0;
        if (high < low * (1 + 1e-7))
        {
            return grid[lowest];
        }

        var finer = Scan(low, high, RefiningPoints);
        return Refine(finer, finer.Index().MinBy(point => point.Item.Squares).Index);
    }

    private (double R0, double Squares)[] Scan(double low, double high, int points)
    {
        var members = Enumerable
            .Range(0, points)
            .Select(i => Member(low * Math.Pow(high / low, (double)i / (points - 1))))
            .ToArray();
        return ensemble.Summarise(members, problem.Threads, (i, onsets) =>
            (members[i].Rates.R0, new Residuals(problem.Cases, Expected(onsets)).SumOfSquares)
        );
    }

    // With J = ∂expected / ∂ln R₀, the estimate errs by Σ J × residual / Σ J². Counts vary more as they grow, so the
    // usual equal-variance formula would be too narrow: this takes the larger of a negative-binomial and an empirical
    // variance.
    private R0Spread Spread(double r0, double[] expected, Residuals residuals)
    {
        SeivMember[] perturbed =
        [
            Member(r0),
            Member(r0 * Math.Exp(DifferenceStep)),
            Member(r0, DifferenceStep),
            Member(r0, 0, DifferenceStep),
        ];
        var curves = ensemble.Summarise(perturbed, 1, (_, onsets) => Expected(onsets));
        double Slope(int member, int month) => (curves[member][month] - curves[0][month]) / DifferenceStep;
        double Projected(Func<int, double> value) => residuals.Reported.Sum(month => Slope(1, month) * value(month));

        var information = Math.Max(Projected(month => Slope(1, month)), 1e-100);
        var overdispersion = residuals.Overdispersion();
        var modelled = Projected(month => Slope(1, month) * expected[month] * (1 + (overdispersion * expected[month])));
        var empirical = Projected(month => Slope(1, month) * residuals.Of(month) * residuals.Of(month));
        var student = StudentT.InvCDF(0, 1, residuals.Reported.Count - 1, 0.975) / Parameter.Z;
        var own = student * Math.Sqrt(Math.Max(modelled, empirical) / residuals.EffectiveSampleShare()) / information;

        // Beyond a factor of e for each deviation, the straight-line approximation says only that the cases do not fix
        // R₀.
        return new(
            Math.Min(own, 1),
            Math.Clamp(-Projected(month => Slope(2, month)) / information, -1, 1),
            Math.Clamp(-Projected(month => Slope(3, month)) / information, -1, 1)
        );
    }

    // R₀ moves with μ and α as a refit would move it, so that every draw still matches the cases.
    private SeivMember[] Draw(double r0, R0Spread spread)
    {
        var random = problem.Seed.For("draws").Stream();
        return
        [
            .. Enumerable
                .Range(0, FitProblem.DrawCount)
                .Select(_ =>
                {
                    var own = random.Normal();
                    var background = random.Normal();
                    var rabies = random.Normal();
                    var shift =
                        (spread.Own * own)
                        + (spread.WithBackgroundDeaths * background)
                        + (spread.WithRabiesDeaths * rabies);
                    return Member(Math.Min(r0 * Math.Exp(shift), CalibrationPriors.HighestR0), background, rabies);
                }),
        ];
    }

    /// <summary>How far ln R₀ moves for one standard deviation of the noise in the cases, of μ and of α.</summary>
    private readonly record struct R0Spread(double Own, double WithBackgroundDeaths, double WithRabiesDeaths)
    {
        public double Total => double.Hypot(Own, double.Hypot(WithBackgroundDeaths, WithRabiesDeaths));
    }
}

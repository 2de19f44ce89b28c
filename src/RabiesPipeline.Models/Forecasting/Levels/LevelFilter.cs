using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting.Model;
using RabiesPipeline.Statistics.Filtering;
using RabiesPipeline.Statistics.Sampling;
using static RabiesPipeline.Models.Forecasting.Levels.LevelPriors;

namespace RabiesPipeline.Models.Forecasting.Levels;

/// <summary>
/// A Gaussian estimate of ln(mean cases) = level + fluctuation + season, where the level follows a damped slope and the
/// fluctuation is a first-order autoregression. Counts are not Gaussian, so each update keeps the mean and covariance
/// of the true posterior (assumed-density filtering).
/// </summary>
internal sealed class LevelFilter
{
    // The state: level, slope, fluctuation, then the four terms of the season.
    private const int Level = 0,
        Slope = 1,
        Fluctuation = 2,
        Harmonics = 3,
        Size = 7;

    private readonly LevelSettings settings;
    private readonly double[] autocorrelation,
        stepVariance,
        mean,
        covariance;

    /// <summary>The estimate before the first month. Only the scale comes from that month's count.</summary>
    public LevelFilter(LevelSettings settings, int firstCount)
    {
        var slope = Math.Exp(-1 / SlopeCorrelationMonths);
        var season = Math.Exp(-1 / SeasonCorrelationMonths);
        var fluctuation =
            settings.FluctuationStepSd
            / Math.Sqrt(1 - (settings.FluctuationAutocorrelation * settings.FluctuationAutocorrelation));
        var seasonSd = settings.SeasonSd;
        double[] sd = [StartLevelSd, settings.SlopeSd, fluctuation, seasonSd, seasonSd, seasonSd / 2, seasonSd / 2];
        this.settings = settings;
        autocorrelation = [1, slope, settings.FluctuationAutocorrelation, season, season, season, season];
        stepVariance = new double[Size];
        mean = new double[Size];
        covariance = new double[Size * Size];
        for (var i = 0; i < Size; i++)
        {
            covariance[(i * Size) + i] = sd[i] * sd[i];
            stepVariance[i] = sd[i] * sd[i] * (1 - (autocorrelation[i] * autocorrelation[i]));
        }

        mean[Level] = Math.Log(firstCount + 0.5);
        stepVariance[Level] = settings.LevelStepSd * settings.LevelStepSd;
    }

    private LevelFilter(LevelFilter other)
    {
        settings = other.settings;
        autocorrelation = other.autocorrelation;
        stepVariance = other.stepVariance;
        mean = [.. other.mean];
        covariance = [.. other.covariance];
    }

    public Season Season => new(mean[Harmonics], mean[Harmonics + 1], mean[Harmonics + 2], mean[Harmonics + 3]);

    /// <summary>The estimate a month later, and the likelihood of that month's count.</summary>
    /// <param name="complete">The share of the month's reports that are in.</param>
    public (LevelFilter Next, double LogLikelihood) After(Month month, int? cases, double complete)
    {
        var next = new LevelFilter(this);
        next.Predict();
        return (next, cases is { } count ? next.Update(Loadings(month), count, Math.Log(complete)) : 0);
    }

    /// <summary>
    /// Fills some paths of <paramref name="cases"/>, which holds the months after the origin first, then the paths.
    /// </summary>
    public void Draw(Month origin, int[][] cases, Range paths, double complete, RandomStream random)
    {
        var root = CovarianceRoot();
        var step = Array.ConvertAll(stepVariance, Math.Sqrt);
        var loadings = cases.Select((_, ahead) => Loadings(origin + ahead + 1)).ToArray();
        var state = new double[Size];
        for (var path = paths.Start.Value; path < paths.End.Value; path++)
        {
            mean.CopyTo(state, 0);
            for (var j = 0; j < Size; j++)
            {
                var deviation = random.Normal();
                for (var i = j; i < Size; i++)
                {
                    state[i] += root[(i * Size) + j] * deviation;
                }
            }

            for (var ahead = 0; ahead < cases.Length; ahead++)
            {
                // The season moves too slowly to matter within a forecast.
                state[Level] += state[Slope] + (step[Level] * random.Normal()) + Jump(BreakChance, random);
                state[Slope] = (autocorrelation[Slope] * state[Slope]) + (step[Slope] * random.Normal());
                state[Fluctuation] =
                    (autocorrelation[Fluctuation] * state[Fluctuation]) + (step[Fluctuation] * random.Normal());
                var expected = Math.Exp(Dot(loadings[ahead], state) + Jump(OutlierChance, random));
                cases[ahead][path] = random.NegativeBinomial(
                    Math.Min(expected, StochasticSeiv.MostDogs) * complete,
                    settings.ReportSize
                );
            }
        }
    }

    private static double Jump(double chance, RandomStream random) =>
        random.Chance(chance) ? Math.Sqrt(JumpVariance) * random.Normal() : 0;

    private static double[] Loadings(Month month)
    {
        var (cosine, sine, halfYearCosine, halfYearSine) = Season.Harmonics(month.Number);
        return [1, 0, 1, cosine, sine, halfYearCosine, halfYearSine];
    }

    private static double Dot(double[] loadings, ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        for (var i = 0; i < Size; i++)
        {
            sum += loadings[i] * values[i];
        }

        return sum;
    }

    private void Predict()
    {
        mean[Level] += mean[Slope];
        for (var j = 0; j < Size; j++)
        {
            covariance[(Level * Size) + j] += covariance[(Slope * Size) + j];
        }

        for (var i = 0; i < Size; i++)
        {
            covariance[(i * Size) + Level] += covariance[(i * Size) + Slope];
            mean[i] *= autocorrelation[i];
            for (var j = 0; j < Size; j++)
            {
                covariance[(i * Size) + j] *= autocorrelation[i] * autocorrelation[j];
            }

            covariance[(i * Size) + i] += stepVariance[i];
        }
    }

    // The month was ordinary, an outlier or a break. Each gives a Gaussian, and their mixture is replaced by one with
    // the same mean and covariance.
    private double Update(double[] loadings, int count, double offset)
    {
        Span<double> gain = stackalloc double[Size],
            shift = stackalloc double[Size];
        for (var i = 0; i < Size; i++)
        {
            gain[i] = Dot(loadings, covariance.AsSpan(i * Size));
        }

        var centre = Dot(loadings, mean) + offset;
        var variance = Dot(loadings, gain);
        var ordinary = CountUpdate.Of(count, settings.ReportSize, centre, variance);
        var jump = CountUpdate.Of(count, settings.ReportSize, centre, variance + JumpVariance);
        var peak = Math.Max(ordinary.LogLikelihood, jump.LogLikelihood);
        var usual = (1 - OutlierChance - BreakChance) * Math.Exp(ordinary.LogLikelihood - peak);
        var unusual = Math.Exp(jump.LogLikelihood - peak);
        var total = usual + ((OutlierChance + BreakChance) * unusual);

        AddMoments(ordinary, usual / total, gain, shift);
        AddMoments(jump, OutlierChance * unusual / total, gain, shift);
        gain[Level] += JumpVariance;
        AddMoments(jump, BreakChance * unusual / total, gain, shift);
        covariance[(Level * Size) + Level] += BreakChance * unusual / total * JumpVariance;
        for (var i = 0; i < Size; i++)
        {
            mean[i] += shift[i];
            for (var j = 0; j < Size; j++)
            {
                covariance[(i * Size) + j] -= shift[i] * shift[j];
            }
        }

        return peak + Math.Log(total);
    }

    // Adds one mixture component's share of the first and second moments of the change in the state.
    private void AddMoments(CountUpdate update, double chance, ReadOnlySpan<double> gain, Span<double> shift)
    {
        for (var i = 0; i < Size; i++)
        {
            shift[i] += chance * update.Pull * gain[i];
            for (var j = 0; j < Size; j++)
            {
                covariance[(i * Size) + j] +=
                    chance * ((update.Pull * update.Pull) - update.Tightening) * (gain[i] * gain[j]);
            }
        }
    }

    // Cholesky's factor. A filter without a slope or a season has zeros on the diagonal, which MathNet's refuses.
    private double[] CovarianceRoot()
    {
        var root = new double[Size * Size];
        for (var i = 0; i < Size; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var rest = covariance[(i * Size) + j];
                for (var k = 0; k < j; k++)
                {
                    rest -= root[(i * Size) + k] * root[(j * Size) + k];
                }

                var pivot = root[(j * Size) + j];
                root[(i * Size) + j] =
                    i == j ? Math.Sqrt(Math.Max(rest, 0))
                    : pivot > 0 ? rest / pivot
                    : 0;
            }
        }

        return root;
    }
}

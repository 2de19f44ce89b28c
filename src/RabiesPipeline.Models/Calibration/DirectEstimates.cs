using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Statistics.Estimates;

namespace RabiesPipeline.Models.Calibration;

/// <summary>
/// The parameters that come straight from the settings or the records, with no model of the epidemic.
/// </summary>
internal sealed class DirectEstimates
{
    // With fewer skewed values than this, a t interval is clearly too narrow.
    private const int FewRecords = 20;
    private const int FewestForAMean = 2;

    private readonly List<Notice> warnings = [];

    public DirectEstimates(SiteData data, SiteParameters parameters)
        : this(MeanAge(data.Survey), Mean(data.Dogs.Where(IsCounted).Select(DaysIll)), parameters) =>
        R0FirstGuess = Mean(
            data.Dogs.Where(dog => dog is { IsCase: true, Count: 1 })
                .Select(dog => SeivDefaults.InfectingShareOfBites * dog.DogsBitten)
        )
            is { } guess
            ? guess with
            {
                Low = Math.Max(0, guess.Low),
            }
            : null;

    private DirectEstimates(Parameter? age, Parameter? illness, SiteParameters parameters)
    {
        BackgroundDeathRate = MeanDays(
                parameters.LifeDays,
                age,
                SeivDefaults.LifeDays,
                (30, 7300),
                new("calibrate.lifeSpan")
            )
            .Inverse();
        RabiesDeathRate = MeanDays(
                parameters.SurvivalDays,
                illness,
                SeivDefaults.SurvivalDays,
                (0.25, 60),
                new("calibrate.survival")
            )
            .Inverse();
        OnsetRate = Parameter.Given(parameters.IncubationDays, SeivDefaults.IncubationDays).Inverse();
        ImmunityLossRate = Parameter.Given(parameters.ImmunityDays, SeivDefaults.ImmunityDays).Inverse();
        ReportedShare = Parameter.Given(parameters.ReportedShare, SeivDefaults.ReportedShare);
    }

    public Parameter BackgroundDeathRate { get; }

    public Parameter RabiesDeathRate { get; }

    public Parameter OnsetRate { get; }

    public Parameter ImmunityLossRate { get; }

    public Parameter ReportedShare { get; }

    public Parameter? R0FirstGuess { get; }

    /// <summary>
    /// The first guess, where it is precise enough to replace a fit: its interval spans less than a factor of four.
    /// </summary>
    public Parameter? PreciseFirstGuess =>
        R0FirstGuess is { IsUncertain: true } guess && guess.High < 4 * guess.Low ? guess : null;

    public IReadOnlyList<Notice> Warnings => warnings;

    public bool AreUncertain => BackgroundDeathRate.IsUncertain || RabiesDeathRate.IsUncertain;

    /// <summary>
    /// The rates as they were known at the end of each of the site's months, in one pass over the dogs. A running total
    /// gives the days ill, so that rate has no interval here, and there is no first guess.
    /// </summary>
    public static IEnumerable<(Month Month, DirectEstimates Rates)> ByMonth(SiteData data, SiteParameters parameters)
    {
        var next = 0;
        var records = 0;
        var total = 0.0;
        var aged = data.Survey.Where(row => row.AgeDays is not null).ToArray();
        (int Rows, Parameter? Mean) age = (0, null);
        foreach (var month in data.Cases.Months)
        {
            for (; next < data.Dogs.Count && data.Dogs[next].Month <= month; next++)
            {
                if (IsCounted(data.Dogs[next]) && DaysIll(data.Dogs[next]) is >= 0 and var days)
                {
                    records = records + 1;
                    total = total + days;
                }
            }

            var end = month.LastDay;
            var mean = total / records;
            var illness =
                records < FewestForAMean ? null : new Parameter(mean, mean, mean, ParameterSource.Estimated, records);
            var surveyed = Array.FindAll(aged, row => !(row.Date > end));
            age = surveyed.Length == age.Rows ? age : (surveyed.Length, MeanAge(surveyed));
            yield return (month, new(age.Mean, illness, parameters));
        }
    }

    /// <summary>The model's rates, with μ and α so many standard deviations from their estimates.</summary>
    public SeivRates Rates(
        double r0,
        double importsPerYear,
        double backgroundDeviations = 0,
        double rabiesDeviations = 0
    ) =>
        new()
        {
            R0 = r0,
            ImportsPerYear = importsPerYear,
            OnsetRate = OnsetRate.Value,
            ImmunityLossRate = ImmunityLossRate.Value,
            BackgroundDeathRate = Math.Min(BackgroundDeathRate.At(backgroundDeviations), 1.0 / 30),
            RabiesDeathRate = Math.Min(RabiesDeathRate.At(rabiesDeviations), 1 / 0.25),
        };

    private static bool IsCounted(CaseRecord dog) => dog.IsCase && dog.Count > 0;

    private static double? DaysIll(CaseRecord dog) => dog.IllForDays ?? (dog.Died?.DayNumber - dog.Onset?.DayNumber);

    private static Parameter? MeanAge(IEnumerable<SurveyRecord> survey) =>
        Mean(survey.Where(row => row.Dogs > 0).Select(row => row.AgeDays));

    private static Parameter? Mean(IEnumerable<double?> given)
    {
        var values = given.Where(value => value >= 0).Select(value => value!.Value).ToArray();
        if (values.Length < FewestForAMean)
        {
            return null;
        }

        var (mean, low, high) = ConfidenceIntervals.OfMean(values);
        return new(mean, low, high, ParameterSource.Estimated, values.Length);
    }

    // The limits are those of the setting. A mean beyond them says that the records are wrong, as with ages in the
    // wrong unit.
    private Parameter MeanDays(
        double? set,
        Parameter? mean,
        double fallback,
        (double Least, double Most) limits,
        Notice what
    )
    {
        if (set is not null || mean is null)
        {
            return Parameter.Given(set, fallback);
        }

        if (mean.Value < limits.Least || mean.Value > limits.Most)
        {
            warnings.Add(
                new Notice("calibrate.implausibleMean")
                    .WithPhrase("what", what)
                    .WithNumber("days", mean.Value)
                    .WithNumber("default", fallback)
            );
            return Parameter.Given(null, fallback);
        }

        if (mean.Records < FewRecords)
        {
            warnings.Add(
                new Notice("calibrate.fewRecords").WithPhrase("what", what).WithCount("records", mean.Records.Value)
            );
        }

        return mean with
        {
            Low = Math.Max(mean.Low, limits.Least),
            High = Math.Min(mean.High, limits.Most),
        };
    }
}

using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Calibration.Simulated;

/// <summary>
/// A synthetic site whose true values are known. It steps the SEIV equations in dogs by its own plain code, with none
/// of the product's solvers, and then draws the records that an office would hold.
/// </summary>
internal sealed record SimulatedSite
{
    private const double OnsetRate = 1 / 22.3;
    private const double ImmunityLossRate = 1 / 365.0;

    public static Month First { get; } = new(2015, 1);

    public double R0 { get; init; } = 1.35;

    public double LifeDays { get; init; } = 900;

    public double SurvivalDays { get; init; } = 3;

    /// <summary>Reached on 15 September of each year, and recorded as doses.</summary>
    public double Coverage { get; init; } = 0.4;

    public double Dogs { get; init; } = 100_000;

    public double ReportedShare { get; init; } = 0.3;

    public double ImportsPerYear { get; init; }

    /// <summary>On the first day. With 1 and no imports, the site has a known introduction.</summary>
    public double Exposed { get; init; } = 1;

    public int Months { get; init; } = 72;

    /// <summary>
    /// Of the negative-binomial counts. Null for Poisson, or for whole dogs that are each reported by chance.
    /// </summary>
    public double? Size { get; init; }

    /// <summary>Whole dogs that infect each other by chance, which the calibration's equations leave out.</summary>
    public bool IsStochastic { get; init; }

    public int Ages { get; init; } = 400;

    public int Illnesses { get; init; } = 100;

    public SiteParameters Parameters => new() { Dogs = Dogs, ReportedShare = ReportedShare };

    public double TransmissionRate =>
        R0 * (OnsetRate + (1 / LifeDays)) * ((1 / LifeDays) + (1 / SurvivalDays)) / OnsetRate;

    public CalibrationResult Calibrate(Seed seed, SiteParameters? parameters = null, int threads = 1) =>
        Calibrator.Run(
            Data(seed),
            parameters ?? Parameters,
            this is { Exposed: 1, ImportsPerYear: 0 } ? First.FirstDay : null,
            seed.For("fit"),
            threads
        );

    public SiteData Data(Seed seed)
    {
        var random = seed.Stream();
        var onsets = Onsets(random);
        var years = Month
            .Range(First, First + (Months - 1))
            .Where(month => month.Number == 9)
            .Select(month => month.FirstDay.AddDays(14));
        return new()
        {
            Cases = new(First, [.. onsets.Select(rabid => (int?)Reported(rabid, random))]),
            Campaigns =
            [
                .. years.Select(day => new CampaignRecord
                {
                    Start = day,
                    End = day,
                    Dogs = (int)Math.Round(Coverage * Dogs),
                }),
            ],
            Survey =
            [
                .. Enumerable
                    .Range(0, Ages)
                    .Select(_ => new SurveyRecord { AgeDays = LifeDays * random.Exponential() }),
            ],
            Dogs =
            [
                .. Enumerable
                    .Range(0, Illnesses)
                    .Select(_ => new CaseRecord { Month = First, IllForDays = SurvivalDays * random.Exponential() }),
            ],
        };
    }

    private int Reported(double onsets, RandomStream random) =>
        Size is { } size ? random.NegativeBinomial(onsets * ReportedShare, size)
        : IsStochastic ? random.Binomial((int)onsets, ReportedShare)
        : random.Poisson(onsets * ReportedShare);

    private double[] Onsets(RandomStream random)
    {
        var months = new double[Months];
        double[] state = [Dogs - Exposed, Exposed, 0, 0, 0];
        for (var day = First.FirstDay; day < (First + Months).FirstDay; day = day.AddDays(1))
        {
            var vaccination = day is { Month: 9, Day: 15 } ? -Math.Log(1 - Coverage) : 0;
            var steps = IsStochastic || vaccination > 0 ? 10 : 1;
            state[4] = 0;
            for (var step = 0; step < steps; step++)
            {
                state = IsStochastic
                    ? Leap(state, vaccination, 1.0 / steps, random)
                    : RungeKutta(state, vaccination, 1.0 / steps);
            }

            months[Month.Of(day) - First] += state[4];
        }

        return months;
    }

    private double[] Change(double[] y, double vaccination)
    {
        var mu = 1 / LifeDays;
        var alpha = 1 / SurvivalDays;
        var imports = ImportsPerYear / 365.25;
        var infections = TransmissionRate * y[0] * y[2] / Dogs;
        return
        [
            (mu * Dogs)
                + (alpha * y[2])
                - infections
                - imports
                - ((mu + vaccination) * y[0])
                + (ImmunityLossRate * y[3]),
            infections + imports - ((OnsetRate + mu) * y[1]),
            (OnsetRate * y[1]) - ((mu + alpha) * y[2]),
            (vaccination * y[0]) - ((ImmunityLossRate + mu) * y[3]),
            OnsetRate * y[1],
        ];
    }

    private double[] RungeKutta(double[] y, double vaccination, double h)
    {
        double[] Along(double[] slope, double length) => [.. y.Select((value, i) => value + (length * slope[i]))];

        var k1 = Change(y, vaccination);
        var k2 = Change(Along(k1, h / 2), vaccination);
        var k3 = Change(Along(k2, h / 2), vaccination);
        var k4 = Change(Along(k3, h), vaccination);
        return Along([.. k1.Select((_, i) => k1[i] + (2 * k2[i]) + (2 * k3[i]) + k4[i])], h / 6);
    }

    // E and I are whole dogs. Chances of rate × h keep the mean stay in each state, and so R₀, exact.
    private double[] Leap(double[] y, double vaccination, double h, RandomStream random)
    {
        var mu = 1 / LifeDays;
        var infected = random.Poisson(((TransmissionRate * y[0] * y[2] / Dogs) + (ImportsPerYear / 365.25)) * h);
        var left = random.Binomial((int)y[1], (OnsetRate + mu) * h);
        var onsets = random.Binomial(left, OnsetRate / (OnsetRate + mu));
        var exposed = y[1] + infected - left;
        var rabid = y[2] + onsets - random.Binomial((int)y[2], (mu + (1 / SurvivalDays)) * h);
        var immune = y[3] + (y[0] * (1 - Math.Exp(-vaccination * h))) - ((ImmunityLossRate + mu) * y[3] * h);
        return [Dogs - exposed - rabid - immune, exposed, rabid, immune, y[4] + onsets];
    }
}

using System.Text.Json;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Calibration;

/// <summary>Sites with settings from anywhere in their legal ranges, and records that make no sense together.</summary>
internal static class OddSite
{
    public static (SiteData Data, SiteParameters Parameters, DateOnly? Introduced) Draw(RandomStream random)
    {
        double Between(double low, double high) => low * Math.Pow(high / low, random.Uniform());
        double? Maybe(double low, double high) =>
            random.Chance(0.7) ? null
            : random.Chance(0.5) ? Between(low, high)
            : random.Chance(0.5) ? low
            : high;
        string? Area() => random.Chance(0.3) ? null : $"Area {random.Below(3)}";

        var first = new Month(2018, 1 + random.Below(12));
        var months = 1 + random.Below(20);
        var level = Between(0.05, 3000);
        DateOnly Day() => first.FirstDay.AddDays(random.Below(400 + (28 * months)) - 400);
        var data = new SiteData
        {
            Cases = new(
                first,
                [
                    .. Enumerable
                        .Range(0, months)
                        .Select(_ => random.Chance(0.1) ? null : (int?)random.NegativeBinomial(level, 0.5)),
                ]
            ),
            Campaigns =
            [
                .. Enumerable
                    .Range(0, random.Below(6))
                    .Select(_ => Day())
                    .Order()
                    .Select(day => new CampaignRecord
                    {
                        Area = Area(),
                        Start = day,
                        End = day.AddDays(random.Below(2) * random.Below(500)),
                        Dogs = random.Below(2) * random.Below(9000),
                        Coverage = Maybe(1e-9, 1),
                    }),
            ],
            Population =
            [
                .. Enumerable
                    .Range(2017, random.Below(4))
                    .Select(year => new PopulationRecord
                    {
                        Year = year,
                        Area = Area(),
                        Dogs = random.Below(3) * Between(1, 1e5),
                    }),
            ],
            Survey =
            [
                .. Enumerable
                    .Range(0, random.Below(5))
                    .Select(_ => new SurveyRecord
                    {
                        Date = random.Chance(0.8) ? Day() : null,
                        Dogs = random.Below(3),
                        Vaccinated = random.Below(3),
                        AgeDays = Between(1, 9000),
                        VaccinatedOn = random.Chance(0.5) ? Day() : null,
                    }),
            ],
            Dogs =
            [
                .. Enumerable
                    .Range(0, random.Below(5))
                    .Select(_ => new CaseRecord
                    {
                        Month = first,
                        IllForDays = random.Below(9),
                        DogsBitten = random.Below(3),
                    }),
            ],
        };
        var parameters = new SiteParameters
        {
            Dogs = random.Chance(0.7) ? Between(1, 1e9) : null,
            ReportedShare = Maybe(0.001, 1),
            IncubationDays = Maybe(1, 365),
            ImmunityDays = Maybe(30, 36500),
            LifeDays = Maybe(30, 7300),
            SurvivalDays = Maybe(0.25, 60),
            R0 = Maybe(0.01, 20) * random.Below(2),
            R0PriorLogSd = Maybe(0.01, 2),
            ImportsPerYear = Maybe(1e-9, 1e6),
        };
        return (data, parameters, random.Chance(0.4) ? Day().AddDays(random.Below(200)) : null);
    }

    public static void IsSound(CalibrationResult result, string what)
    {
        Assert.True(
            Record.Exception(() => JsonSerializer.Serialize(result)) is null,
            $"A number is not finite: {what}"
        );
        Parameter[] parameters =
        [
            result.R0,
            result.TransmissionRate,
            result.BackgroundDeathRate,
            result.RabiesDeathRate,
        ];
        Assert.True(
            parameters.All(found => found.Low >= 0 && found.Low <= found.Value && found.Value <= found.High),
            $"An interval is out of order: {what}"
        );
        Assert.True(result.Pulses.All(pulse => pulse.Coverage is >= 0 and <= 1), $"A coverage is no share: {what}");
        Assert.True(
            result.Draws.All(draw => new[] { draw.S, draw.E, draw.I, draw.V }.Min() >= -1e-6 * result.Dogs),
            $"A count is negative: {what}"
        );
    }
}

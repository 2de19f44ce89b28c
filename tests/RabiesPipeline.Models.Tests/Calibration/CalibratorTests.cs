using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.Json;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Tests.Calibration.Simulated;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Calibration;

public class CalibratorTests
{
    private static readonly SimulatedSite Endemic = new()
    {
        R0 = 1.2,
        Exposed = 30,
        ImportsPerYear = 20,
    };
    private static readonly SiteData EndemicData = Endemic.Data(new(1));

    [Fact]
    public void Survival_comes_from_the_illness_or_the_dates_of_cases_only()
    {
        CaseRecord dog = new() { Month = SimulatedSite.First };
        CaseRecord[] dogs =
        [
            dog with
            {
                IllForDays = 2,
                DogsBitten = 1,
            },
            dog with
            {
                IllForDays = 3,
                DogsBitten = 5,
            },
            dog with
            {
                Onset = new(2015, 1, 1),
                Died = new(2015, 1, 5),
            },
            dog with
            {
                Onset = new(2015, 1, 9),
                Died = new(2015, 1, 5),
            },
            dog with
            {
                IllForDays = 40,
                DogsBitten = 9,
                Result = Models.Records.TestResult.Negative,
            },
        ];

        var result = Run(Counts(1, 2) with { Dogs = dogs }, new());

        // 3 ± 4.302653 / √3 days.
        Assert.Equal(
            (1 / 3.0, ParameterSource.Estimated, 3),
            (result.RabiesDeathRate.Value, result.RabiesDeathRate.Source, result.RabiesDeathRate.Records)
        );
        Close.To(1 / 5.484138, result.RabiesDeathRate.Low, 1e-6);
        Close.To(1 / 0.515862, result.RabiesDeathRate.High, 1e-6);
        Close.To(0.49 * 3, result.R0FirstGuess!.Value, 1e-12);
        Assert.Contains("calibrate.fewRecords", Keys(result));
    }

    [Fact]
    public void Ages_in_the_wrong_unit_give_the_default_and_a_warning()
    {
        var result = Run(Counts(1, 2) with { Survey = [new() { AgeDays = 9000 }, new() { AgeDays = 12000 }] }, new());

        Assert.Equal(
            new(1 / 1099.203, 1 / 1099.203, 1 / 1099.203, ParameterSource.Default),
            result.BackgroundDeathRate
        );
        Assert.Contains("calibrate.implausibleMean", Keys(result));
    }

    [Fact]
    public void Without_dogs_only_the_fit_is_skipped()
    {
        var result = Run(EndemicData, new());

        Assert.Equal(ParameterSource.Estimated, result.BackgroundDeathRate.Source);
        Assert.Equal((1.2, ParameterSource.Default), (result.R0.Value, result.R0.Source));
        Assert.InRange(
            result.TransmissionRate.Value,
            result.TransmissionRate.Low * 1.1,
            result.TransmissionRate.High / 1.1
        );
        Assert.Null(result.Fit);
        Assert.Null(result.CoverageInYearTo(EndemicData.Month));
        Assert.Empty(result.Draws);
        Assert.Equal(["calibrate.noDogs", "calibrate.dosesWithoutDogs"], Keys(result));
    }

    [Fact]
    public void Without_a_fit_many_bite_counts_give_R0()
    {
        var dogs = Enumerable
            .Range(0, 60)
            .Select(i => new CaseRecord { Month = SimulatedSite.First, DogsBitten = i % 6 });
        Close.To(0.49 * 2.5, Run(Counts(60) with { Dogs = [.. dogs] }, new()).R0.Value, 1e-12);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Months_not_reported_are_not_zeros(bool isIntroduced)
    {
        var site = isIntroduced ? new SimulatedSite { R0 = 1.45 } : Endemic;
        var data = site.Data(new(1));
        var gaps = data with
        {
            Cases = new(
                data.Cases.First,
                [.. data.Cases.Counts.Select((count, month) => month is >= 48 and < 66 ? null : count)]
            ),
        };

        var result = Calibrator.Run(
            gaps,
            site.Parameters,
            isIntroduced ? SimulatedSite.First.FirstDay : null,
            new(1),
            1
        );

        Assert.Equal((54, 72), (result.Fit!.Months, result.Fit.Curve.Count));
        Assert.False(result.Fit.IsPoor);
        Close.To(site.R0, result.R0.Value, 0.025);
    }

    [Fact]
    public void Years_without_cases_keep_the_R0_of_earlier_history()
    {
        var site = Endemic with { R0 = 1.5 };
        var data = site.Data(new(1));

        var result = Run(
            data with
            {
                Cases = new(data.Cases.First, [.. data.Cases.Counts, .. Enumerable.Repeat<int?>(0, 72)]),
            },
            site.Parameters
        );

        Close.To(1.2 * Math.Pow(1.5 / 1.2, 0.8), result.R0.Value, 0.015);
        Assert.Contains("calibrate.fromEarlierYears", Keys(result));
        Assert.Contains(result.Warnings, warning => warning.Values is [{ Text: "2021–2026" }]);
    }

    [Fact]
    public void A_tight_prior_holds_R0_and_the_result_says_that_the_data_add_little()
    {
        var data = (Endemic with { R0 = 0.8, ReportedShare = 0.1 }).Data(new(1));
        var result = Run(
            data,
            new()
            {
                Dogs = Endemic.Dogs,
                R0PriorMedian = 0.9,
                R0PriorLogSd = 0.02,
            }
        );

        Close.To(0.9, result.R0.Value, 0.02);
        Assert.Contains("calibrate.addsLittle", Keys(result));
        Assert.Contains("calibrate.belowOne", Keys(result));
    }

    [Fact]
    public void An_outbreak_faster_than_any_R0_lies_on_the_bound()
    {
        var result = Calibrator.Run(
            Counts(400, 9000, 9000),
            new() { Dogs = 1e7, IncubationDays = 200 },
            SimulatedSite.First.FirstDay,
            new(1),
            1
        );
        Assert.Contains("calibrate.onBound", Keys(result));
    }

    [Fact]
    public void Set_values_are_fixed_and_leave_one_draw()
    {
        var result = Run(
            EndemicData,
            Endemic.Parameters with
            {
                R0 = 1.2,
                ImportsPerYear = 20,
                LifeDays = 900,
                SurvivalDays = 3,
            }
        );

        Assert.Equal(new(1.2, 1.2, 1.2, ParameterSource.Fixed), result.R0);
        Close.To(Endemic.TransmissionRate, result.TransmissionRate.Low, 1e-12);
        Assert.Equal(
            (result.TransmissionRate.Low, ParameterSource.Fixed),
            (result.TransmissionRate.High, result.TransmissionRate.Source)
        );
        Assert.Equal(20, Assert.Single(result.Draws).ImportsPerYear);
    }

    [Fact]
    public void A_set_R0_that_cannot_sustain_the_cases_is_a_poor_fit() =>
        Assert.Contains(
            "calibrate.poorFitOfFixed",
            Keys(
                Run(
                    Counts([.. Enumerable.Repeat<int?>(4, 48)]),
                    new()
                    {
                        Dogs = 1e5,
                        R0 = 0.1,
                        ImportsPerYear = 0,
                    }
                )
            )
        );

    [Fact]
    public void The_scenarios_start_from_an_outbreak_in_the_last_months_and_not_from_the_earlier_years()
    {
        var result = Run(
            Counts([.. Enumerable.Range(0, 45).Select(month => month % 9 == 0 ? 1 : 0), 6, 15, 20]),
            new() { Dogs = 1e5, ReportedShare = 0.5 }
        );

        // 20 reported cases a month are 40 rabid dogs, each of which incubated for 22.3 days.
        Close.To(40 * 22.3 / 30.4375, result.Draws.Average(draw => draw.E), 0.35);
    }

    [Theory]
    [InlineData(24)]
    [InlineData(2)]
    public void Late_reports_are_not_read_as_a_fall_in_rabies(int months)
    {
        var data = Counts([.. Enumerable.Repeat<int?>(100, months - 1), 10]);
        var late = new Completeness(DelayEvidence.ReportDates, [new(data.Month, 0.1)], false);

        var result = Calibrator.Run(data, new() { Dogs = 1e6, ReportedShare = 0.5 }, null, new(1), 1, late);

        Close.To(200 * 22.3 / 30.4375, result.Draws.Average(draw => draw.E), 0.05);
    }

    [Fact]
    public void More_imports_than_dogs_are_ignored_with_a_warning()
    {
        var result = Run(Counts(1, 0), new() { Dogs = 50, ImportsPerYear = 1e6 });

        Assert.Equal(
            ("calibrate.tooManyImports", ParameterSource.Default),
            (Keys(result)[0], result.ImportsPerYear!.Source)
        );
        Assert.All(result.Draws, draw => Assert.InRange(draw.ImportsPerYear, 0, 50));
    }

    [Fact]
    public void Three_months_leave_R0_at_its_prior_and_say_so()
    {
        var result = Run(Counts(9, 4, 1), new() { Dogs = 5000 });

        Assert.Equal((1.2, ParameterSource.Default, null), (result.R0.Value, result.R0.Source, result.Fit));
        Assert.Equal("calibrate.tooFewCases", Keys(result)[0]);
    }

    [Theory]
    [InlineData(90, "calibrate.surveyHigher")]
    [InlineData(5, "calibrate.surveyLower")]
    [InlineData(55, null)]
    public void A_survey_far_from_the_modelled_immunity_is_named(int vaccinated, string? key)
    {
        var result = Run(
            EndemicData with
            {
                Cases = Counts(new int?[24]).Cases,
                Survey =
                [
                    new()
                    {
                        Date = new(2016, 9, 20),
                        Dogs = 100,
                        Vaccinated = vaccinated,
                    },
                ],
            },
            Endemic.Parameters
        );
        Assert.Equal(
            key,
            Keys(result).SingleOrDefault(found => found.StartsWith("calibrate.survey", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void The_effective_number_and_the_survey_stand_beside_the_immune_share()
    {
        SurveyRecord[] survey =
        [
            new()
            {
                Date = new(2016, 9, 20),
                Dogs = 7,
                Vaccinated = 3,
            },
            new()
            {
                Date = new(2016, 9, 21),
                Dogs = 3,
                Vaccinated = 0,
            },
        ];
        var result = Run(
            EndemicData with
            {
                Survey = survey,
            },
            Endemic.Parameters with
            {
                R0 = 1.2,
                ImportsPerYear = 20,
            }
        );

        var september = result.Immunity[20];
        Assert.Equal(1.2 * (1 - september.ImmuneShare), result.EffectiveReproduction[20].Estimate.Value);
        var found = Assert.Single(result.SurveyImmunity);
        Assert.Equal((september.Month, 10, 0.3), (found.Month, found.Dogs, found.Share.Value));
        Close.To(september.ImmuneShare, found.ModelledShare!.Value, 1e-12);
        Assert.Equal(6, result.Pulses.Count);
        Assert.All(result.VaccinationYears, year => Assert.Equal((40_000L, 0.4), (year.Doses, year.Coverage)));
    }

    [Fact]
    public void Threads_do_not_change_a_byte_and_the_result_survives_json()
    {
        var site = Endemic with { Months = 24 };
        var one = JsonSerializer.Serialize(site.Calibrate(new(5), threads: 1));

        Assert.Equal(one, JsonSerializer.Serialize(site.Calibrate(new(5), threads: 3)));
        Assert.Equal(one, JsonSerializer.Serialize(JsonSerializer.Deserialize<CalibrationResult>(one)));
    }

    // The test runs itself again in processes whose vectors have other widths, and hands them its own answer.
    [Fact]
    public void The_width_of_a_vector_does_not_change_a_byte()
    {
        const string Expected = "RABIES_TEST_DIGEST";
        var result = (Endemic with { Months = 24 }).Calibrate(new(5));
        var digest = Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(result)));
        if (Environment.GetEnvironmentVariable(Expected) is { } expected)
        {
            Assert.Equal(expected, digest);
            return;
        }

        Assert.All(["128", "512"], bits =>
        {
            var method = $"{GetType().FullName}.{nameof(The_width_of_a_vector_does_not_change_a_byte)}";
            using var process = Process.Start(
                new ProcessStartInfo("dotnet", [GetType().Assembly.Location, "-method", method])
                {
                    Environment = { [Expected] = digest, ["DOTNET_MaxVectorTBitWidth"] = bits },
                    RedirectStandardOutput = true,
                }
            )!;
            Assert.Contains(
                "Total: 1, Errors: 0, Failed: 0",
                process.StandardOutput.ReadToEnd(),
                StringComparison.Ordinal
            );
        });
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(3, true)]
    [InlineData(100, true)]
    [InlineData(100, false)]
    public void With_no_cases_R0_stays_at_its_prior(int zeros, bool isIntroduced)
    {
        var data = Counts([null, .. Enumerable.Repeat<int?>(0, zeros)]);
        var result = Calibrator.Run(
            data,
            new() { Dogs = 5000 },
            isIntroduced ? SimulatedSite.First.FirstDay : null,
            new(1),
            1
        );

        Assert.Equal((1.2, ParameterSource.Default), (result.R0.Value, result.R0.Source));
        Assert.Equal(zeros == 0 ? 0 : 1000, result.Draws.Count);
        Assert.Equal(["calibrate.tooFewCases", "calibrate.noVaccinationRecord"], Keys(result));
    }

    [Fact]
    public void Odd_but_legal_sites_give_finite_results()
    {
        for (var trial = 0; trial < 20; trial++)
        {
            var (data, parameters, introduced) = OddSite.Draw(new Seed(4).For(trial).Stream());
            OddSite.IsSound(Calibrator.Run(data, parameters, introduced, new(1), 1), $"site {trial}, {parameters}");
        }
    }

    private static SiteData Counts(params int?[] counts) => new() { Cases = new(SimulatedSite.First, counts) };

    private static CalibrationResult Run(SiteData data, SiteParameters parameters) =>
        Calibrator.Run(data, parameters, null, new Seed(1), 1);

    private static string[] Keys(CalibrationResult result) => [.. result.Warnings.Select(warning => warning.Key)];
}

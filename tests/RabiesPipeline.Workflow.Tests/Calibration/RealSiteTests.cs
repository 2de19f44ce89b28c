using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Workflow.Settings;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Tests.Calibration;

public class RealSiteTests
{
    [Fact]
    public void Serengeti_gives_the_figures_of_its_records()
    {
        var site = Calibrated.Real("serengeti", "2022-12");
        var result = site.Result;

        Assert.Equal(3362, site.Data.Cases.Total);
        Assert.Equal(
            (2.675425, 647),
            (Math.Round(1 / result.RabiesDeathRate.Value, 6), result.RabiesDeathRate.Records)
        );
        Assert.Equal(
            (761.7121, 4495),
            (Math.Round(1 / result.BackgroundDeathRate.Value, 4), result.BackgroundDeathRate.Records)
        );
        Assert.Equal(279_739, result.VaccinationYears.Sum(year => year.Doses));
        Assert.Contains(result.Warnings.Single(warning => warning.Key == "calibrate.areaDosesCapped").Values, value =>
            value is { Name: "over", Count: 18 }
        );

        // Its last six years have 156 cases, where 2011 alone had 547.
        Assert.True(result.Fit!.AddsLittleToPrior);
        site.GivesNoReasonToVaccinateLess();
    }

    [Fact]
    public void Arequipa_gives_the_least_squares_R0_with_the_poor_fit_warning()
    {
        var result = Calibrated.Real("arequipa", "2020-02").Result;

        // From R's optimize over deSolve's lsoda.
        Close.To(1.443695, result.R0.Value, 1e-6);
        Close.To(512.505, result.Fit!.SumOfSquares, 1e-6);
        Assert.Equal(337, Math.Round(result.Fit.FlatSumOfSquares));
        Assert.Equal(["calibrate.poorFit", "calibrate.withChance"], result.Warnings.Select(warning => warning.Key));
    }

    [Theory]
    [InlineData("2010-03", "calibrate.tooFewCases")]
    [InlineData("2015-12", "calibrate.yearsWithoutRecord")]
    [InlineData("2016-10", "calibrate.yearsWithoutRecord")]
    [InlineData("2019-12", "calibrate.addsLittle")]
    public void Pemba_stays_plausible_when_it_is_new_or_quiet_or_reinfected(string month, string warning)
    {
        var site = Calibrated.Real("pemba", month);

        site.GivesNoReasonToVaccinateLess();
        Assert.Contains(warning, site.Result.Warnings.Select(found => found.Key));
    }

    [Fact]
    public void The_example_gives_back_the_life_span_and_survival_planted_in_it()
    {
        var site = new Calibrated(SiteSnapshot.OfExample());

        Assert.InRange(1 / 1100.0, site.Result.BackgroundDeathRate.Low, site.Result.BackgroundDeathRate.High);
        Close.To(3, 1 / site.Result.RabiesDeathRate.Value, 0.1);
        Assert.All(site.Result.SurveyImmunity, survey =>
            Close.To(survey.Share.Value, survey.ModelledShare!.Value, 0, 0.1)
        );
        site.GivesNoReasonToVaccinateLess();
    }

    private sealed class Calibrated(SiteSnapshot snapshot)
    {
        public SiteData Data => snapshot.Merged.Data;

        public CalibrationResult Result { get; } =
            Calibrator.Run(snapshot.Merged.Data, snapshot.Settings.Parameters, snapshot.Settings.Introduced, new(1), 1);

        private SiteSettings Settings => snapshot.Settings;

        public static Calibrated Real(string name, string month) =>
            new(
                SiteSnapshot.Of(
                    new Home(Folders.Repository).Load(Folders.Shared($"sites/{name}")),
                    DateTimeOffset.UtcNow,
                    Month.Parse(month)
                )
            );

        /// <summary>
        /// R₀ is in the range that field studies find, and a year with less vaccine raises cases, even if rabid dogs
        /// are removed as fast as ever.
        /// </summary>
        public void GivesNoReasonToVaccinateLess()
        {
            var scenarios = new ScenarioPlanner(
                [
                    new()
                    {
                        Name = "No vaccine",
                        Months = 12,
                        Coverage = 0,
                    },
                ],
                Settings.CampaignPlan,
                Result,
                Data
            ).Scenarios;
            var extra = OdeScenarios
                .Run(Result, scenarios, 1)
                .Result!.Paths.Last(path => path.Measure == ScenarioMeasure.ExtraReportedSoFar);

            Assert.InRange(Result.R0.Value, 1.02, 1.5);
            Assert.True(extra.Months[^1].Low > 0);
        }
    }
}

using RabiesPipeline.Models.Agents.Fitting;
using RabiesPipeline.Models.Agents.Projecting;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Agents;

/// <summary>What a reader must be told about a run of the agent model.</summary>
internal static class AgentStatements
{
    // Where a followed case comes to stand for more infections than this, the sample has lost from 2% to 23% of an
    // outbreak.
    private const double LargestAccurateWeight = 5;

    // The worst year in Serengeti had about 1% of dogs rabid, and in Pemba about 3%. A median beyond that is
    // extrapolation.
    private const double PlausibleIncidence = 0.03;
    private const double PlausibleRise = 5;
    private const int FewestFittedCases = 10;
    private const double PoorFit = 1.5;

    public static AgentAssumptions Assumptions(FittedSite site, Projection projection) =>
        new()
        {
            Dogs = SiteDogs(site),
            SimulatedDogs = site.Model.Landscape.Homes.Length,
            Replicates = projection.Replicates,
            BitesPerRabidDog = site.Model.BitesFor(site.Present.Fit.Mean.R0),
            ImportsPerYear = site.Present.Fit.Mean.ImportsPerYear,
            InfectedAtStart = site.Present.InitialInfection.Infected,
            Statements =
            [
                .. Placement(site),
                .. Behaviour(site.Model),
                .. Infection(site),
                .. Sampling(site, projection),
            ],
        };

    public static IEnumerable<Notice> Warnings(FittedSite site, Projection projection)
    {
        var inputs = site.Model.Inputs;
        var fit = site.Present.Fit;
        if (site.History.Seen(site.Present.First - Window.Months, Window.Months) == 0)
        {
            yield return new Notice("agents.staleCases").WithMonth(
                "month",
                inputs.Data.Cases.Months.Last(month => inputs.Data.Cases[month] is not null)
            );
        }

        if (inputs.Parameters.R0 is null && fit.Observed < FewestFittedCases)
        {
            yield return new("agents.fewCases");
        }
        else if (
            Math.Abs(Math.Log((fit.Fitted + FewestFittedCases) / (fit.Observed + FewestFittedCases)))
            > Math.Log(PoorFit)
        )
        {
            yield return new Notice("agents.poorFit")
                .WithCount("fitted", (long)Math.Round(fit.Fitted))
                .WithCount("observed", fit.Observed);
        }

        var placed = site.Model.Parts.Select(part => part.Area?.Name).ToHashSet();
        if (
            placed.Any(name => name is not null)
            && inputs.Data.Areas.Where(area => !placed.Contains(area.Name)).ToArray() is { Length: > 0 } left
        )
        {
            var names = string.Join(", ", left.Take(4).Select(area => area.Name)) + (left.Length > 4 ? ", …" : "");
            yield return new Notice("agents.areasLeftOut").WithCount("count", left.Length).WithText("list", names);
        }

        var share = WorstYear(run => run.Rabid) / SiteDogs(site);
        var cases = WorstYear(run => run.Reported);
        var most = inputs.Data.Cases.Months.Max(month => inputs.Data.Cases.Between(month - 11, month).Total);
        if (share > PlausibleIncidence)
        {
            yield return new Notice("agents.beyondExperience").WithShare("share", share);
        }
        else if (cases > PlausibleRise * (most + FewestFittedCases))
        {
            yield return new Notice("agents.beyondRecord").WithNumber("cases", Rounded(cases)).WithCount("most", most);
        }

        // The median run's worst year, in the worst scenario.
        double WorstYear(Func<RunOutcome, double[]> months) =>
            projection
                .Runs.Take(inputs.Scenarios.Count)
                .Max(runs =>
                    Comparisons.Range(runs.Select(run => months(run).Chunk(12).Max(year => year.Sum()))).Value
                );
    }

    // Two digits, and at most one decimal: these estimates are no more precise.
    private static double Rounded(double value) =>
        value < 10 ? Math.Round(value, 1) : MathNet.Numerics.Precision.Round(value, 1 - (int)Math.Log10(value));

    private static int SiteDogs(FittedSite site) => (int)Math.Round(site.Model.Parts.Sum(part => part.Dogs));

    private static IEnumerable<Notice> Placement(FittedSite site)
    {
        var parts = site.Model.Parts;
        var density = site.Model.Inputs.Settings.Density;
        var mapped = parts.Count(part => part.Shape is not null);
        var key =
            mapped > 0 ? "agents.onMap"
            : parts.Length > 1 ? "agents.onSquares"
            : "agents.onSquare";
        yield return new Notice(key).WithCount("dogs", SiteDogs(site)).WithNumber("density", density);
        if (mapped > 0 && mapped < parts.Length)
        {
            yield return new Notice("agents.someUnmapped").WithNumber("density", density);
        }

        if (parts.Count(part => part is { IsGuessed: true, Area: not null }) is > 0 and var guessed)
        {
            yield return new Notice("agents.dogsBySize").WithCount("count", guessed);
        }
    }

    private static IEnumerable<Notice> Behaviour(SiteModel model)
    {
        var shares = model.Shares;
        var inputs = model.Inputs;
        var key =
            shares.Surveyed == 0 ? "agents.roamingAssumed"
            : shares.StraysAssumed ? "agents.roamingOfOwned"
            : "agents.roamingSurveyed";
        yield return new Notice(key)
            .WithShare("confined", shares.Confined)
            .WithShare("stray", shares.Stray)
            .WithCount("dogs", shares.Surveyed);
        yield return new Notice(inputs.Risk?.Gamma is null ? "agents.riskPublished" : "agents.riskFitted").WithShare(
            "mean",
            AgentParameters.BiteRisk
        );
        if (inputs.Risk?.SeasonalFactors.Count > 0)
        {
            yield return new("agents.seasons");
        }

        yield return new Notice("agents.wariness").WithShare("share", inputs.Settings.WaryIncidence);
        yield return new("agents.densityAndConfinement");
    }

    private static IEnumerable<Notice> Sampling(FittedSite site, Projection projection)
    {
        if (site.Model.Landscape.Homes.Length < SiteDogs(site))
        {
            yield return new Notice("agents.sampleOfDogs")
                .WithCount("simulated", site.Model.Landscape.Homes.Length)
                .WithCount("dogs", SiteDogs(site));
        }

        if (
            projection.Runs.SelectMany(runs => runs).Average(run => run.LargestWeight > 1 ? 1.0 : 0)
            is > 0
                and var share
        )
        {
            var isSmall = projection.Runs.Any(runs =>
                Comparisons.Range(runs.Select(run => run.LargestWeight)).Value > LargestAccurateWeight
            );
            yield return new Notice(isSmall ? "agents.smallSampleOfCases" : "agents.sampleOfCases")
                .WithShare("share", share)
                .WithCount("most", site.Model.Inputs.Settings.MostFollowed);
        }
    }

    private static IEnumerable<Notice> Infection(FittedSite site)
    {
        var inputs = site.Model.Inputs;
        var fit = site.Present.Fit;
        yield return new Notice(
            inputs.Forecast is null ? "agents.startFromCases" : "agents.startFromForecast"
        ).WithNumber("infected", Rounded(site.Present.InitialInfection.Infected));
        yield return new Notice("agents.transmission")
            .WithNumber("r0", Rounded(fit.Mean.R0))
            .WithNumber("imports", Rounded(fit.Mean.ImportsPerYear));
        if (fit.Windows.Length > 0)
        {
            yield return new Notice("agents.replay")
                .WithMonth("since", fit.Windows[^1].InitialInfection.First)
                .WithCount("fitted", (long)Math.Round(fit.Fitted))
                .WithCount("observed", fit.Observed);
        }
    }
}

using RabiesPipeline.Models.Agents.Fitting;
using RabiesPipeline.Models.Agents.Projecting;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Agents;

/// <summary>What a reader must be told about a run of the agent model.</summary>
internal static class Disclosure
{
    // The worst year of Serengeti's 21 had about 1.1% of dogs rabid. A median far beyond that is extrapolation.
    private const double BelievableIncidence = 0.03;
    private const int FewestFittedCases = 10;
    private const double PoorFit = 1.5;

    public static AgentAssumptions Assumptions(FittedSite site, Projection projection) => new()
    {
        Dogs = SiteDogs(site),
        SimulatedDogs = projection.Model.Ground.Homes.Length,
        Replicates = projection.Replicates,
        BitesPerRabidDog = site.Model.BitesFor(site.Present.Fit.Mean.R0),
        ImportsPerYear = site.Present.Fit.Mean.ImportsPerYear,
        InfectedAtStart = site.Present.Outset.Infected,
        Statements = [.. Ground(site), .. Behaviour(site.Model), .. Infection(site)],
    };

    public static IEnumerable<Notice> Warnings(FittedSite site, Projection projection)
    {
        var (inputs, fit, simulated) = (site.Model.Inputs, site.Present.Fit, projection.Model.Ground.Homes.Length);
        if (simulated < SiteDogs(site))
        {
            yield return new Notice("agents.scaledDown").WithCount("simulated", simulated).WithCount("dogs", SiteDogs(site));
        }

        if (projection.Replicates < (inputs.Settings.Replicates ?? Projection.UsualReplicates))
        {
            yield return new Notice("agents.fewerRuns").WithCount("runs", projection.Replicates);
        }

        if (inputs.Parameters.R0 is null && fit.Observed < FewestFittedCases)
        {
            yield return new("agents.fewCases");
        }
        else if (Math.Abs(Math.Log((fit.Fitted + FewestFittedCases) / (fit.Observed + FewestFittedCases))) > Math.Log(PoorFit))
        {
            yield return new Notice("agents.poorFit").WithCount("fitted", (long)Math.Round(fit.Fitted)).WithCount("observed", fit.Observed);
        }

        var placed = site.Model.Territories.Select(territory => territory.Area?.Name).ToHashSet();
        if (placed.Any(name => name is not null) && inputs.Data.Areas.Where(area => !placed.Contains(area.Name)).ToArray() is { Length: > 0 } left)
        {
            var names = string.Join(", ", left.Take(4).Select(area => area.Name)) + (left.Length > 4 ? ", …" : "");
            yield return new Notice("agents.areasLeftOut").WithCount("count", left.Length).WithText("list", names);
        }

        var worst = projection.Runs.Take(inputs.Scenarios.Count)
            .Max(runs => Comparisons.Range(runs.Select(run => run.Rabid.Chunk(12).Max(year => year.Sum()))).Value) / SiteDogs(site);
        if (worst > BelievableIncidence)
        {
            yield return new Notice("agents.beyondExperience").WithShare("share", worst);
        }
    }

    private static int SiteDogs(FittedSite site) => (int)Math.Round(site.Model.Territories.Sum(territory => territory.Dogs));

    private static IEnumerable<Notice> Ground(FittedSite site)
    {
        var (territories, density) = (site.Model.Territories, site.Model.Inputs.Settings.Density);
        var mapped = territories.Count(territory => territory.Outline is not null);
        var key = mapped > 0 ? "agents.onMap" : territories.Length > 1 ? "agents.onSquares" : "agents.onSquare";
        yield return new Notice(key).WithCount("dogs", SiteDogs(site)).WithNumber("density", density);
        if (mapped > 0 && mapped < territories.Length)
        {
            yield return new Notice("agents.someUnmapped").WithNumber("density", density);
        }

        if (territories.Count(territory => territory is { IsGuessed: true, Area: not null }) is > 0 and var guessed)
        {
            yield return new Notice("agents.dogsBySize").WithCount("count", guessed);
        }
    }

    private static IEnumerable<Notice> Behaviour(SiteModel model)
    {
        var (shares, inputs) = (model.Shares, model.Inputs);
        var key = shares.Surveyed == 0 ? "agents.roamingAssumed" : shares.StraysAssumed ? "agents.roamingOfOwned" : "agents.roamingSurveyed";
        yield return new Notice(key).WithShare("confined", shares.Confined).WithShare("stray", shares.Stray).WithCount("dogs", shares.Surveyed);
        yield return new Notice(inputs.Risk?.Gamma is null ? "agents.riskPublished" : "agents.riskFitted").WithShare("mean", FieldValues.BiteRisk);
        if (inputs.Risk?.SeasonalFactors.Count > 0)
        {
            yield return new("agents.seasons");
        }

        if (inputs.Settings.WaryIncidence > 0)
        {
            yield return new Notice("agents.wariness").WithShare("share", inputs.Settings.WaryIncidence);
        }

        yield return new("agents.densityAndConfinement");
    }

    private static IEnumerable<Notice> Infection(FittedSite site)
    {
        var (inputs, fit) = (site.Model.Inputs, site.Present.Fit);
        yield return new Notice(inputs.Forecast is null ? "agents.startFromCases" : "agents.startFromForecast")
            .WithNumber("infected", Math.Round(site.Present.Outset.Infected, 1));
        yield return new Notice("agents.transmission").WithNumber("r0", fit.Mean.R0).WithNumber("imports", fit.Mean.ImportsPerYear);
        if (fit.Windows.Length > 0)
        {
            yield return new Notice("agents.replay").WithMonth("since", fit.Windows[^1].Outset.First)
                .WithCount("fitted", (long)Math.Round(fit.Fitted)).WithCount("observed", fit.Observed);
        }
    }
}

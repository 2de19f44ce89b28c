namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// People who have lately seen rabies tie up their dogs and stop rabid ones sooner. Without this, any chain with R
/// above 1 spreads through the whole population, which real dog rabies does not do.
/// </summary>
internal sealed class LocalResponse(Neighbourhoods neighbourhoods, double halvingIncidence, double dogsPerHome)
{
    // Each case is held as exp(day / AgentParameters.ResponseDays), so that the sums need no daily update.
    private readonly double[] recentCases = new double[neighbourhoods.Homes.Length];

    /// <summary>Adds cases that came before the run, with the weight that they have on its first day.</summary>
    public void AddEarlierCases(Patch home, double cases) => recentCases[neighbourhoods.Of(home)] += cases;

    /// <summary>
    /// Adds a new rabid dog. Returns the factor on its biting rate, 1 / (1 + x / halving incidence), where x is the
    /// recent yearly incidence around its home.
    /// </summary>
    public double AddCase(Patch home, int day, double weight)
    {
        // A case that stands for several is compared with as many neighbourhoods. In one alone, its own chain would
        // give too high an incidence.
        var place = neighbourhoods.Of(home);
        var span = (int)Math.Clamp(Math.Round(weight / dogsPerHome), 1, recentCases.Length);
        var first = Math.Min(place / span * span, recentCases.Length - span);
        var now = Math.Exp(day / AgentParameters.ResponseDays);
        var cases = 0.0;
        var homes = 0;
        for (var i = first; i < first + span; i++)
        {
            cases += recentCases[i];
            homes += neighbourhoods.Homes[i];
        }

        recentCases[place] += weight * now;
        return 1
            / (1 + (cases / now * 365.25 / (AgentParameters.ResponseDays * homes * dogsPerHome * halvingIncidence)));
    }
}

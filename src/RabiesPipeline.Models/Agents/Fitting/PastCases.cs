using RabiesPipeline.Models.Agents.Placing;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Agents.Fitting;

/// <summary>
/// What the cases before any month say about it. No answer uses that month or a later one, so the past can be forecast
/// fairly.
/// </summary>
internal sealed class PastCases(AgentInputs inputs, IReadOnlyList<SitePart> parts)
{
    private readonly double[] dogs = [.. parts.Select(part => part.Dogs)];
    private readonly Dictionary<Month, (double[] Means, double UnplacedShare)> areas =
        parts.Count < 2
            ? []
            : AreaFilter
                .Run(new(inputs.Data, inputs.Completeness))
                .ToDictionary(state => state.Month, state => (state.Means(1), state.UnplacedShare));

    /// <summary>The share of a month's cases that should be in the data: 0 for a month not reported.</summary>
    public double Seen(Month month) => inputs.Data.Cases[month] is null ? 0 : inputs.Completeness.ShareOf(month);

    /// <summary>The same, summed over so many months.</summary>
    public double Seen(Month first, int months) => Month.Range(first, first + (months - 1)).Sum(Seen);

    /// <summary>
    /// Rabid dogs a year, reported or not, over so many months before this one. 0 if none of them was reported.
    /// </summary>
    public double YearlyRabid(Month month, int months) =>
        Seen(month - months, months) is > 0 and var seen
            ? 12 * inputs.Data.Cases.Between(month - months, month - 1).Total / (seen * inputs.ReportedShare)
            : 0;

    /// <summary>
    /// The start of the month after the run month, with the forecast's number of infected dogs if there is one.
    /// </summary>
    public InitialInfection Now()
    {
        var state = Before(inputs.Data.Month + 1);
        if (inputs.InfectedNow is not var (exposed, rabid))
        {
            return state;
        }

        // Pearson and Tukey's mean and standard deviation from the 5%, 50% and 95% points.
        var low = exposed.Low + rabid.Low;
        var high = exposed.High + rabid.High;
        var mean = (0.63 * (exposed.Value + rabid.Value)) + (0.185 * (low + high));
        var deviation = (high - low) / 3.25;
        var beyondPoisson = (deviation * deviation) - mean;
        return state with
        {
            Infected = mean,
            Shape = beyondPoisson > 0 ? Math.Clamp(mean * mean / beyondPoisson, AgentParameters.UnseenCases, 100) : 100,
        };
    }

    public InitialInfection Before(Month month)
    {
        var seen = inputs.Data.Cases.Months.Where(earlier => earlier < month && Seen(earlier) > 0).ToArray();
        var cases =
            AgentParameters.UnseenCases
            + seen.Sum(earlier =>
                Decay(earlier, seen[^1], AgentParameters.LevelDecayMonths) * inputs.Data.Cases[earlier]!.Value
            );
        var months = Math.Max(
            1,
            seen.Sum(earlier => Decay(earlier, seen[^1], AgentParameters.LevelDecayMonths) * Seen(earlier))
        );
        var daysInfected = (1 / inputs.Calibration.OnsetRate.Value) + (1 / inputs.Calibration.RabiesDeathRate.Value);
        var infected = cases / months / inputs.ReportedShare * daysInfected / Month.MeanDays;

        var imports = Blend(CasesByPart(month, AgentParameters.ImportDecayMonths), dogs, SpatialPersistence(month));
        return new(
            month,
            infected,
            Math.Min(cases, AgentParameters.LargestStartShape),
            Places(month, imports),
            imports
        );
    }

    // The infected dogs of the named areas are shared as the forecast by area shares the month's cases. Those whose
    // cases would name no area are placed as imports are.
    private double[] Places(Month month, double[] imports)
    {
        if (!areas.TryGetValue(month - 1, out var state))
        {
            return imports;
        }

        var byName = inputs.Data.Areas.Zip(state.Means).ToDictionary(area => area.First.Name, area => area.Second);
        double?[] means = [.. parts.Select(part => part.Area is { } area ? byName[area.Name] : (double?)null)];
        var inAreas = imports.Where((_, part) => means[part] is not null).Sum();
        var total = means.Sum() ?? 0;
        return
        [
            .. imports.Zip(means, (share, mean) =>
                mean is null || total == 0
                    ? share
                    : double.Lerp(inAreas * mean.Value / total, share, state.UnplacedShare)
            ),
        ];
    }

    private static double Decay(Month month, Month latest, double decayMonths) =>
        Math.Exp((month - latest) / decayMonths);

    // A mixture of two sets of shares. The cases get at most the given weight, and less while they are few.
    private static double[] Blend(double[] cases, double[] background, double mostByCases)
    {
        var perCase = mostByCases / (cases.Sum() + 1);
        var total = background.Sum();
        var rest = 1 - (perCase * cases.Sum());
        return [.. cases.Zip(background, (count, weight) => (perCase * count) + (rest * weight / total))];
    }

    // In some sites rabies stays in the same areas for years, and in others it moves. Persistence is the share of cases
    // that occur where earlier ones did. This is its posterior mean, from a flat prior and how well each value
    // predicted the areas of the cases of the four years before. A cluster counts as one case.
    private double SpatialPersistence(Month before)
    {
        var halfYears = Enumerable
            .Range(1, TransmissionFit.MostWindows)
            .Select(back => before - (back * Window.Months))
            .Select(first =>
                (
                    Earlier: CasesByPart(first, AgentParameters.ImportDecayMonths),
                    Cases: parts
                        .Select(part => part.Area?.Cases.Between(first, first + (Window.Months - 1)).Total ?? 0)
                        .ToArray()
                )
            )
            .ToArray();
        var persistences = Enumerable.Range(0, 10).Select(i => 0.05 + (i / 10.0)).ToArray();
        var logs = Array.ConvertAll(persistences, persistence =>
            halfYears.Sum(each =>
                Blend(each.Earlier, dogs, persistence).Zip(each.Cases, (share, cases) => cases * Math.Log(share)).Sum()
            ) / Window.Clustering(inputs.ReportedShare)
        );
        var weights = Array.ConvertAll(logs, log => Math.Exp(log - logs.Max()));
        return persistences.Zip(weights, (persistence, weight) => persistence * weight).Sum() / weights.Sum();
    }

    private double[] CasesByPart(Month before, double decayMonths)
    {
        var decays = Month
            .Range(inputs.Data.Cases.First, before - 1)
            .Select(month => (Month: month, Weight: Decay(month, before - 1, decayMonths)))
            .ToArray();
        return
        [
            .. parts.Select(part =>
                part.Area is { } area ? decays.Sum(decay => decay.Weight * (area.Cases[decay.Month] ?? 0)) : 0
            ),
        ];
    }
}

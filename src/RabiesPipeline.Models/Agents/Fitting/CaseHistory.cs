using RabiesPipeline.Models.Agents.Placing;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Agents.Fitting;

/// <summary>
/// What the cases before any month say about it. No answer uses that month or a later one, so the past can be forecast
/// fairly.
/// </summary>
internal sealed class CaseHistory(AgentInputs inputs, IReadOnlyList<Territory> territories)
{
    // The months over which a case's weight falls by a factor e: as a sign of how much infection there is, of where it
    // is, and of where rabies keeps coming back.
    private const double LevelMemory = 3;
    private const double PlaceMemory = 4;
    private const double HauntMemory = 60;

    // Cases come in clusters, so even many of them leave the number infected uncertain by about a third.
    private const double SurestShape = 8;
    private const double UnseenCases = 0.25;

    private readonly double[] dogs = [.. territories.Select(territory => territory.Dogs)];

    /// <summary>The share of a month's cases that should be in the data: 0 for a month not reported.</summary>
    public double Seen(Month month) =>
        inputs.Data.Cases[month] is null ? 0 : inputs.Forecast?.Completeness.ShareOf(month) ?? 1;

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
    public Outset Now()
    {
        var outset = Before(inputs.Data.Month + 1);
        if (inputs.Forecast is not { ExposedNow: var exposed, RabidNow: var rabid })
        {
            return outset;
        }

        // Pearson and Tukey's mean and standard deviation from the 5%, 50% and 95% points.
        var low = exposed.Low + rabid.Low;
        var high = exposed.High + rabid.High;
        var mean = (0.63 * (exposed.Value + rabid.Value)) + (0.185 * (low + high));
        var deviation = (high - low) / 3.25;
        var beyondPoisson = (deviation * deviation) - mean;
        return outset with
        {
            Infected = mean,
            Shape = beyondPoisson > 0 ? Math.Clamp(mean * mean / beyondPoisson, UnseenCases, 100) : 100,
        };
    }

    public Outset Before(Month month)
    {
        var seen = inputs.Data.Cases.Months.Where(earlier => earlier < month && Seen(earlier) > 0).ToArray();
        var cases =
            UnseenCases + seen.Sum(earlier => Fade(earlier, seen[^1], LevelMemory) * inputs.Data.Cases[earlier]!.Value);
        var months = Math.Max(1, seen.Sum(earlier => Fade(earlier, seen[^1], LevelMemory) * Seen(earlier)));
        var daysInfected = (1 / inputs.Calibration.OnsetRate.Value) + (1 / inputs.Calibration.RabiesDeathRate.Value);
        var infected = cases / months / inputs.ReportedShare * daysInfected / Month.MeanDays;

        var imports = Blend(CasesByTerritory(month, HauntMemory), dogs, TrustInHaunts(month));
        return new(
            month,
            infected,
            Math.Min(cases, SurestShape),
            Blend(CasesByTerritory(month, PlaceMemory), imports, 0.75),
            imports
        );
    }

    private static double Fade(Month month, Month latest, double memory) => Math.Exp((month - latest) / memory);

    // Shares that follow the cases by at most the given trust, and by less while the cases are few.
    private static double[] Blend(double[] cases, double[] background, double trust)
    {
        var perCase = trust / (cases.Sum() + 1);
        var total = background.Sum();
        var rest = 1 - (perCase * cases.Sum());
        return [.. cases.Zip(background, (count, weight) => (perCase * count) + (rest * weight / total))];
    }

    // In some sites rabies keeps to the same areas for years, and in others it wanders. This is the posterior mean of
    // the trust, from a flat prior and how well each value placed the cases of the four years before. A cluster counts
    // as one case.
    private double TrustInHaunts(Month before)
    {
        var halfYears = Enumerable
            .Range(1, TransmissionFit.MostWindows)
            .Select(back => before - (back * Window.Months))
            .Select(first =>
                (
                    Earlier: CasesByTerritory(first, HauntMemory),
                    Cases: territories
                        .Select(territory =>
                            territory.Area?.Cases.Between(first, first + (Window.Months - 1)).Total ?? 0
                        )
                        .ToArray()
                )
            )
            .ToArray();
        var trusts = Enumerable.Range(0, 10).Select(i => 0.05 + (i / 10.0)).ToArray();
        var logs = Array.ConvertAll(trusts, trust =>
            halfYears.Sum(each =>
                Blend(each.Earlier, dogs, trust).Zip(each.Cases, (share, cases) => cases * Math.Log(share)).Sum()
            ) / Window.Clustering(inputs.ReportedShare)
        );
        var weights = Array.ConvertAll(logs, log => Math.Exp(log - logs.Max()));
        return trusts.Zip(weights, (trust, weight) => trust * weight).Sum() / weights.Sum();
    }

    private double[] CasesByTerritory(Month before, double memory)
    {
        var fades = Month
            .Range(inputs.Data.Cases.First, before - 1)
            .Select(month => (Month: month, Weight: Fade(month, before - 1, memory)))
            .ToArray();
        return
        [
            .. territories.Select(territory =>
                territory.Area is { } area ? fades.Sum(fade => fade.Weight * (area.Cases[fade.Month] ?? 0)) : 0
            ),
        ];
    }
}

using RabiesPipeline.Models.Agents.Placing;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Agents.Fitting;

/// <summary>What the cases before any month say about it. No answer uses that month or a later one, so the past can be forecast fairly.</summary>
internal sealed class CaseHistory(AgentInputs inputs, IReadOnlyList<Territory> territories)
{
    // The months over which a case's weight falls by a factor e: as a sign of how much infection there is, of where it is,
    // and of where rabies keeps coming back.
    private const double LevelMemory = 3;
    private const double PlaceMemory = 4;
    private const double HauntMemory = 60;

    // Cases come in clusters, so even many of them leave the number infected uncertain by about a third.
    private const double SurestShape = 8;
    private const double UnseenCases = 0.25;

    /// <summary>The share of a month's cases that should be in the data: 0 for a month not reported.</summary>
    public double Seen(Month month) => inputs.Data.Cases[month] is null ? 0 : inputs.Forecast?.Completeness.ShareOf(month) ?? 1;

    /// <summary>The same, summed over so many months.</summary>
    public double Seen(Month first, int months) => Month.Range(first, first + (months - 1)).Sum(Seen);

    /// <summary>Rabid dogs a year, reported or not, over so many months before this one. 0 if none of them was reported.</summary>
    public double YearlyRabid(Month month, int months) => Seen(month - months, months) is > 0 and var seen
        ? 12 * inputs.Data.Cases.Between(month - months, month - 1).Total / (seen * inputs.ReportedShare)
        : 0;

    /// <summary>The start of the month after the run month, with the forecast's number of infected dogs if there is one.</summary>
    public Outset Now()
    {
        var outset = Before(inputs.Data.Month + 1);
        if (inputs.Forecast is not { ExposedNow: var exposed, RabidNow: var rabid })
        {
            return outset;
        }

        // Pearson and Tukey's mean and standard deviation from the 5%, 50% and 95% points.
        var (low, high) = (exposed.Low + rabid.Low, exposed.High + rabid.High);
        var (mean, deviation) = ((0.63 * (exposed.Value + rabid.Value)) + (0.185 * (low + high)), (high - low) / 3.25);
        var beyondPoisson = (deviation * deviation) - mean;
        return outset with { Infected = mean, Shape = beyondPoisson > 0 ? Math.Clamp(mean * mean / beyondPoisson, UnseenCases, 100) : 100 };
    }

    public Outset Before(Month month)
    {
        var seen = inputs.Data.Cases.Months.Where(earlier => earlier < month && Seen(earlier) > 0).ToArray();
        var cases = UnseenCases + seen.Sum(earlier => Fade(earlier, seen[^1], LevelMemory) * inputs.Data.Cases[earlier]!.Value);
        var months = Math.Max(1, seen.Sum(earlier => Fade(earlier, seen[^1], LevelMemory) * Seen(earlier)));
        var daysInfected = (1 / inputs.Calibration.OnsetRate.Value) + (1 / inputs.Calibration.RabiesDeathRate.Value);
        var infected = cases / months / inputs.ReportedShare * daysInfected / Month.MeanDays;

        var imports = Blend(CasesByTerritory(month, HauntMemory), [.. territories.Select(territory => territory.Dogs)], 0.5);
        return new(month, infected, Math.Min(cases, SurestShape), Blend(CasesByTerritory(month, PlaceMemory), imports, 0.75), imports);
    }

    private static double Fade(Month month, Month latest, double memory) => Math.Exp((month - latest) / memory);

    // Shares that follow the cases by at most the given trust, and by less while the cases are few.
    private static double[] Blend(double[] cases, double[] background, double trust)
    {
        var (perCase, total) = (trust / (cases.Sum() + 1), background.Sum());
        var rest = 1 - (perCase * cases.Sum());
        return [.. cases.Zip(background, (count, weight) => (perCase * count) + (rest * weight / total))];
    }

    private double[] CasesByTerritory(Month before, double memory)
    {
        var fades = Month.Range(inputs.Data.Cases.First, before - 1).Select(month => (Month: month, Weight: Fade(month, before - 1, memory))).ToArray();
        return [.. territories.Select(territory => territory.Area is { } area ? fades.Sum(fade => fade.Weight * (area.Cases[fade.Month] ?? 0)) : 0)];
    }
}

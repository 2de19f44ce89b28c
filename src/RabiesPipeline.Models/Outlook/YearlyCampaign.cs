using RabiesPipeline.Models.LongTerm;

namespace RabiesPipeline.Models.Outlook;

/// <summary>
/// Converts between the coverage c of one campaign a year and the long-term model's steady rate k, so that both cut R₀
/// by the same factor. The usual k = −ln(1 − c) overstates the effect of campaigns: immunity wanes between them, and
/// they do not save exposed dogs.
/// </summary>
internal static class YearlyCampaign
{
    public static double RateOf(this in SeirParameters p, double coverage)
    {
        // With w = λ + m, the immune share just after each campaign settles at c / (1 − (1 − c)e⁻ʷ), and then decays
        // for a year.
        var (kept, meanKept) = Waning(p);
        var meanImmune = meanKept * coverage / (1 - ((1 - coverage) * kept));
        return p.RateThatDividesR0By(1 / (1 - meanImmune));
    }

    /// <summary>1 where even a campaign that reaches every dog falls short of the rate.</summary>
    public static double CoverageOf(this in SeirParameters p, double rate)
    {
        var (kept, meanKept) = Waning(p);
        var factor = (1 + (rate / p.ImmuneExitRate())) * (1 + (rate / (p.NaturalDeathRate + p.OnsetRate)));
        var immuneAfter = (1 - (1 / factor)) / meanKept;
        return immuneAfter >= 1 ? 1 : immuneAfter * (1 - kept) / (1 - (immuneAfter * kept));
    }

    /// <summary>The share of immune dogs left after a year, and its mean over that year.</summary>
    private static (double Kept, double MeanKept) Waning(in SeirParameters p)
    {
        var kept = Math.Exp(-p.ImmuneExitRate());
        return (kept, (1 - kept) / p.ImmuneExitRate());
    }
}

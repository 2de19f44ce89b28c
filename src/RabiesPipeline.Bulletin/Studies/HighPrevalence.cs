using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Models.Scenarios;

namespace RabiesPipeline.Bulletin.Studies;

/// <summary>
/// The caution that a study prints when its model infects more dogs at once than real rabies ever does.
/// </summary>
internal static class HighPrevalence
{
    public static double Prevalence(this SeirState dogs) =>
        dogs.Total > 0 ? (dogs.Exposed + dogs.Rabid) / dogs.Total : 0;

    public static IEnumerable<Block> Caution(IEnumerable<double> prevalences, Phrasebook book) =>
        prevalences.Max() is > OdeScenarios.PrevalenceLimit and var peak
            ? [new Callout(book.Say("study.overrun", ("share", book.Share(peak))), Tone.Caution)]
            : [];
}

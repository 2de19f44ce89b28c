using System.ComponentModel;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Studies;
using RabiesPipeline.Models.Agents.Lattice;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Workflow.Studies;

/// <summary>Vaccination, castration and impounding among dogs on a lattice (Lachica and others).</summary>
internal sealed record AgentStudy : Study
{
    [Description(
        "The experiment's values. Those left out are the published ones, or our choice where the poster gives none."
    )]
    public LatticeSettings Lattice { get; init; } = new();

    public override StudyReport Run(Phrasebook book, int threads) =>
        new LatticeReport(
            Lattice,
            LatticeExperiment.Run(Lattice, new Seed(unchecked((ulong)Seed)), threads),
            book
        ).Write();
}

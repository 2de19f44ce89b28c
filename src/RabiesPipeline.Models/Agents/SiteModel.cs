using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Agents.Fitting;
using RabiesPipeline.Models.Agents.Placing;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents;

/// <summary>A site as the engine sees it.</summary>
internal sealed class SiteModel
{
    // Bounds the memory of the landscape, at about 100 MB.
    private const double MostHomes = 2_000_000;

    private readonly Biology biology;

    public SiteModel(AgentInputs inputs, double dogs, Seed seed)
    {
        Inputs = inputs;
        Parts = SitePart.Divide(inputs.Data, dogs, inputs.Calibration.DogEstimate);
        Shares = RoamingShares.Of(inputs.Data.Survey, inputs.Settings);
        Landscape = SiteLandscape.Build(Parts, (int)Math.Min(dogs, MostHomes), inputs.Settings.Density, Shares, seed);
        DogsPerHome = dogs / Landscape.Homes.Length;
        var rates = inputs.Calibration;
        biology = new()
        {
            Incubation = AgentParameters.Incubation with { Mean = 1 / rates.OnsetRate.Value },
            Illness = AgentParameters.Illness with { Mean = 1 / rates.RabiesDeathRate.Value },
            BitesPerDay = 0,
            BiteRateShape = AgentParameters.BiteRateShape,
            Run = AgentParameters.RunMetres,
            Sight = AgentParameters.SightMetres,
            Reach = AgentParameters.ReachMetres,

            // The fit's own mean is the share of tested dogs that were positive, which says nothing of a bite.
            Risk = new(AgentParameters.BiteRisk, inputs.Risk?.Gamma?.Shape ?? AgentParameters.DavaoRisk.Shape),
            DeathRate = rates.BackgroundDeathRate.Value,
            ImmunityDays = 1 / rates.ImmunityLossRate.Value,
            HalvingIncidence = inputs.Settings.WaryIncidence,
        };
    }

    public AgentInputs Inputs { get; }

    /// <summary>In the order of the landscape's zones.</summary>
    public SitePart[] Parts { get; }

    public RoamingShares Shares { get; }

    public Landscape Landscape { get; }

    /// <inheritdoc cref="RunPlan.DogsPerHome"/>
    public double DogsPerHome { get; }

    /// <summary>
    /// The mean bites of a rabid dog at large that give this R₀. A confined one hardly meets another dog.
    /// </summary>
    public double BitesFor(double r0) => r0 / (AgentParameters.BiteRisk * (1 - Shares.Confined));

    /// <summary>
    /// Each area's own past campaigns, or the site's where it has none on record, followed by the same pulses
    /// everywhere.
    /// </summary>
    public Programme Vaccinating(IReadOnlyList<Pulse> planned)
    {
        var byArea = Inputs.Calibration.AreaPulses.ToDictionary(area => area.Area, area => area.Pulses);
        var wholeSite = new VaccinationSchedule(Inputs.Calibration.Pulses.Concat(planned));
        return new([
            .. Parts.Select(part =>
                part.Area is { } area && byArea.TryGetValue(area.Name, out var own)
                    ? new(own.Concat(planned))
                    : wholeSite
            ),
        ]);
    }

    /// <summary>Normal months, with the site's seasons and reporting.</summary>
    public Period[] Months(Month first, int count) =>
        [
            .. Month
                .Range(first, first + (count - 1))
                .Select(month => new Period(month.Days)
                {
                    RiskFactor = Inputs.Risk?.SeasonalFactors is { Count: 12 } seasons ? seasons[month.Number - 1] : 1,
                    ReportedShare = Inputs.ReportedShare,
                }),
        ];

    /// <summary>A run from the given start, with its own draw of the dogs infected then.</summary>
    public RunPlan Plan(
        InitialInfection state,
        TransmissionValues transmission,
        Programme programme,
        IReadOnlyList<Period> months,
        RandomStream random
    )
    {
        var infected = random.NegativeBinomial(Math.Min(state.Infected, Landscape.Homes.Length), state.Shape);
        var rabid = random.Binomial(infected, biology.Illness.Mean / (biology.Illness.Mean + biology.Incubation.Mean));
        return new(
            Landscape,
            biology with
            {
                BitesPerDay = BitesFor(transmission.R0) / biology.Illness.Mean,
            },
            programme,
            months
        )
        {
            FirstDay = state.First.FirstDay.DayNumber,
            ExposedAtStart = infected - rabid,
            RabidAtStart = rabid,
            StartWeights = state.StartWeights,
            ImportsPerDay = transmission.ImportsPerYear / 365.25,
            ImportWeights = state.ImportWeights,
            DogsPerHome = DogsPerHome,
            MostFollowed = Inputs.Settings.MostFollowed,
        };
    }
}

using RabiesPipeline.Benchmarks.Agents;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Agents.Fitting;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Costs;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Planning;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Benchmarks.Planning;

/// <summary>
/// Each rule divides the doses that Serengeti really gave in a year, knowing only the years before. All rules run on
/// the same seeds, and a second year with an even spread lets the first year's gaps show.
/// </summary>
internal sealed class PlanRules : IMeasurement
{
    private const int Runs = 600;
    private const int Months = 24;
    private const double Target = 0.7;
    private const string Real = "The real spread, on its real days";

    // The rule is chosen on the first three, and the last is the check.
    private static readonly int[] Years = [2010, 2014, 2018, 2022];

    public string Name => "plan-rules";

    public string Description => "Rabid dogs in the agent model under each way of dividing Serengeti's real doses";

    public void Run()
    {
        var site = new RealSite("serengeti");
        var later = site.Facts(new(Years[^1], 12));
        var years = Array.ConvertAll(Years, year => Compare(site, later, year));
        Print(
            $"Sum of {string.Join(", ", Years[..^1])}",
            [
                .. years[0]
                    .Select(
                        (rule, i) =>
                            (
                                rule.Rule,
                                Enumerable
                                    .Range(0, Runs)
                                    .Select(run => years[..^1].Sum(year => year[i].Cases[run]))
                                    .ToArray()
                            )
                    ),
            ]
        );
    }

    private static (string Rule, double[] Cases)[] Compare(RealSite site, SiteFacts later, int year)
    {
        var inputs = site.At(new(year - 1, 12));
        var facts = new SiteFacts(inputs.Data, inputs.Parameters);
        var first = new Month(year, 1);
        var doses = later.Data.Campaigns.Where(row => row.Start.Year == year).Sum(row => row.Dogs ?? 0);
        var forecast = AreaForecaster.Run(inputs.Data, inputs.Completeness, inputs.Forecast?.Ahead).Result!;
        var ranked = SignalsAnalysis.From(facts, new(), inputs.Calibration, forecast, null).Result!.VaccinateFirst;

        // Areas have the dogs that they turned out to have, so that a dose is worth the same in every spread.
        List<PlanArea> areas =
        [
            .. PlanArea
                .Of(facts, facts.Dogs!.Value, ranked, forecast.Forecast)
                .Select(area => area with { Dogs = later.Population.OfArea(area.Name!, year) ?? area.Dogs }),
        ];
        var prices = Prices.Of(new());
        var settings = new PlanSettings { Wastage = 0 };
        var planner = new Planner(facts, settings, prices, Target, null);
        var allocation = new Allocation(
            areas,
            new(0, settings.DogsPerTeamDay, prices),
            Target,
            PlanSettings.UsualReach
        );
        long[] By(Urgency rule, int leading = 0) => allocation.Divide(doses, null, rule, leading);
        long[] Scaled(IEnumerable<double> weights) =>
            weights.ToArray() is var parts && parts.Sum() is var sum
                ? [.. parts.Select(part => (long)Math.Round(doses * part / sum))]
                : [];
        Urgency Mixed(double power) =>
            (area, coverage) => Math.Pow(area.Risk, power) * (1 - area.ImmuneAfter(coverage));
        var lastYear = DosesGiven.Since(first - 12, facts.Data, [.. areas.Select(area => (area.Name, area.Dogs))]);
        var given = later
            .Data.Campaigns.Where(row => row.Start.Year == year)
            .ToLookup(row => row.Area, row => row.Dogs ?? 0);
        (string Rule, long[] Doses)[] spreads =
        [
            ("The real spread, on the plan's months", Scaled(areas.Select(area => (double)given[area.Name].Sum()))),
            ("Even", Scaled(areas.Select(area => area.Dogs))),
            ("Last year's spread", Scaled(lastYear.Take(areas.Count).Select(area => (double)area.Dogs))),
            ("Lowest immunity first, to the target", By((area, _) => -(area.Immune ?? 0))),
            ("Highest risk first, to the target", By((area, _) => area.Risk)),
            ("The list to vaccinate first, to the target", By((area, _) => -(area.Rank ?? int.MaxValue))),
            ("Least immune by the team-day", By(Mixed(0))),
            ("Three named, then least immune", By(Mixed(0), Priorities.NamedAreas)),
            ("Three named, then risk^0.25 x not immune", By(Mixed(0.25), Priorities.NamedAreas)),
            ("The plan: the same with risk^0.5", By(Allocation.Rule, Priorities.NamedAreas)),
            ("Three named, then risk x not immune", By(Mixed(1), Priorities.NamedAreas)),
        ];

        var fitted = new FittedSite(inputs, Math.Round(facts.Dogs.Value), site.Seed, Environment.ProcessorCount);
        var second = new Pulse((first + 12).FirstDay, (first + 23).LastDay, doses / areas.Sum(area => area.Dogs));
        var months = fitted.Model.Months(first, Months);
        double[] Simulate(Func<string?, IEnumerable<Pulse>> planned)
        {
            var programme = new Programme([
                .. fitted.Model.Parts.Select(part => new VaccinationSchedule(
                    (facts.Vaccination.PulsesOf(part.Area?.Name) ?? facts.Vaccination.Pulses)
                        .Concat(planned(part.Area?.Name))
                        .Append(second)
                )),
            ]);
            return Replicates.Run(Runs, Environment.ProcessorCount, run =>
                fitted
                    .Present.Start(fitted.Model, programme, months, site.Seed.For(year).For(run))
                    .Finish()
                    .Counts.Cases.Sum()
            );
        }

        double[] Planned(long[] spread)
        {
            var pulses = planner
                .Schedule(areas, spread)
                .Where(visit => visit.Month is not null)
                .ToLookup(
                    visit => visit.Area,
                    visit => new Pulse(
                        visit.Month!.Value.FirstDay,
                        visit.Month.Value.LastDay,
                        Math.Min(Coverage.Cap, visit.Vaccinated / visit.Dogs!.Value)
                    )
                );
            return Simulate(area => pulses[area]);
        }

        (string, double[])[] results =
        [
            (Real, Simulate(area => (later.Vaccination.PulsesOf(area) ?? []).Where(pulse => pulse.Start.Year == year))),
            .. spreads.Select(spread => (spread.Rule, Planned(spread.Doses))),
        ];
        Print($"{year}: {doses:N0} doses for {areas.Sum(area => area.Dogs):N0} dogs", results);
        return results;
    }

    private static void Print(string title, (string Rule, double[] Cases)[] results)
    {
        string Against(double[] cases, double[] other)
        {
            double[] differences = [.. cases.Zip(other, (own, theirs) => own - theirs)];
            var mean = differences.Average();
            var error = Math.Sqrt(differences.Sum(one => Math.Pow(one - mean, 2)) / (Runs - 1) / Runs);
            return $"{mean, 6:F1} ({mean - (1.96 * error):F1} to {mean + (1.96 * error):F1}), fewer in {differences.Count(one => one < 0) / (double)Runs:P0}";
        }

        Console.WriteLine($"{title}. Mean cases; against the real spread on its days; and on the plan's months");
        foreach (var (rule, cases) in results)
        {
            Console.WriteLine(
                $"  {rule, -44} {cases.Average(), 6:F1}  {Against(cases, results[0].Cases), -42} {Against(cases, results[1].Cases)}"
            );
        }
    }
}

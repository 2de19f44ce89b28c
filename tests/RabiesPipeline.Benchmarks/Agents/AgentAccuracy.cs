using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Benchmarks.Agents;

internal sealed class AgentAccuracy : IMeasurement
{
    public string Name => "agents-hindcast";

    public string Description => "the agent model started in past years of the real sites, against what followed";

    public void Run()
    {
        var serengeti = new RealSite("serengeti");
        var hindcasts = Januaries(serengeti, 2004, 2021);
        foreach (var hindcast in hindcasts.Where(each => each.First.Year is 2010 or 2014 or 2018))
        {
            Describe(hindcast);
        }

        Summarise("Serengeti", hindcasts);
        Project("Serengeti", serengeti);
        foreach (var (name, first, last) in new[] { ("pemba", 2012, 2018), ("arequipa", 2016, 2018) })
        {
            var site = new RealSite(name);
            Summarise(name, Januaries(site, first, last));
            Project(name, site);
        }
    }

    private static Hindcast[] Januaries(RealSite site, int first, int last) =>
        [
            .. Enumerable
                .Range(first, last - first + 1)
                .Select(year => new Hindcast(site.Before(new Month(year, 1)), site.Whole.Data)),
        ];

    private static void Describe(Hindcast hindcast)
    {
        Console.WriteLine($"Serengeti from {hindcast.First}: reported, and the model's median (95% range)");
        foreach (var (offset, months) in new[] { (0, 6), (6, 6), (12, 6), (18, 6), (0, Hindcast.Months) })
        {
            Console.WriteLine(
                $"  months {offset + 1, 2} to {offset + months, 2}: {hindcast.Real(offset, months), 4}  "
                    + $"{Write(hindcast.Modelled(offset, months))}"
            );
        }
    }

    private static void Summarise(string name, Hindcast[] all)
    {
        const int Months = Hindcast.Months;
        Console.WriteLine($"{name}, {Months} months from each January of {all[0].First.Year} to {all[^1].First.Year}");
        Console.WriteLine(
            "  "
                + string.Join(
                    "; ",
                    all.Select(each => $"{each.First.Year}: {each.Real(0, Months)}, {Write(each.Modelled(0, Months))}")
                )
        );
        Console.WriteLine(
            $"  of {all.Length}, inside the 50% range {Inside(0.5)}, inside the 95% range {Inside(0.95)}"
        );
        Console.WriteLine(
            $"  typical error: a factor {Error(each => each.Modelled(0, Months).Value):F2}; "
                + $"of last year repeated, {Error(each => 2 * each.Real(-12, 12)):F2}"
        );

        int Inside(double level) => all.Count(each => each.Modelled(0, Months, level).Contains(each.Real(0, Months)));

        // The geometric mean of the ratio of the larger to the smaller, with 1 added to both.
        double Error(Func<Hindcast, double> guess) =>
            Math.Exp(all.Average(each => Math.Abs(Math.Log((1 + guess(each)) / (1 + each.Real(0, Months))))));
    }

    private static void Project(string name, RealSite site)
    {
        var result = AgentModel.Run(site.Whole, site.Seed, Environment.ProcessorCount).Result!;
        Console.WriteLine(
            $"{name} after {site.Whole.Data.Month}, {result.Assumptions.Replicates} runs: "
                + "reported in 34 and in 60 months"
        );
        foreach (var path in result.Paths.Where(path => path.Measure == ScenarioMeasure.ReportedSoFar))
        {
            Console.WriteLine($"  {path.Scenario}: {Write(path.Months[33])}, {Write(path.Months[^1])}");
        }

        foreach (var incidence in new[] { 0.025, 0.1 })
        {
            var other = AgentModel
                .Run(
                    site.Whole with
                    {
                        Settings = new() { WaryIncidence = incidence, Replicates = 100 },
                    },
                    site.Seed,
                    Environment.ProcessorCount
                )
                .Result!;
            var totals = other
                .Paths.Where(path => path.Measure == ScenarioMeasure.ReportedSoFar)
                .Select(path => Write(path.Months[^1]));
            Console.WriteLine($"  60 months with waryIncidence {incidence}: {string.Join(", ", totals)}");
        }
    }

    private static string Write(Interval cases) => $"{cases.Value:F0} ({cases.Low:F0}-{cases.High:F0})";
}

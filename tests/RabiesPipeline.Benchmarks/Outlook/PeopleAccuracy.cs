using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.People;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Summaries;
using RabiesPipeline.Testing;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Benchmarks.Outlook;

internal sealed class PeopleAccuracy : IMeasurement
{
    private const int Years = 5;
    private const int LastCalibratedYear = 2017;
    private const int DogDraws = 2000;

    public string Name => "people-accuracy";

    public string Description =>
        "Serengeti's exposures and deaths, from rates fitted to earlier years and the dog cases that followed.";

    public void Run()
    {
        var folder = Path.Combine(Folders.SharedRoot, "sites", "serengeti");
        if (!Directory.Exists(folder))
        {
            Console.WriteLine(
                "Skipped: needs ../shared/sites/serengeti, third-party data that is not part of this project."
            );
            return;
        }

        var site = SiteSnapshot.Of(new Home(".").Load(folder), DateTimeOffset.UtcNow);
        var data = site.Merged.Data;
        var share = site.Settings.Parameters.ReportedShare!.Value;
        Print($"Calibrated up to {LastCalibratedYear}", data, data.Humans, share);
        Print("With the default rates", data, [], share);
        Rolling(data, share);
    }

    private static void Print(string title, SiteData data, IReadOnlyList<HumanRecord> humans, double share)
    {
        var (rates, dispersion, found) = Project(data, humans, share, LastCalibratedYear, Years);
        Console.WriteLine($"{title}: dispersion {dispersion:F1}");
        Console.WriteLine(
            $"  exposures per rabid dog {rates.ExposuresPerRabidDog.Value:F3} ({rates.ExposuresPerRabidDog.Low:F3} to {rates.ExposuresPerRabidDog.High:F3})"
        );
        Console.WriteLine(
            $"  treated share {rates.TreatedShare.Value:F2} ({rates.TreatedShare.Low:F2} to {rates.TreatedShare.High:F2})"
        );
        Console.WriteLine("| Year | Dog cases | Exposures, model | Exposures, real | Deaths, model | Deaths, real |");
        var first = LastCalibratedYear + 1;
        foreach (
            var (from, to, toll) in found
                .Years.Select((toll, i) => (first + i, first + i, toll))
                .Append((first, first + Years - 1, found.Total))
        )
        {
            var (cases, exposures, deaths) = Real(data, from, to);
            var period = from == to ? $"{from}" : $"{from}-{to}";
            Console.WriteLine(
                $"| {period} | {cases} | {toll.Exposures.Value:F0} ({Limits(toll.Exposures)}) | {exposures} | {toll.MeanDeaths:F1} ({Limits(toll.Deaths)}) | {deaths} |"
            );
        }
    }

    /// <summary>Each year from the fourth on, from the years before it alone.</summary>
    private static void Rolling(SiteData data, double share)
    {
        var years = Enumerable
            .Range(data.Cases.First.Year + 3, data.Month.Year - data.Cases.First.Year - 2)
            .Select(year =>
                (Model: Project(data, data.Humans, share, year - 1, 1).Found.Total, Real: Real(data, year, year))
            )
            .ToArray();
        Console.WriteLine(
            $"One year ahead, {years.Length} years: the 95% range holds the exposures in {years.Count(year => year.Model.Exposures.Contains(year.Real.Exposures))}, "
                + $"and the deaths in {years.Count(year => year.Model.Deaths.Contains(year.Real.Deaths))}."
        );
        Console.WriteLine(
            $"  Sums: {years.Sum(year => year.Model.Exposures.Value):F0} exposures against {years.Sum(year => year.Real.Exposures)}, "
                + $"{years.Sum(year => year.Model.MeanDeaths):F1} deaths against {years.Sum(year => year.Real.Deaths)}."
        );
    }

    private static (HumanRates Rates, double Dispersion, ScenarioPeople Found) Project(
        SiteData data,
        IReadOnlyList<HumanRecord> humans,
        double share,
        int lastYear,
        int years
    )
    {
        var last = new Month(lastYear, 12);
        var seed = new Seed(1);
        var settings = new PeopleSettings();
        var evidence = new HumanEvidence(
            [.. humans.Where(record => record.Month <= last)],
            data.Cases.Between(data.Cases.First, last),
            share
        );
        var rates = new HumanRates(evidence, settings, seed.For("rates"));

        // Given the cases reported, the rabid dogs that were missed are negative binomial.
        var random = seed.For("dogs").Stream();
        var reported = Enumerable.Range(lastYear + 1, years).Select(year => Real(data, year, year).Cases).ToArray();
        var dogs = Enumerable
            .Range(0, DogDraws)
            .Select(_ =>
                Array.ConvertAll(reported, cases => cases + random.NegativeBinomial(cases * (1 - share) / share, cases))
            )
            .ToArray();
        return (
            rates,
            evidence.Dispersion,
            new PeopleProjection(rates, evidence.Dispersion, settings).Run("as it was", dogs, seed.For("runs"))
        );
    }

    private static (int Cases, int Exposures, int Deaths) Real(SiteData data, int firstYear, int lastYear)
    {
        var humans = data
            .Humans.Where(record => record.Month.Year >= firstYear && record.Month.Year <= lastYear)
            .ToArray();
        return (
            data.Cases.Between(new(firstYear, 1), new(lastYear, 12)).Total,
            humans.Sum(record => record.Exposures) ?? 0,
            humans.Sum(record => record.Deaths) ?? 0
        );
    }

    private static string Limits(Interval range) => $"{range.Low:F0} to {range.High:F0}";
}

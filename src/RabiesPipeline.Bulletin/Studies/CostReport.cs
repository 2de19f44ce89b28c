using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Monthly;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Costs;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Bulletin.Studies;

/// <summary>The table of costs and deaths, which a study and the monthly bulletin share.</summary>
internal sealed class CostReport(Phrasebook book, string currency)
{
    public StudyReport Study(
        IReadOnlyList<(double Dogs, double Cost)> campaigns,
        IReadOnlyList<CostedOption> options,
        int comparator,
        int years,
        double discountRate
    )
    {
        string Exact(double amount) => book.Count((long)Math.Round(amount));
        var costs = new Table(
            "campaign-costs",
            book.Say(
                "costs.campaigns.title",
                ("cost", Exact(campaigns.Average(one => one.Cost))),
                ("currency", currency)
            ),
            [
                Column.Number(book.Say("plan.vaccinated"), "dogs"),
                Column.Number(book.Say("plan.cost", ("currency", currency)), "cost"),
                Column.Number(book.Say("costs.campaigns.perDog"), "cost_per_dog"),
            ],
            [
                .. campaigns.Select(
                    Cell[] (one) =>
                        [
                            new(Exact(one.Dogs), one.Dogs),
                            new(Exact(one.Cost), one.Cost),
                            book.NumberCell(one.Cost / one.Dogs),
                        ]
                ),
            ]
        );
        return new(book.Say("costs.study"), [costs, Options(options, comparator, years, discountRate)]);
    }

    public Table Options(IReadOnlyList<CostedOption> options, int comparator, int years, double discountRate)
    {
        // Only a column of text lets a range wrap under its value, which seven columns need.
        Column Ranged(string phrase, string key) => Column.Text(book.Say(phrase), key, $"{key}_low", $"{key}_high");
        return new(
            "costs",
            book.Say("costs.title", years, ("currency", currency), ("comparator", Name(options[comparator]))),
            [
                Column.Text(book.Say("word.scenario"), "scenario", "comparator", "currency"),
                Ranged("costs.vaccination", "vaccination_cost"),
                Ranged("costs.treatment", "treatment_cost"),
                Ranged("costs.deaths", "deaths"),
                Ranged("costs.lifeYears", "life_years_lost"),
                Ranged("costs.averted", "deaths_averted"),
                Ranged("costs.perDeath", "cost_per_death_averted"),
            ],
            [
                .. options.Select(
                    Cell[] (option) =>
                        [
                            new(Name(option), option.Name, options[comparator].Name, currency),
                            Range(option.Vaccination),
                            Range(option.Treatment),
                            Range(option.Deaths),
                            Range(option.LifeYearsLost),
                            Range(option.DeathsAverted),
                            option.PerDeathAverted is { } ratio
                                ? Range(ratio.Value, ratio.Low, ratio.High)
                                : new(Phrasebook.Dash),
                        ]
                ),
            ]
        )
        {
            Note = book.Say("costs.note", ("rate", book.Number(100 * discountRate))),
        };
    }

    private string Name(CostedOption option) =>
        option.Label is { } label ? book.Say(label) : Part.Shortened(option.Name, 60);

    private Cell Range(Interval? range) =>
        range is var (value, low, high) ? Range(value, low, high) : new(Phrasebook.Dash);

    private Cell Range(double value, double low, double? high)
    {
        var limits = high is { } top
            ? book.Range(book.Rough(low), book.Rough(top))
            : book.Say("costs.orMore", ("low", book.Rough(low)));
        return new(limits == book.Rough(value) ? limits : $"{book.Rough(value)} ({limits})", value, low, high);
    }
}

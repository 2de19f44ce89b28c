using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Facts;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>The rows of the regression by area, one for each reported month of an area, and their terms.</summary>
internal sealed class AreaTerms
{
    // The controls need a year of cases before the first row.
    private const int MonthsBefore = 12;

    // Bounds time and memory. A larger site gives its newest months, and never fewer than the regression needs.
    private const int MostRows = 60_000;

    private readonly SiteFacts facts;
    private readonly DriversSettings settings;
    private readonly AreaPanel panel;

    public AreaTerms(SiteFacts facts, DriversSettings settings)
    {
        this.facts = facts;
        this.settings = settings;
        panel = new(facts.Data, facts.Completeness);

        // A name that has no dogs is most often a misspelling, which would count as an area never vaccinated.
        var withoutDogs = facts.DogsByArea.Where(area => area.Share == 0).Select(area => area.Area).ToHashSet();
        var months = Math.Max(DriversAssumptions.FewestMonths, MostRows / facts.Data.Areas.Count);
        Rows =
        [
            .. from pair in AreaFilter.Run(panel).Zip(panel.Months.Skip(1)).Skip(MonthsBefore - 1).TakeLast(months)
            from area in Enumerable.Range(0, facts.Data.Areas.Count)
            where
                pair.Second.Seen[area] >= DriversAssumptions.LeastCompleteness
                && pair.First.Predictors[area] is not null
                && !withoutDogs.Contains(facts.Data.Areas[area].Name)
            select new Row(area, pair.Second.Month, pair.Second.Cases[area], pair.Second.Seen[area], pair.First),
        ];
    }

    public Row[] Rows { get; }

    /// <summary>
    /// What the month before knew, on the log scale: the area's forecast, its long-run mean, and the recent cases of
    /// its neighbours and of the site. Then its dogs, where they are counted.
    /// </summary>
    public IEnumerable<Candidate> Controls()
    {
        yield return Control(row => Math.Log(row.Before.Models[0].Mean(row.Predictors)));
        foreach (var predictor in (Predictor[])[Predictor.OwnLongRun, Predictor.Neighbours, Predictor.Site])
        {
            yield return Control(row =>
                Math.Log(row.Predictors[(int)predictor] + row.Predictors[(int)Predictor.Floor])
            );
        }

        yield return Control(row =>
            facts.Population.OfArea(NameOf(row), row.Month.Year) is > 0 and var dogs ? Math.Log(dogs) : null
        );
    }

    /// <summary>
    /// The area's share of dogs immune, and the mean of its neighbours'. Both are unknown before the first year with a
    /// vaccination record. Empty where all areas have the same, which the site's regression covers.
    /// </summary>
    public IEnumerable<Candidate> Immunity()
    {
        if (facts.Vaccination.Pulses is not [var pulse, ..])
        {
            yield break;
        }

        var lag = settings.VaccinationLag;
        var first = Month.Max(new(pulse.Start.Year, 1), facts.Data.Cases.First - lag);
        var shares = facts.Data.Areas.Select(area => facts.ImmuneShares(first, facts.Data.Month, area.Name)).ToArray();
        double? At(int area, Month month) => month - lag >= first ? shares[area]?[month - lag - first] : null;

        var own = Array.ConvertAll(Rows, row => At(row.Area, row.Month));
        if (!DiffersByArea(own))
        {
            yield break;
        }

        yield return new(new(TermKind.ImmuneShare, Lag: lag), [own]) { Per = 0.1 };
        if (Array.Exists(panel.Neighbours, near => near.Length > 0))
        {
            // An area that touches no other is its own surroundings.
            var around = Array.ConvertAll(Rows, row =>
                panel.Neighbours[row.Area].Average(area => At(area, row.Month)) ?? At(row.Area, row.Month)
            );
            yield return new(new(TermKind.NeighboursImmuneShare, Lag: lag), [around]) { Per = 0.1 };
        }
    }

    /// <summary>The driver columns that differ by area, each at its set lag, or else with lags to pick from.</summary>
    public IEnumerable<Candidate> Columns()
    {
        foreach (var column in facts.Data.AreaDrivers.GroupBy(record => record.Name))
        {
            var choices = settings.Columns.FirstOrDefault(entry => entry.IsFor(column.Key))
                ?? new() { Name = column.Key };
            var values = column.ToDictionary(record => (record.Area!, record.Month), record => (double?)record.Value);
            Candidate At(int lag) =>
                new(
                    new(TermKind.Column, column.Key, lag),
                    [Array.ConvertAll(Rows, row => values.GetValueOrDefault((NameOf(row), row.Month - lag)))]
                )
                {
                    Per = choices.Per,
                    Unit = choices.Unit,
                    LagsTried = choices.Lag is null ? settings.LongestLag + 1 : 1,
                    AtLag = At,
                };
            if (choices.Use && At(choices.Lag ?? 0) is var term && DiffersByArea(term.Columns[0]))
            {
                yield return term;
            }
        }
    }

    private string NameOf(Row row) => facts.Data.Areas[row.Area].Name;

    // A control has no finding, so it needs no name of its own.
    private Candidate Control(Func<Row, double?> value) =>
        new(
            new(TermKind.Trend),
            [
                [.. Rows.Select(value)],
            ]
        );

    private bool DiffersByArea(double?[] values) =>
        Rows.Zip(values)
            .GroupBy(row => row.First.Month, row => row.Second)
            .Any(month => month.Max() - month.Min() > 1e-9);

    /// <param name="Area">Its position among the site's areas.</param>
    /// <param name="Seen">The share of the month's cases that the count should hold.</param>
    /// <param name="Before">At the end of the month before.</param>
    internal sealed record Row(int Area, Month Month, int Cases, double Seen, AreaState Before)
    {
        public double[] Predictors => Before.Predictors[Area]!;
    }
}

using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Forecasting.Model;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Seiv;

namespace RabiesPipeline.Models.Forecasting;

/// <summary>
/// A site's vaccination, dogs and rates as they were known at the end of each month. For the run month they are the
/// site's facts. Those rest on all the records, so they would let a past forecast use later data.
/// </summary>
internal sealed class SiteConditions
{
    private readonly Month first;
    private readonly List<KnownAtMonthEnd> months = [];

    public SiteConditions(SiteFacts facts)
    {
        var data = facts.Data;
        var parameters = facts.Parameters;
        first = data.Cases.First;
        var campaigns = data.Campaigns.ToLookup(campaign => campaign.Start.Year);
        var datedSurvey = data.Survey.Any(row => row.VaccinatedOn is not null) ? data.Survey : [];

        // Turning doses into pulses is slow, so a year is only worked out again when more is known of it.
        var years = new SortedDictionary<int, (CampaignRecord[] Rows, double? Dogs, IReadOnlyList<Pulse> Pulses)>();
        var known = data with { Dogs = [], Survey = [] };
        var population = facts.Population;
        foreach (var (month, rates) in DirectEstimates.ByMonth(data, parameters).SkipLast(1))
        {
            var end = month.LastDay;
            if (month == first || month.Number == 1)
            {
                known = known with { Population = [.. data.Population.Where(row => row.Year <= month.Year)] };
                population = DogPopulation.Of(known.Population, parameters.Dogs, facts.DogEstimate);
            }

            var areas = data.Areas.Where(area =>
                area.IsOnMap
                || population.OfArea(area.Name, month.Year) is not null
                || area.Cases.Between(first, month).Total > 0
            );
            foreach (var year in campaigns)
            {
                CampaignRecord[] rows =
                [
                    .. year.Where(campaign => campaign.Start <= end).Select(campaign => campaign.UpTo(end)),
                ];
                var dogs = rows.Length == 0 ? null : population.OfSite(year.Key);
                if (
                    rows.Length > 0
                    && !(
                        years.TryGetValue(year.Key, out var seen) && seen.Dogs == dogs && seen.Rows.SequenceEqual(rows)
                    )
                )
                {
                    years[year.Key] = (
                        rows,
                        dogs,
                        VaccinationHistory
                            .Of(known with { Campaigns = rows, Areas = [.. areas] }, parameters.Dogs, facts.DogEstimate)
                            .Pulses
                    );
                }
            }

            var surveyed = SurveyedVaccination
                .Pulses(datedSurvey.Where(row => !(row.Date > end)))
                .Where(pulse => pulse.Start <= end && years.GetValueOrDefault(pulse.Start.Year).Pulses is null or []);
            Pulse[] pulses =
            [
                .. years.Values.SelectMany(year => year.Pulses).Concat(surveyed).OrderBy(pulse => pulse.Start),
            ];
            months.Add(new(month, rates, DogNumbers.UpTo(population, month), pulses));
        }

        months.Add(new(data.Month, facts.Rates, facts.DogsByMonth, facts.Vaccination.Pulses));
    }

    public Conditions In(Month month) => months[month - first].Now;

    /// <summary>The months after an origin, each with the share immune at its end.</summary>
    /// <param name="planned">
    /// The vaccination to come. Null for the normal year, as it was known at the origin.
    /// </param>
    public (Conditions Conditions, double ImmuneAtEnd)[] After(
        Month origin,
        int count,
        IReadOnlyList<Pulse>? planned = null
    ) =>
        months[origin - first]
            .Course(
                origin + 1,
                origin + count,
                planned ?? new NormalYear(months[origin - first].Pulses, origin).Pulses(count)
            );

    private sealed class KnownAtMonthEnd
    {
        private readonly DirectEstimates rates;
        private readonly DogNumbers? dogs;

        public KnownAtMonthEnd(Month month, DirectEstimates rates, DogNumbers? dogs, IReadOnlyList<Pulse> pulses)
        {
            this.rates = rates;
            this.dogs = dogs;
            Pulses = pulses;
            Now = Course(month, month, [])[0].Conditions;
        }

        public IReadOnlyList<Pulse> Pulses { get; }

        public Conditions Now { get; }

        public (Conditions Conditions, double ImmuneAtEnd)[] Course(Month from, Month to, IEnumerable<Pulse> planned)
        {
            DateOnly[] days =
            [
                .. Month
                    .Range(from, to)
                    .SelectMany(month => new[] { month.FirstDay.AddDays(15), (month + 1).FirstDay }),
            ];
            var immune = Immunity.At(
                [.. Pulses, .. planned],
                days,
                rates.ImmunityLossRate.Value,
                rates.BackgroundDeathRate.Value,
                dogs
            );
            return
            [
                .. Month
                    .Range(from, to)
                    .Select(
                        (month, i) =>
                            (
                                new Conditions(
                                    month,
                                    immune[2 * i],
                                    dogs?.In(month),
                                    1 / rates.OnsetRate.Value,
                                    1 / rates.RabiesDeathRate.Value,
                                    rates.ReportedShare.Value
                                ),
                                immune[(2 * i) + 1]
                            )
                    ),
            ];
        }
    }
}

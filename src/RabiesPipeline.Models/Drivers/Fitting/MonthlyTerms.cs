using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>
/// The terms that have one value a month: the site's driver columns, and those that the pipeline computes.
/// </summary>
internal sealed class MonthlyTerms
{
    private readonly SiteData data;
    private readonly DriversSettings settings;
    private readonly CalibrationResult? calibration;
    private readonly List<(DriverColumn Choices, Dictionary<Month, double> Values)> columns;

    public MonthlyTerms(SiteData data, DriversSettings settings, CalibrationResult? calibration)
    {
        this.data = data;
        this.settings = settings;
        this.calibration = calibration;
        columns =
        [
            .. from column in data.Drivers.GroupBy(record => record.Name)
            let choices = settings.Columns.FirstOrDefault(entry => entry.IsFor(column.Key))
                ?? new() { Name = column.Key }
            where choices.Use
            orderby settings.Columns.TakeWhile(entry => !entry.IsFor(column.Key)).Count()
            select (
                choices with
                {
                    Name = column.Key,
                },
                column.ToDictionary(record => record.Month, record => record.Value)
            ),
        ];
    }

    public bool HasColumns => columns.Count > 0;

    /// <summary>A warning for each column that the settings name and the data lack.</summary>
    public IEnumerable<Notice> Unmatched =>
        settings
            .Columns.Where(entry => entry.Use && !columns.Exists(column => entry.IsFor(column.Choices.Name)))
            .Select(entry => new Notice("drivers.noSuchColumn").WithText("name", entry.Name));

    /// <summary>
    /// The site's columns, with a row for each of <paramref name="months"/>. Without a lag of its own a column has none
    /// yet.
    /// </summary>
    /// <param name="pickLag">Whether such a column's lag is to be picked from the data.</param>
    public List<Candidate> Columns(IReadOnlyList<Month> months, bool pickLag) =>
        columns.ConvertAll(column =>
        {
            var tried = pickLag && column.Choices.Lag is null ? settings.LongestLag + 1 : 1;
            Candidate At(int lag) =>
                Lagged(new(TermKind.Column, column.Choices.Name, lag), months, column.Values) with
                {
                    Per = column.Choices.Per,
                    Unit = column.Choices.Unit,
                    LagsTried = tried,
                    AtLag = At,
                };
            return At(column.Choices.Lag ?? 0);
        });

    /// <summary>Unknown, and not zero, before the first year with a vaccination record.</summary>
    public IEnumerable<Candidate> ImmuneShare(IReadOnlyList<Month> months) =>
        calibration is { Immunity.Count: > 0, Pulses: [var first, ..] }
            ?
            [
                Lagged(
                    new(TermKind.ImmuneShare, Lag: settings.VaccinationLag),
                    months,
                    calibration
                        .Immunity.Where(entry => entry.Month.Year >= first.Start.Year)
                        .ToDictionary(entry => entry.Month, entry => entry.ImmuneShare)
                ) with
                {
                    Per = 0.1,
                },
            ]
            : [];

    /// <summary>
    /// A campaign's doses are shared among its months by their days. A month with a campaign of unknown size has no
    /// value.
    /// </summary>
    public IEnumerable<Candidate> DogsVaccinated(IReadOnlyList<Month> months)
    {
        if (!data.Campaigns.Any(campaign => campaign.Dogs is not null))
        {
            return [];
        }

        var doses = Month
            .Range(new(data.Campaigns.Min(campaign => campaign.Start.Year), 1), data.Month)
            .ToDictionary(month => month, _ => 0.0);
        foreach (var campaign in data.Campaigns)
        {
            foreach (
                var month in Month.Range(Month.Of(campaign.Start), Month.Of(campaign.End)).Where(doses.ContainsKey)
            )
            {
                var days =
                    Math.Min(campaign.End.DayNumber, month.LastDay.DayNumber)
                    - Math.Max(campaign.Start.DayNumber, month.FirstDay.DayNumber)
                    + 1.0;
                if (campaign.Dogs is { } dogs)
                {
                    doses[month] += dogs * days / (campaign.End.DayNumber - campaign.Start.DayNumber + 1);
                }
                else
                {
                    doses.Remove(month);
                }
            }
        }

        return [Lagged(new(TermKind.DogsVaccinated, Lag: settings.VaccinationLag), months, doses)];
    }

    /// <summary>Time in years, and the cosine and sine of the month, each where the settings allow it.</summary>
    public IEnumerable<Candidate> Calendar(IReadOnlyList<Month> months)
    {
        if (settings.Trend)
        {
            yield return new(
                new(TermKind.Trend),
                [
                    [.. months.Select(month => (month - data.Month) / 12.0)],
                ]
            );
        }

        if (settings.Season)
        {
            yield return new(
                new(TermKind.Season),
                [
                    [.. months.Select(month => double.CosPi(month.Number / 6.0))],
                    [.. months.Select(month => double.SinPi(month.Number / 6.0))],
                ]
            );
        }
    }

    private static Candidate Lagged(Term term, IReadOnlyList<Month> months, Dictionary<Month, double> values) =>
        new(
            term,
            [
                [
                    .. months.Select(month =>
                        values.TryGetValue(month - term.Lag, out var value) ? value : (double?)null
                    ),
                ],
            ]
        );
}

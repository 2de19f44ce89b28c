using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Estimates;

namespace RabiesPipeline.Models.Calibration;

/// <summary>
/// What surveys say about vaccination. The rows of one calendar year are one survey, and undated rows are another.
/// </summary>
internal static class SurveyedVaccination
{
    /// <summary>
    /// For each year in which surveyed dogs were vaccinated, their share of the survey that found most of them, on
    /// their most frequent day. An answer without a date makes no pulse.
    /// </summary>
    public static IEnumerable<Pulse> Pulses(IEnumerable<SurveyRecord> survey) =>
        survey
            .GroupBy(row => row.Date?.Year)
            .OrderBy(round => round.Key)
            .SelectMany(round => Candidates([.. round]))
            .GroupBy(candidate => candidate.Pulse.Start.Year)
            .OrderBy(year => year.Key)
            .Select(year => year.MaxBy(candidate => candidate.Dogs).Pulse);

    /// <summary>Each survey's share of dogs said to be vaccinated, beside the model's.</summary>
    /// <param name="modelled">
    /// The share immune in each month from a first to a last, or nothing where it is unknown.
    /// </param>
    public static SurveyImmunity[] StandingImmunity(
        IEnumerable<SurveyRecord> survey,
        Func<Month, Month, double[]> modelled
    ) =>
        [
            .. survey
                .Where(row => row is { Dogs: > 0, Vaccinated: not null })
                .GroupBy(row => row.Date?.Year)
                .OrderBy(round => round.Key)
                .Select(round =>
                {
                    var dogs = round.Sum(row => row.Dogs);
                    var share = ConfidenceIntervals.OfShare(round.Sum(Vaccinated), dogs);
                    if (round.Key is not { } year)
                    {
                        return new SurveyImmunity(null, dogs, share, null);
                    }

                    var immune = modelled(new(year, 1), new(year, 12));
                    var seen = 0;
                    var middle = round
                        .OrderBy(row => row.Date)
                        .First(row => 2 * (seen += row.Dogs) >= dogs)
                        .Date!.Value;
                    return new(
                        Month.Of(middle),
                        dogs,
                        share,
                        immune.Length == 0
                            ? null
                            : round.Sum(row => row.Dogs * immune[row.Date!.Value.Month - 1]) / dogs
                    );
                }),
        ];

    private static IEnumerable<(Pulse Pulse, int Dogs)> Candidates(SurveyRecord[] round)
    {
        // Where no row says "not vaccinated", a blank date is how the file says it.
        var saysNo = round.Any(row => row.Vaccinated < row.Dogs);
        var asked = round
            .Where(row => !saysNo || row.Vaccinated is not null || row.VaccinatedOn is not null)
            .Sum(row => row.Dogs);
        foreach (
            var year in round
                .Where(row => row.VaccinatedOn is not null && Vaccinated(row) > 0)
                .GroupBy(row => row.VaccinatedOn!.Value.Year)
        )
        {
            var day = year.GroupBy(row => row.VaccinatedOn!.Value)
                .OrderBy(rows => rows.Key)
                .MaxBy(rows => rows.Sum(Vaccinated))!
                .Key;
            var dogs = year.Sum(Vaccinated);
            yield return (new(day, day, Math.Min(Coverage.Cap, (double)dogs / asked)), dogs);
        }
    }

    private static int Vaccinated(SurveyRecord row) => Math.Min(row.Vaccinated ?? row.Dogs, row.Dogs);
}

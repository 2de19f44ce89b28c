using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Calibration;

/// <summary>What surveys say about vaccination. The rows of one calendar year are one survey, and undated rows are another.</summary>
internal static class SurveyedVaccination
{
    /// <summary>
    /// For each year in which surveyed dogs were vaccinated, their share of the survey that found most of them, on their most
    /// frequent day. An answer without a date makes no pulse.
    /// </summary>
    public static IEnumerable<Pulse> Pulses(IEnumerable<SurveyRecord> survey) =>
        survey.GroupBy(row => row.Date?.Year).OrderBy(wave => wave.Key).SelectMany(wave => Candidates([.. wave]))
            .GroupBy(candidate => candidate.Pulse.Start.Year).OrderBy(year => year.Key)
            .Select(year => year.MaxBy(candidate => candidate.Dogs).Pulse);

    private static IEnumerable<(Pulse Pulse, int Dogs)> Candidates(SurveyRecord[] wave)
    {
        // Where no row says "not vaccinated", a blank date is how the file says it.
        var saysNo = wave.Any(row => row.Vaccinated < row.Dogs);
        var asked = wave.Where(row => !saysNo || row.Vaccinated is not null || row.VaccinatedOn is not null).Sum(row => row.Dogs);
        foreach (var year in wave.Where(row => row.VaccinatedOn is not null && Vaccinated(row) > 0).GroupBy(row => row.VaccinatedOn!.Value.Year))
        {
            var day = year.GroupBy(row => row.VaccinatedOn!.Value).OrderBy(rows => rows.Key).MaxBy(rows => rows.Sum(Vaccinated))!.Key;
            var dogs = year.Sum(Vaccinated);
            yield return (new(day, day, Math.Min(Coverage.Cap, (double)dogs / asked)), dogs);
        }
    }

    private static int Vaccinated(SurveyRecord row) => Math.Min(row.Vaccinated ?? row.Dogs, row.Dogs);
}

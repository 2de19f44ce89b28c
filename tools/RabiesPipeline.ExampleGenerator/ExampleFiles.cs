using System.Globalization;
using RabiesPipeline.Statistics.Sampling;
using static System.FormattableString;

namespace RabiesPipeline.ExampleGenerator;

/// <summary>The synthetic city's inbox, written as an office might have kept it, with typical mistakes.</summary>
internal static class ExampleFiles
{
    private const string Title = "SYNTHETIC DATA: an invented city";

    public static IReadOnlyList<(string Name, string Text)> All(Seed seed)
    {
        var vaccination = new Vaccination(seed.For("campaigns").Stream());
        var months = CityEpidemic.Draw(vaccination, seed);
        var samples = new Laboratory(vaccination, seed.For("laboratory").Stream()).Register(months);
        return
        [
            ("synthetic-cases-2018-2021.csv", Lines(OldRegister(samples.Where(sample => sample.Reported.Year < 2022)))),
            (
                "synthetic-cases-2022-2025.csv",
                Lines(NewRegister(samples.Where(sample => sample.Reported.Year >= 2022)))
            ),
            ("synthetic-campaigns.csv", Lines(Campaigns(vaccination))),
            ("synthetic-survey.csv", Lines(Survey(vaccination, seed.For("survey").Stream()))),
            ("synthetic-population.csv", Lines(Population())),
            ("synthetic-drivers.csv", Lines(Drivers(months))),
            ("synthetic-humans.csv", Lines(Humans(months))),
            ("synthetic-districts.geojson", CityMap.GeoJson(seed.For("map"))),
        ];
    }

    // Semicolons, the day first, and some districts in capitals.
    private static IEnumerable<string> OldRegister(IEnumerable<LaboratorySample> samples) =>
        [
            Title,
            "",
            "ID;District;Species;Result;Onset;Died;Reported;Sex;Owned;Vaccinated;Dogs bitten",
            .. samples.Select(
                (sample, row) =>
                    Row(
                        sample,
                        Invariant($"A{row + 1:0000}"),
                        row % 9 == 0 ? InCapitals(sample.District) : sample.District.Name,
                        "dd/MM/yyyy",
                        ';'
                    )
            ),
        ];

    // One unreadable value, one row with no usable date, one place that is on no map, and one result corrected in a
    // later row.
    private static List<string> NewRegister(IEnumerable<LaboratorySample> samples)
    {
        List<string> rows =
        [
            "id,district,species,result,onset,died,reported,sex,owned,vaccinated,dogsBitten",
            .. samples.Select(
                (sample, row) => Row(sample, Invariant($"B{row + 1:0000}"), sample.District.Name, "yyyy-MM-dd", ',')
            ),
        ];
        rows.Insert(150, "B9001,Market,dog,negative,2023-02-11,2023-02-14,2023-02-16,male,no,no,several");
        rows.Insert(260, "B9002,Harbour,dog,negative,see notes,,,female,yes,no,");
        rows.Insert(330, "B9003,Airport Road,dog,negative,2024-06-03,2024-06-05,2024-06-10,male,no,no,");
        rows.Insert(400, "B9004,Old Town,dog,pending,2025-01-20,2025-01-23,2025-01-27,female,yes,yes,");
        rows.Insert(404, "B9004,Old Town,dog,negative,2025-01-20,2025-01-23,2025-01-27,female,yes,yes,");
        return rows;
    }

    private static string Row(LaboratorySample sample, string id, string district, string dates, char separator)
    {
        string Day(DateOnly day) => day.ToString(dates, CultureInfo.InvariantCulture);
        return string.Join(
            separator,
            id,
            district,
            sample.IsDog ? "dog" : "cat",
            sample.Positive ? "positive" : "negative",
            Day(sample.Onset),
            Day(sample.Died),
            Day(sample.Reported),
            sample.Male ? "male" : "female",
            YesNo(sample.Owned),
            YesNo(sample.Vaccinated),
            Invariant($"{sample.DogsBitten}")
        );
    }

    private static IEnumerable<string> Campaigns(Vaccination vaccination) =>
        [
            Title,
            "district,date,dogs vaccinated",
            .. vaccination.Campaigns.Select(campaign =>
                Invariant($"{campaign.District.Name},{campaign.Day:yyyy-MM-dd},{campaign.Doses}")
            ),
            Invariant($"Total,,{vaccination.Campaigns.Sum(campaign => campaign.Doses)}"),
        ];

    // Every third November, one dog in a hundred.
    private static IEnumerable<string> Survey(Vaccination vaccination, RandomStream random) =>
        [
            "date,district,ageMonths,sex,vaccinated,roaming",
            .. from year in Enumerable.Range(0, 3)
            from district in District.All
            let day = new DateOnly(2019 + (3 * year), 11, 10 + district.Column)
            from dog in Enumerable.Range(0, district.DogsIn2018 / 100)
            let age = Math.Round(random.Exponential() * Truth.LifeDays / Models.Calendar.Month.MeanDays)
            let roaming = random.Uniform() switch
            {
                < 0.35 => "confined",
                < 0.88 => "free-roaming",
                _ => "stray",
            }
            select string.Create(
                CultureInfo.InvariantCulture,
                $"{day:yyyy-MM-dd},{district.Name},{age},{(random.Chance(0.55) ? "male" : "female")},"
                    + $"{YesNo(random.Chance(vaccination.Immune(district, day)))},{roaming}"
            ),
        ];

    private static IEnumerable<string> Population() =>
        [
            "year,district,dogs,people",
            .. from year in Enumerable.Range(2016, 10)
            from district in District.All
            select Invariant($"{year},{district.Name},{district.DogsIn(year)},{district.DogsIn(year) * 9}"),
        ];

    // Decimal commas, and a month in which the rain gauge was not read.
    private static IEnumerable<string> Drivers(List<CityMonth> months) =>
        [
            "month;impounded;castrated;education sessions;rainfall",
            .. months.Select(
                (month, row) =>
                    string.Create(
                            CultureInfo.InvariantCulture,
                            $"{month.Month};{month.Impounded};{month.Castrated};{month.Sessions};"
                                + $"{(row == 27 ? null : month.Rainfall):0.0}"
                        )
                        .Replace('.', ',')
            ),
        ];

    // The clinics sent nothing for two months.
    private static IEnumerable<string> Humans(List<CityMonth> months) =>
        [
            "month,exposures,deaths",
            .. months.Select(
                (month, row) =>
                    row is 27 or 28
                        ? Invariant($"{month.Month},,")
                        : Invariant($"{month.Month},{month.Exposures},{month.Deaths}")
            ),
        ];

    private static string InCapitals(District district) => district.Name.Replace('ô', 'o').ToUpperInvariant();

    private static string YesNo(bool answer) => answer ? "yes" : "no";

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));
}

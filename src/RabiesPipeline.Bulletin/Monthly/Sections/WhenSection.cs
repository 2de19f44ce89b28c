using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>The course so far: cases, spread, vaccination, testing and people exposed.</summary>
internal sealed class WhenSection(BulletinInput input) : BulletinSection(input, "when.heading")
{
    private const int LongestCurve = 360;
    private const int CalendarYears = 5;
    private const int RecentMonths = 36;
    private const int YearsShown = 25;
    private const double Small = 125;

    protected override IEnumerable<Block?> Content()
    {
        if (Input.LastReported is null)
        {
            yield return Missing("when.noCases", new("signals.noMonthReported"));
        }
        else
        {
            yield return Curve();
            yield return Input.Data.Cases.Total > 0 ? Calendar() : null;
            yield return Input.Forecast is { } forecast && Input.LastYear.Total > 0 ? UnreportedCases(forecast) : null;
            yield return Row(
                Input.Signals is { } signals ? Checks(signals) : null,
                Input.Forecast is null ? null : Spread(Input.Forecast)
            );
            yield return Input.Signals?.NotChecked is { } reason ? Missing("when.notChecked", reason) : null;
        }

        yield return Input.Calibration is not { } calibration
            ? Missing("when.noVaccination", ReasonOf("calibrate"))
            : Row(Campaigns(calibration), Immunity(calibration))
                ?? Missing("when.noVaccination", new("message.coverage.unknown"));
        yield return Row(Testing(), People());
    }

    private Chart Curve()
    {
        var cases = Input.Data.Cases;
        var worst = cases.Months.GroupBy(month => month.Year, month => cases[month] ?? 0).MaxBy(year => year.Sum())!;
        var title =
            cases.Total == 0
                ? Say(
                    cases.Months.All(Input.IsWhole) ? "when.curve.none" : "front.fan.incomplete",
                    ("month", cases.First)
                )
            : cases.Counts.Count > 24 && worst.Sum() < cases.Total
                ? Say(
                    "when.curve.title",
                    ("count", cases.Total),
                    ("month", cases.First),
                    ("year", worst.Key),
                    ("most", worst.Sum())
                )
            : Say("front.cases.title", ("count", cases.Total), ("month", cases.First));
        return new(
            "cases",
            title,
            Axis.Months,
            new(Say("word.casesPerMonth"), Scale.Counts),
            [.. CaseBars(Month - (LongestCurve - 1))]
        )
        {
            Height = Small,
            Note = Say("when.curve.note"),
        };
    }

    /// <summary>The same counts as numbers, newest year first.</summary>
    private Table Calendar()
    {
        var cases = Input.Data.Cases;
        var years = cases.Months.GroupBy(month => month.Year).Reverse().ToList();
        var highest = years.Take(CalendarYears).SelectMany(year => year).Max(month => cases[month]) ?? 0;
        int? Total(IEnumerable<Month> months) =>
            months.Any(month => cases[month] is not null) ? months.Sum(month => cases[month]) : null;
        Cell[] RowOf(IGrouping<int, Month> year) =>
            [
                new(Phrasebook.Year(year.Key), year.Key),
                .. Enumerable
                    .Range(1, 12)
                    .Select(number => new Month(year.Key, number))
                    .Select(month => year.Contains(month) ? HeatCell(Input.CasesIn(month), highest) : new("")),
                CountCell(Total(year)),
            ];
        var title = Input.YearBefore is { } before
            ? Say("when.calendar.title", ("now", Input.LastYear.Total), ("before", before))
            : Say("when.calendar.reported", ("count", cases.MonthsReported), ("all", cases.Counts.Count));
        return new(
            "cases-by-year",
            title,
            [
                Column.Text(Say("word.year"), "year"),
                .. Enumerable
                    .Range(1, 12)
                    .Select(number =>
                        Column.Number(
                            Book.ShortMonthName(number),
                            Phrasebook.For(Language.En).ShortMonthName(number).ToLowerInvariant()
                        )
                    ),
                Column.Number(Say("word.total"), "total"),
            ],
            [.. years.Select(RowOf)]
        )
        {
            MostRows = CalendarYears,
            Note = cases.Months.Any(month => Input.CasesIn(month) is null) ? Say("where.months.note") : null,
        };
    }

    private Callout UnreportedCases(ForecastResult forecast) =>
        new(
            Say(
                "when.hidden",
                ("share", Book.Share(forecast.ReportedShare)),
                ("year", WithRange(forecast.RabidDogsInYear, Whole)),
                ("month", WithRange(forecast.RabidDogsInMonth, Whole)),
                ("exposed", WithRange(forecast.ExposedNow, Whole))
            )
        )
        {
            Lead = Say("when.hidden.lead"),
        };

    private Chart? Checks(SignalsResult signals)
    {
        var checks = signals.SiteChecks;
        var alarms = checks.Where(check => check.IsAlarm).ToList();
        var made = checks.Count(check => check is { Threshold: not null, Observed: not null });
        return made == 0 || checks.All(check => check.Observed is null or 0)
            ? null
            : new(
                "alarm-line",
                Say(
                    alarms.Count == 0 ? "when.checks.none" : "when.checks.title",
                    ("count", alarms.Count),
                    ("months", made)
                ),
                Axis.Months,
                new(Say("word.casesPerMonth"), Scale.Counts),
                [
                    .. CaseBars(checks[0].Month),
                    new Line(
                        Say("when.checks.line"),
                        [.. checks.Select(check => new Datum(check.Month, check.Threshold))]
                    )
                    {
                        Hue = Hue.Grey,
                        Stroke = Stroke.Dashed,
                    },
                    new Dots(
                        Say("when.checks.alarm"),
                        [.. alarms.Select(check => new Datum(check.Month, check.Observed))]
                    )
                    {
                        Hue = Hue.Red,
                        Prominent = true,
                    },
                ]
            )
            {
                Height = Small,
                Note = Say("when.checks.note"),
            };
    }

    private Chart Spread(ForecastResult forecast)
    {
        var months = forecast.Fitted.TakeLast(RecentMonths).ToList();
        return new(
            "reproduction",
            Say(
                Input.LastYear.Total > 0 ? "when.spread.title" : "when.spread.would",
                ("value", WithRange(forecast.Reproduction, value => Book.Fixed(value, 1)))
            ),
            Axis.Months,
            new(Say("word.reproduction")),
            [
                new Band(
                    Say("word.range90"),
                    [
                        .. months.Select(month => new Datum(
                            month.Month,
                            null,
                            month.Reproduction.Low,
                            month.Reproduction.High
                        )),
                    ]
                ),
                new Line(
                    Say("word.estimate"),
                    [.. months.Select(month => new Datum(month.Month, month.Reproduction.Value))]
                ),
                new Rule(Say("when.spread.threshold"), 1) { Hue = Hue.Red },
            ]
        )
        {
            Height = Small,
            Note = Join(
                Say("when.spread.note"),
                Input.LastYear.Total > 0 && Math.Round(forecast.Reproduction.Value, 1) < 1
                    ? Say("when.spread.goesOn")
                    : null
            ),
        };
    }

    private Chart? Campaigns(CalibrationResult calibration)
    {
        bool IsOpen(VaccinationYear year) => year.Year == Month.Year && Month.Number < 12;
        var years = calibration
            .VaccinationYears.Where(year => year.Coverage is not null || !IsOpen(year))
            .TakeLast(YearsShown)
            .ToList();
        var open = years.ToLookup(IsOpen);
        var known = years.Count(year => year.Coverage is not null);
        var met = years.Count(year => year.Coverage is { } share && Meets(share));
        return known == 0
            ? null
            : new(
                "coverage-by-year",
                Say(
                    Input.CoverageIsRough ? "when.campaigns.rough"
                        : met == 0 ? "when.campaigns.never"
                        : "when.campaigns.title",
                    ("count", met),
                    ("year", years[0].Year),
                    ("target", Target)
                ),
                new("", Scale.Years),
                new(Say("when.campaigns.axis"), Scale.Shares) { Max = 1 },
                [
                    new Bars(
                        Say("word.coverage"),
                        [.. open[false].Select(year => new Datum(year.Year, year.Coverage))]
                    ),
                    new Bars(
                        Say("when.campaigns.soFar"),
                        [.. open[true].Select(year => new Datum(year.Year, year.Coverage))]
                    )
                    {
                        Hollow = true,
                    },
                    new Rule(Say("word.target"), Input.CoverageTarget) { Hue = Hue.Red },
                ]
            )
            {
                Height = Small,
                Note = years.Exists(year => year.IsFromSurvey) ? Say("when.campaigns.survey") : null,
            };
    }

    private Chart? Immunity(CalibrationResult calibration) =>
        calibration.Immunity is not [.., var now]
            ? null
            : new(
                "immunity",
                Say("when.immunity.title", ("share", Book.Share(now.ImmuneShare))),
                Axis.Months,
                new(Say("when.immunity.axis"), Scale.Shares) { Max = 1 },
                [
                    new Line(
                        Say("when.immunity.model"),
                        [
                            .. calibration
                                .Immunity.TakeLast(12 * YearsShown)
                                .Select(month => new Datum(month.Month, month.ImmuneShare)),
                        ]
                    ),
                    new Dots(
                        Say("when.immunity.survey"),
                        [
                            .. from survey in calibration.SurveyImmunity
                            where survey.Month >= Input.Data.Cases.First
                            select new Datum(
                                survey.Month!.Value,
                                survey.Share.Value,
                                survey.Share.Low,
                                survey.Share.High
                            ),
                        ]
                    )
                    {
                        Hue = Hue.Red,
                    },
                ]
            )
            {
                Height = Small,
                Note = Say("when.immunity.note"),
            };

    private Chart? Testing() =>
        Input.Signals is not { Site.TestsLast12Months: { Positivity: { } positivity } tests, TestsByMonth: var months }
            ? null
            : new(
                "tests",
                Say("when.tests.title", ("count", tests.Tested), ("share", Book.Share(positivity.Value))),
                Axis.Months,
                new(Say("when.tests.axis"), Scale.Counts),
                [
                    new Bars(
                        Say("when.tests.tested"),
                        [.. months.Select(month => new Datum(month.Month, month.Tests?.Tested))]
                    )
                    {
                        Hue = Hue.Blue,
                    },
                    new Bars(
                        Say("when.tests.positive"),
                        [
                            .. months
                                .Where(month => month.Tests?.Positive > 0)
                                .Select(month => new Datum(month.Month, month.Tests!.Positive)),
                        ]
                    )
                    {
                        Hue = Hue.Red,
                    },
                ]
            )
            {
                Height = Small,
                Note = Say("when.tests.note", ("range", FromTo(positivity, Book.Share))),
            };

    private Chart? People()
    {
        var recent = Input
            .Data.Humans.Where(record => Month - record.Month < RecentMonths && record.Exposures is not null)
            .ToDictionary(record => record.Month);
        var year = Input.Data.Humans.Where(record => Month - record.Month < 12).ToList();
        var deaths = year.Exists(record => record.Deaths is not null)
            ? Say("when.people.deaths", ("count", year.Sum(record => record.Deaths ?? 0)))
            : "";
        return recent.Count == 0
            ? null
            : new(
                "people-exposed",
                year.Exists(record => record.Exposures is not null)
                    ? Join(Say("when.people.title", ("count", year.Sum(record => record.Exposures ?? 0))), deaths)
                    : Say("when.people.stale", ("month", recent.Keys.Max())),
                Axis.Months,
                new(Say("when.people.axis"), Scale.Counts),
                [
                    new Bars(
                        Say("when.people.exposed"),
                        [
                            .. Input
                                .Data.Cases.Months.TakeLast(RecentMonths)
                                .Select(month => new Datum(month, recent.GetValueOrDefault(month)?.Exposures)),
                        ]
                    )
                    {
                        Hue = Hue.Purple,
                    },
                ]
            )
            {
                Height = Small,
            };
    }
}

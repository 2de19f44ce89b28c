using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>Where the cases, the gaps in coverage and the alarms are, and so where the vaccine goes first.</summary>
internal sealed class WhereSection(BulletinInput input) : BulletinSection(input, "where.heading")
{
    protected override IEnumerable<Block?> Content()
    {
        if (Input.Signals is not { Areas.Count: > 0 } signals)
        {
            return
            [
                Missing("where.missing", Input.Signals is null ? ReasonOf("signals") : new Notice("where.needsAreas")),
            ];
        }

        var maps = new AreaMaps(Input, signals);
        var tables = new AreaTables(Input, signals);
        var status = maps.Status();
        var risk = maps.Risk();
        return
        [
            tables.VaccinateFirst() ?? (Block)new Paragraph(Join(Say("where.first.none"), Say(signals.PriorityRule))),
            Input.Data.Areas.Any(area => area.IsOnMap)
                ? Row(maps.Cases(), maps.Coverage())
                : Missing("where.noMaps", new("where.needsBoundaries")),
            Row(status, risk ?? (Block)tables.Statuses()),
            risk is null ? null : tables.Statuses(),
            Alarms(signals),
            tables.ByMonth(),
            Cautions(signals.Warnings),
        ];
    }

    private Table? Alarms(SignalsResult signals) =>
        signals.Alarms.Count == 0
            ? null
            : new(
                "alarms",
                Say("where.alarms.title", ("count", signals.Alarms.Count)),
                [
                    Column.Text(Say("word.area"), "area"),
                    Column.Text(Say("word.month"), "month"),
                    Column.Number(Say("word.cases"), "cases"),
                    Column.Text(Say("where.alarms.why"), "kind", "expected", "threshold", "clear_months"),
                ],
                [
                    .. signals.Alarms.Select(alarm =>
                        new Cell[]
                        {
                            new(AreaName(alarm.Area), alarm.Area),
                            new(Phrasebook.Capital(Book.Month(alarm.Month)), alarm.Month),
                            CountCell(alarm.Observed) with
                            {
                                Tone = Tone.Alarm,
                            },
                            new(
                                alarm.Kind == AlarmKind.Return
                                    ? Say("where.alarms.return", ("count", alarm.ClearMonths ?? 0))
                                    : Say(
                                        "where.alarms.excess",
                                        ("expected", Book.Rough(alarm.Expected ?? 0)),
                                        ("threshold", alarm.Threshold)
                                    ),
                                CsvCell.Code(alarm.Kind),
                                alarm.Expected,
                                alarm.Threshold,
                                alarm.ClearMonths
                            ),
                        }
                    ),
                ]
            )
            {
                MostRows = 8,
            };
}

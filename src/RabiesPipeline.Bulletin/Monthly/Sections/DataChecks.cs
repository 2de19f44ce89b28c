using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>
/// What was read, what was set aside, and what the officer should correct. It gives kinds of fault, and no value from a
/// row.
/// </summary>
internal sealed class DataChecks(BulletinInput input) : Part(input)
{
    private DataQuality Quality => Input.Quality;

    public IEnumerable<Block?> Blocks() =>
        [new Paragraph(Join(Reporting(), Incomplete())), Files(), CaseRows(), Problems(), Wanted()];

    private static int Lost(IEnumerable<FileQuality> files, Loss loss) =>
        files.SelectMany(file => file.Faults).Where(fault => fault.Loss == loss).Sum(fault => fault.Count);

    private string Reporting()
    {
        var cases = Input.Data.Cases;
        var missing = cases.Months.Where(month => cases[month] is null).Reverse().Select(Book.Month).ToList();
        return missing.Count == 0
            ? Say("trust.months.all", ("month", cases.First))
            : Say(
                "trust.months.missing",
                ("count", missing.Count),
                ("month", cases.First),
                ("months", Book.List(missing, 3))
            );
    }

    private string? Incomplete() =>
        Input.Data.Incomplete.Reverse().Select(entry => Book.Month(entry.Month)).ToList() is [_, ..] months
            ? Say("trust.months.incomplete", ("months", Book.List(months, 3)))
            : null;

    private Table? Files()
    {
        var read = Quality.Files.Sum(file => file.RowsRead);
        var setAside = Lost(Quality.Files, Loss.Row);
        return Quality.Files.Count == 0
            ? null
            : new(
                "sources",
                Say(setAside == 0 ? "trust.files.clean" : "trust.files.title", ("count", setAside), ("rows", read)),
                [
                    Column.Text(Say("trust.files.kind"), "kind"),
                    Column.Number(Say("trust.files.files"), "files"),
                    Column.Number(Say("trust.files.refused"), "refused"),
                    Column.Number(Say("trust.files.rows"), "rows_read"),
                    Column.Number(Say("trust.files.setAside"), "rows_set_aside"),
                    Column.Number(Say("trust.files.values"), "values_dropped"),
                ],
                [
                    .. Quality
                        .Files.GroupBy(file => file.Kind)
                        .OrderBy(kind => kind.Key)
                        .Select(kind =>
                            new Cell[]
                            {
                                new(Word("kind", kind.Key), CsvCell.Code(kind.Key)),
                                CountCell(kind.Count()),
                                CountCell(kind.Count(file => file.Refusal is not null)) with
                                {
                                    Tone = kind.Any(file => file.Refusal is not null) ? Tone.Alarm : Tone.Plain,
                                },
                                CountCell(kind.Sum(file => file.RowsRead)),
                                CountCell(Lost(kind, Loss.Row)),
                                CountCell(Lost(kind, Loss.Value)),
                            }
                        ),
                ]
            );
    }

    private Table? CaseRows()
    {
        (string Key, string Header, Func<CaseRowAccount, int> Rows)[] fates =
        [
            ("read", "read", file => file.Read),
            ("otherSpecies", "other_species", file => file.OtherSpecies),
            ("negative", "negative", file => file.Negative),
            ("undecided", "undecided", file => file.Undecided),
            ("setAside", "set_aside", file => file.SetAside),
            ("outside", "outside_period", file => file.OutsidePeriod),
            ("duplicate", "duplicate", file => file.Duplicate),
            ("counted", "counted", file => file.Counted),
            ("cases", "cases", file => file.Cases),
        ];
        return Quality.CaseRows.Count == 0
            ? null
            : new(
                "case-rows",
                Say("trust.rows.title"),
                [
                    Column.Text(Say("trust.problems.file"), "file"),
                    .. fates.Select(fate => Column.Number(Say($"trust.rows.{fate.Key}"), fate.Header)),
                ],
                [
                    .. Quality
                        .CaseRows.OrderByDescending(file => file.Read)
                        .Select(
                            Cell[] (file) =>
                                [
                                    new(Shortened(file.File, 30), file.File),
                                    .. fates.Select(fate => CountCell(fate.Rows(file))),
                                ]
                        ),
                ]
            )
            {
                MostRows = 6,
                Note = Say("trust.rows.note"),
            };
    }

    /// <summary>
    /// The most serious first: refused files, warnings, rows set aside, areas on no map, values dropped.
    /// </summary>
    private Table? Problems()
    {
        Cell[] General(string text) => [new(Phrasebook.Dash), text];
        IEnumerable<Cell[]> Faults(Loss loss) =>
            from file in Quality.Files
            from fault in file.Faults
            where fault.Loss == loss
            orderby fault.Count descending
            select new Cell[]
            {
                new(Shortened(file.File), file.File),
                Say(
                    $"trust.fault.{loss}",
                    ("count", fault.Count),
                    ("reason", Say(fault.Reason).TrimEnd('.')),
                    ("line", fault.FirstLine)
                ),
            };
        List<Cell[]> rows =
        [
            .. from file in Quality.Files
            where file.Refusal is not null
            select new Cell[]
            {
                new(Shortened(file.File), file.File) { Tone = Tone.Alarm },
                Say(file.IsHeld ? "trust.held" : "trust.refused", ("reason", Say(file.Refusal!))),
            },
            .. Printing().Select(General),
            .. Quality.Warnings.Select(warning => General(Say(warning))),
            .. Faults(Loss.Row),
            .. Quality.UnmappedAreas.Select(area =>
                General(
                    Join(
                        Say("trust.unmapped", ("area", AreaName(area.Name)), ("count", area.Records)),
                        area.Nearest is null ? null : Say("trust.unmapped.nearest", ("area", AreaName(area.Nearest)))
                    )
                )
            ),
            .. Faults(Loss.Value),
        ];
        return rows.Count == 0
            ? null
            : new(
                "data-problems",
                Say("trust.problems.title", ("count", rows.Count)),
                [
                    Column.Text(Say("trust.problems.file"), "file"),
                    Column.Text(Say("trust.problems.problem"), "problem"),
                ],
                rows
            )
            {
                MostRows = 10,
                Note = Say("trust.problems.note", ("command", $"rabies check {AnnexSection.Quoted(Input.Run.Site)}")),
            };
    }

    /// <summary>The kinds of source that gave no rows, with what each would add.</summary>
    private Table? Wanted()
    {
        var absent = Enum.GetValues<SourceKind>()
            .Where(kind =>
                !Quality.Files.Any(file => file.Kind == kind && file.RowsRead > 0)
                && !(kind == SourceKind.Population && Input.Calibration?.Dogs is not null)
            )
            .Where(kind => kind != SourceKind.Cases || Input.LastReported is null)
            .ToList();
        return absent.Count == 0
            ? null
            : new(
                "sources-wanted",
                Say("trust.wanted.title", ("count", absent.Count)),
                [
                    Column.Text(Say("trust.files.kind"), "kind"),
                    Column.Text(Say("trust.wanted.supply"), "supply"),
                    Column.Text(Say("trust.wanted.gain"), "gain"),
                ],
                [
                    .. absent.Select(kind =>
                        new Cell[]
                        {
                            new(Word("kind", kind), CsvCell.Code(kind)),
                            Word("trust.supply", kind),
                            Word("trust.gain", kind),
                        }
                    ),
                ]
            );
    }

    private IEnumerable<string> Printing()
    {
        if (Input.Data.Areas.Count(area => !PdfRenderer.CanPrint(area.Name)) is > 0 and var names)
        {
            yield return Say("trust.letters", ("count", names));
        }

        if (!Input.Logo.IsEmpty && !PdfRenderer.CanShow(Input.Logo))
        {
            yield return Say("trust.logo");
        }
    }
}

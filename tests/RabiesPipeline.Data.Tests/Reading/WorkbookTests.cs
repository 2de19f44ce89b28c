using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Tests.Reading;

public sealed class WorkbookTests
{
    [Theory]
    [InlineData("register.xls")]
    [InlineData("register-1904.xls")]
    public void An_xls_file_gives_the_same_days_under_either_date_system(string file)
    {
        var cases = Readings
            .Read(File.ReadAllBytes(Folders.Fixture("readings/" + file)))
            .Records.Cast<CaseRecord>()
            .Where(row => row.IsCase);
        Assert.Equal(
            [("Léogâne", new DateOnly(2023, 1, 14)), ("Jacmel", new DateOnly(2023, 3, 15))],
            cases.Select(row => (row.Area!, row.Onset!.Value))
        );
    }

    [Fact]
    public void A_serial_without_a_date_format_follows_the_workbooks_date_system() =>
        Assert.Equal(
            "2023-03=2",
            Readings.Say(
                new Xlsx { From1904 = true }
                    .With(
                        "A",
                        [
                            ["onset"],
                            [new DateOnly(2023, 3, 1)],
                            [43538],
                        ]
                    )
                    .Bytes()
            )
        );

    [Fact]
    public void A_merged_cell_stands_for_each_row_that_it_spans() =>
        Assert.Equal(
            "2023-01=2",
            Readings.Say(
                new Xlsx()
                    .With(
                        "A",
                        [
                            ["date", "species", "sex"],
                            [new DateOnly(2023, 1, 5), "dog", "m"],
                            [null, null, "f"],
                        ],
                        merged: ["A2:A3", "B2:B3"]
                    )
                    .Bytes()
            )
        );

    [Fact]
    public void A_merged_count_is_counted_once() =>
        Assert.Equal(
            "2023-01=5",
            Readings.Say(
                new Xlsx()
                    .With(
                        "A",
                        [
                            ["month", "area", "cases"],
                            ["2023-01", "North", 5],
                            ["2023-01", "South", null],
                        ],
                        merged: ["C2:C3"]
                    )
                    .Bytes()
            )
        );

    [Fact]
    public void Merged_headers_of_two_rows_are_joined() =>
        Assert.Equal(
            "2023-01=2",
            Readings.Say(
                new Xlsx()
                    .With(
                        "A",
                        [
                            ["Mes", "Canes", null, "Gatos"],
                            [null, "Positivos", "Negativos", "Positivos"],
                            ["2023-01", 2, 9, 4],
                        ],
                        merged: ["A1:A2", "B1:C1"]
                    )
                    .Bytes()
            )
        );

    [Fact]
    public void A_hidden_sheet_is_passed_over() =>
        Assert.Equal(
            "2023-02=1",
            Readings.Say(
                new Xlsx()
                    .With(
                        "Old",
                        [
                            ["date"],
                            ["2023-01-05"],
                        ],
                        isHidden: true
                    )
                    .With(
                        "New",
                        [
                            ["date"],
                            ["2023-02-05"],
                        ]
                    )
                    .Bytes()
            )
        );

    [Fact]
    public void A_cell_shown_as_a_percentage_is_one() =>
        Assert.Equal(
            "2023-01-05 0.008 | 2023-02-05 0.58",
            Readings.Say(
                new Xlsx()
                    .With(
                        "A",
                        [
                            ["date", "coverage"],
                            ["2023-01-05", Xlsx.Percent(0.008)],
                            ["2023-02-05", 58],
                        ]
                    )
                    .Bytes(),
                Readings.Source(SourceKind.Campaigns)
            )
        );

    [Fact]
    public void A_formulas_error_is_not_zero_and_its_rounding_is_no_fault() =>
        Assert.Equal(
            "2023-01=- 2023-02=3",
            Readings.Say(
                new Xlsx()
                    .With(
                        "A",
                        [
                            ["month", "cases"],
                            ["2023-01", Xlsx.Error("#REF!")],
                            ["2023-02", 2.9999999999999996],
                        ]
                    )
                    .Bytes()
            )
        );

    [Fact]
    public void A_workbook_that_was_copied_in_part_is_refused() =>
        Assert.Contains(
            "damaged or incomplete",
            Readings.Refusal(
                Readings.Read(
                    new Xlsx()
                        .With(
                            "A",
                            [
                                ["date"],
                                ["2023-01-05"],
                            ]
                        )
                        .Bytes()[..^40]
                )
            )
        );
}

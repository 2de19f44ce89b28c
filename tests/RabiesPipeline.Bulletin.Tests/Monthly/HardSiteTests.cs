using System.Text;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Monthly;
using RabiesPipeline.Bulletin.Pdf;
using RabiesPipeline.Bulletin.Tests.Pdf;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using static RabiesPipeline.Bulletin.Tests.Monthly.Sites;

namespace RabiesPipeline.Bulletin.Tests.Monthly;

public sealed class HardSiteTests
{
    private static readonly string LongName = string.Concat(
        Enumerable.Repeat("Saint-Jean-Baptiste de la Haute Vallée ", 8)
    );

    [Theory]
    [InlineData("nothing reported", Language.En, Paper.A4)]
    [InlineData("one month", Language.Fr, Paper.A4)]
    [InlineData("three months", Language.Es, Paper.Letter)]
    [InlineData("no cases", Language.Fr, Paper.Letter)]
    [InlineData("500 areas", Language.Es, Paper.A4)]
    [InlineData("long names", Language.Fr, Paper.Letter)]
    [InlineData("every step failed", Language.En, Paper.Letter)]
    public void A_hard_site_gets_a_sound_bulletin(string site, Language language, Paper paper)
    {
        var document = MonthlyBulletin
            .Write(
                Hard(site) with
                {
                    Language = language,
                    Settings = new() { Paper = paper },
                }
            )
            .Document;

        new PrintedPdf(PdfRenderer.Render(document)).AssertSoundBulletin();
        Assert.InRange(((WholePage)document.Blocks[0]).Blocks.OfType<Bullets>().Single().Items.Count, 3, 5);
        Assert.Distinct(document.CsvFiles().Select(file => file.Name));
    }

    [Fact]
    public void An_area_whose_name_cannot_be_printed_goes_by_its_number_in_the_csv()
    {
        var document = MonthlyBulletin.Write(With([.. Months(3, 30)], areas: ["Москва", "新宿区"])).Document;
        var text = new PrintedPdf(PdfRenderer.Render(document)).Text;

        Assert.Contains("Москва and Area no. 2", text, StringComparison.Ordinal);
        Assert.DoesNotContain('□', text);
        Assert.Contains(
            "\n新宿区,2,",
            Encoding.UTF8.GetString(document.CsvFiles().Single(file => file.Name == "areas.csv").Bytes),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("map-cases")]
    [InlineData("areas")]
    public void A_year_without_reports_is_not_called_a_year_without_cases(string name)
    {
        var document = MonthlyBulletin
            .Write(With([.. Months(3, 30), .. Months(null, 12)], areas: ["North", "South"]))
            .Document;

        Assert.Equal(
            "No month has been reported since January 2024",
            document.Exhibits.Single(exhibit => exhibit.Name == name).Title
        );
    }

    [Fact]
    public void The_annex_gives_each_parameters_change_since_last_month()
    {
        var input = With([1]);
        var last = input.Calibration! with { R0 = input.Calibration.R0 with { Value = 1.5 } };
        var table = MonthlyBulletin
            .Write(input with { LastCalibration = last })
            .Document.Exhibits.OfType<Table>()
            .Single(table => table.Name == "parameters");

        Assert.Equal(["−20% (was 1.50)", "No change"], table.Rows.Take(2).Select(row => row[^1].Text));
    }

    [Theory]
    [InlineData("rgb.png")]
    [InlineData("transparent.png")]
    [InlineData("palette.png")]
    [InlineData("interlaced.png")]
    [InlineData("grey.png")]
    [InlineData("photo.jpg")]
    public void A_logo_is_shown_on_page_1(string file)
    {
        var document = new Document("Title", "Subtitle", Language.En, [])
        {
            Logo = File.ReadAllBytes(Folders.Fixture($"logos/{file}")),
        };

        Assert.Equal(1, new PrintedPdf(PdfRenderer.Render(document)).Pages[0].NumberOfImages);
    }

    [Fact]
    public void A_logo_that_is_no_picture_is_left_out_and_reported() =>
        Assert.Contains(
            "The logo is not shown",
            new PrintedPdf(
                PdfRenderer.Render(
                    MonthlyBulletin.Write(With([1]) with { Logo = "not a picture"u8.ToArray() }).Document
                )
            ).Text,
            StringComparison.Ordinal
        );

    private static BulletinInput Hard(string site) =>
        site switch
        {
            "nothing reported" => With([.. Months(null, 5)]),
            "one month" => With([1]),
            "three months" => With([2, null, 1]),
            "no cases" => With([.. Months(0, 60)], 0.4, ["North", "South"]),
            "500 areas" => With(
                [.. Months(40, 48), 900],
                0.4,
                [.. Enumerable.Range(1, 500).Select(number => $"Village {number}")]
            ),
            "long names" => With(
                [.. Months(9, 48), 90],
                0.4,
                [.. Enumerable.Range(1, 14).Select(number => LongName + number)]
            ) with
            {
                Name = LongName,
                Run = new("testville", 2, "1.0.0", 1, ""),
                Changes =
                [
                    .. Enumerable
                        .Range(1, 50)
                        .Select(number => new Notice("change.fileAdded").WithText("file", LongName + number)),
                ],
                Quality = new(
                    [
                        .. Enumerable
                            .Range(1, 50)
                            .Select(number => new FileQuality(
                                LongName + number,
                                SourceKind.Cases,
                                0,
                                [],
                                new("inbox.cannotOpen")
                            )),
                    ],
                    [],
                    true,
                    []
                ),
                Steps = [new("forecast", StepStatus.Failed, new("run.stepFailed"))],
            },
            _ => With([.. Months(3, 40)]) with
            {
                Calibration = null,
                Signals = null,
                Steps =
                [
                    .. new[] { "calibrate", "signals", "drivers", "forecast", "scenarios", "agents", "outlook" }.Select(
                        step => new StepEnding(step, StepStatus.Failed, new("run.stepFailed"))
                    ),
                ],
            },
        };
}

using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Tests.Ingest;

/// <summary>A synthetic list is published up to May 2024, and a new version comes for June.</summary>
public sealed class HoldTests : IDisposable
{
    private const string Header = "area,date,result";
    private static readonly Month May = new(2024, 5);
    private readonly Intake site = new() { Today = new(2024, 6, 5) };
    private readonly string[] published = [.. Month.Range(May - 17, May).SelectMany(RowsOf)];

    public HoldTests()
    {
        site.Drop("cases.csv", [Header, .. published]).Ingest();
        site.Today = new(2024, 7, 5);
    }

    private string[] Whole => [.. published, .. RowsOf(May + 1)];

    [Theory]
    [InlineData("cut short", "hold.endsEarlier")]
    [InlineData("cut in a row", "hold.cutShort")]
    [InlineData("only its header", "hold.empty")]
    [InlineData("filtered to one area", "hold.erases")]
    [InlineData("results overwritten", "hold.erases")]
    [InlineData("result dropped", "hold.column")]
    [InlineData("onset added", "hold.column")]
    [InlineData("new rows unreadable", "hold.setAside")]
    [InlineData("new rows without the busy area", "hold.area")]
    public void A_version_that_is_not_believable_is_held_and_the_month_is_not_reported(string damage, string reason)
    {
        string[] lines = damage switch
        {
            "cut short" => [Header, .. published[..^2], ""],
            "cut in a row" => [Header, .. Whole[..^1], "North,2024-0"],
            "only its header" => [Header, ""],
            "filtered to one area" => [Header, .. Whole.Where(row => row[0] == 'N'), ""],
            "results overwritten" => [Header, .. Whole.Select(row => row.Replace("positive", "negative")), ""],
            "result dropped" => ["area,date", .. Whole.Select(row => row[..^9]), ""],
            "onset added" =>
            [
                Header + ",onset",
                .. Whole.Select(row => $"{row},{DateOnly.Parse(row[6..16], null).AddDays(-16):O}"),
                "",
            ],
            "new rows unreadable" => [Header, .. Whole.Select(row => row.Replace("2024-06-", "2024-66-")), ""],
            _ => [Header, .. RowsOf(May + 1).Where(row => row[0] == 'S'), ""],
        };

        site.Save("cases.csv", string.Join('\n', lines));

        Assert.Equal(reason, site.Refusal());
        Assert.Equal([.. Enumerable.Repeat<int?>(7, 18), null], site.Cases());
    }

    [Fact]
    public void A_whole_version_after_a_held_one_counts()
    {
        Assert.NotNull(site.Drop("cases.csv", [Header, .. published[..40]]).Refusal());

        Assert.Null(site.Drop("cases.csv", [Header, .. Whole]).Refusal());
        Assert.Equal(Enumerable.Repeat<int?>(7, 19), site.Cases());
    }

    [Fact]
    public void Ordinary_corrections_and_a_reworded_header_pass()
    {
        var corrected = Whole.Where((_, row) => row is not (9 or 50)).Append("South,2023-02-11,positive").ToArray();
        corrected[^12] = corrected[^12].Replace("positive", "negative");
        Assert.Null(site.Drop("cases.csv", [Header, .. corrected]).Refusal());

        Assert.Null(site.Drop("cases.csv", ["District,Date,Test result", .. corrected]).Refusal());
        Assert.Equal((7 * 19) - 2, site.Ingest().Data.Cases.Total);
    }

    [Fact]
    public void A_renamed_list_without_ids_replaces_the_old_one()
    {
        site.Remove("cases.csv");
        site.Drop("cases corrected.csv", [Header + ",sex", .. Whole.Skip(1).Select(row => row + ",male")]);

        Assert.Equal([6, .. Enumerable.Repeat<int?>(7, 18)], site.Cases());
        Assert.Equal(["merge.renamed"], site.Warnings());
    }

    [Fact]
    public void A_corrected_copy_replaces_the_old_list_once_that_has_left_the_inbox()
    {
        site.Drop("cases (1).csv", [Header, .. Whole.Skip(1)]).Ingest();
        site.Remove("cases.csv");

        Assert.Equal(6, site.Cases()[0]);
    }

    [Fact]
    public void A_renamed_list_that_is_cut_short_is_held()
    {
        site.Remove("cases.csv");

        Assert.Equal("hold.endsEarlier", site.Drop("cases-new.csv", [Header, .. published[..30]]).Refusal());
        Assert.Null(site.Cases()[^1]);
    }

    [Fact]
    public void Another_files_zeros_do_not_stand_in_for_a_file_that_is_not_read()
    {
        site.Drop("cases-vet.csv", Header, "North,2024-01-03,negative")
            .Drop("cases.csv", "nothing,known", "here,either");

        Assert.Null(site.Cases()[^1]);
    }

    [Fact]
    public void Every_row_is_accounted_for()
    {
        site.From = May - 16;
        site.Drop(
            "cases.csv",
            [
                Header + ",species",
                .. Whole.Select(row => row + ",dog"),
                "North,2024-06-01,positive,cat",
                "North,2024-06-01,pending,dog",
                "North,never,positive,dog",
            ]
        );
        site.Drop("cases-copy.csv", Header, Whole[^2]);

        Assert.Equal(
            [(1, 0, 0, 0, 0, 0, 1, 0, 0), (155, 1, 19, 1, 1, 7, 0, 126, 126)],
            site.Ingest().Quality.CaseRows.Select(Figures)
        );
    }

    public void Dispose() => site.Dispose();

    private static (int, int, int, int, int, int, int, int, int) Figures(CaseRowAccount file) =>
        (
            file.Read,
            file.OtherSpecies,
            file.Negative,
            file.Undecided,
            file.SetAside,
            file.OutsidePeriod,
            file.Duplicate,
            file.Counted,
            file.Cases
        );

    // Six cases in the north, one in the south, and a negative test.
    private static IEnumerable<string> RowsOf(Month month) =>
        [
            .. Enumerable.Range(13, 6).Select(day => $"North,{month}-{day},positive"),
            $"South,{month}-20,positive",
            $"South,{month}-21,negative",
        ];
}

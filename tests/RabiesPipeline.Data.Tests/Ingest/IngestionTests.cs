using Dapper;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Data.Tests.Ingest;

public sealed class IngestionTests : IDisposable
{
    private readonly Intake site = new();

    [Fact]
    public void The_store_keeps_the_bytes_and_the_line_of_each_row_and_fault()
    {
        site.Drop("cases.csv", "id,onset,dogsBitten", "a,2024-05-02,1", "", "b,never,2", "c,2024-06-09,some").Ingest();

        var version = Assert.Single(site.Store.Files.All());
        Assert.Equal(File.ReadAllBytes(Path.Combine(site.Inbox, "cases.csv")), site.Store.Files.Load(version).Bytes);
        Assert.Equal(
            [("a", 2), ("c", 5)],
            site.Store.Connection.Query<(string, int)>("SELECT id, line FROM case_row ORDER BY line")
        );
        Assert.Equal(
            [(4, "Row", "never"), (5, "Value", "some")],
            site.Store.Connection.Query<(int, string, string)>("SELECT line, loss, value FROM fault ORDER BY line")
        );
    }

    [Fact]
    public void Reading_the_same_files_again_leaves_the_store_as_it_was()
    {
        var first = site.Drop("cases.csv", "onset", "2024-05-02")
            .Drop("humans.csv", "month,exposures", "2024-05,3")
            .Ingest();
        var bytes = File.ReadAllBytes(site.Store.Path);

        var second = site.Ingest();

        Assert.Equal(bytes, File.ReadAllBytes(site.Store.Path));
        Assert.Equal(Sha256.OfJson(first.Data), Sha256.OfJson(second.Data));
    }

    [Fact]
    public void A_file_that_leaves_the_inbox_still_counts()
    {
        site.Drop("cases-may.csv", "onset", "2024-05-02").Ingest();
        site.Remove("cases-may.csv");

        Assert.Equal([1, 1], site.Drop("cases-june.csv", "onset", "2024-06-20").Cases());
    }

    [Fact]
    public void A_refused_file_stores_no_rows_and_does_not_stop_the_others()
    {
        var merged = site.Drop("cases-a.csv", "onset", "01/02/2024", "03/04/2024")
            .Drop("cases-b.csv", "onset", "2024-06-20")
            .Ingest();

        Assert.Equal(1, merged.Data.Cases.Total);
        Assert.Equal("cases-a.csv", Assert.Single(merged.Quality.Files, file => file.Refusal is not null).File);
        Assert.Equal(1, site.Store.Connection.ExecuteScalar<int>("SELECT count(*) FROM case_row"));
    }

    [Fact]
    public void A_refused_version_leaves_the_earlier_one_in_force_and_vouches_for_no_later_month()
    {
        site.Today = new(2024, 6, 5);
        site.Drop("cases.csv", "onset", "2024-05-02").Ingest();
        site.Today = new(2024, 7, 5);

        Assert.Equal([1, null], site.Drop("cases.csv", "onset", "05/02/2024", "06/03/2024").Cases());
    }

    [Fact]
    public void An_earlier_version_keeps_the_settings_that_fitted_it_when_the_headers_change()
    {
        site.Sources[0] = site.Sources[0] with { Columns = new Dictionary<string, string?> { ["onset"] = "alpha" } };
        site.Drop("cases.csv", "alpha", "2024-05-02").Ingest();
        site.Sources[0] = site.Sources[0] with { Columns = new Dictionary<string, string?> { ["onset"] = "beta" } };

        Assert.Equal([1, 1], site.Drop("cases.csv", "beta", "2024-06-02").Cases());
    }

    [Fact]
    public void Lock_files_and_unfinished_downloads_are_passed_over_and_a_stray_file_is_named()
    {
        site.Sources[0] = site.Sources[0] with { Files = "*cases*" };
        site.Drop("cases.csv", "onset", "2024-06-02")
            .Drop("~$cases.xlsx", "x")
            .Drop(".~lock.cases.csv#", "x")
            .Drop("cases.csv.crdownload", "x")
            .Drop("notes.txt", "x");

        Assert.Equal(["inbox.noSource"], site.Warnings());
        Assert.Single(site.Store.Files.All());
    }

    [Fact]
    public void A_file_that_grows_while_it_is_read_is_left_for_the_next_run()
    {
        site.Drop("cases.csv", "onset", "2024-06-02");
        var inbox = new Inbox(site.Inbox, site.Settings)
        {
            ReadBytes = path =>
            {
                var bytes = File.ReadAllBytes(path);
                File.AppendAllText(path, "2024-06-03\n");
                return bytes;
            },
        };

        Assert.Empty(inbox.Files());
        Assert.Equal("inbox.stillChanging", Assert.Single(inbox.Notes([]).Unread).Refusal.Reason.Key);
        Assert.Equal([2], site.Cases());
    }

    [Fact]
    public void A_file_that_is_still_growing_when_patience_ends_is_not_read()
    {
        var path = Path.Combine(site.Drop("cases.csv", "onset", "2024-06-02").Inbox, "cases.csv");
        File.AppendAllText(path, "2024-06-03\n");

        var merged = Ingestion.Ingest(site.Store, site.Inbox, site.Settings with { Patience = TimeSpan.Zero }).Site;

        Assert.Equal("inbox.stillChanging", Assert.Single(merged.Quality.Files).Refusal?.Key);
        Assert.Equal([null], merged.Data.Cases.Counts);
    }

    [Fact]
    public void A_file_that_once_counted_and_can_no_longer_be_read_does_not_drop_out_unseen()
    {
        site.Drop("cases-old.csv", "onset", "2024-04-02").Drop("cases-new.csv", "onset", "2024-06-02").Ingest();
        site.Remove("cases-old.csv");

        // As a later version of the reader would find it.
        site.Store.Connection.Execute("UPDATE reading SET refusal = 'x' WHERE id = 1");
        site.Sources[0] = site.Sources[0] with { Where = new Dictionary<string, string> { ["lab"] = "A" } };
        var merged = site.Drop("cases-new.csv", "onset,lab", "2024-06-02,A").Ingest();

        Assert.Equal("cases-old.csv", Assert.Single(merged.Quality.Files, file => file.Refusal is not null).File);
    }

    [Fact]
    public void Text_that_looks_like_SQL_is_stored_as_text()
    {
        const string Area = "x'); DROP TABLE case_row; --";

        var merged = site.Drop("cases.csv", "area,onset", $"\"{Area}\",2024-06-02").Ingest();

        Assert.Equal(Area, Assert.Single(merged.Data.Areas).Name);
        Assert.Equal(Area, site.Store.Connection.ExecuteScalar<string>("SELECT area FROM case_row"));
    }

    [Fact]
    public void A_withdrawn_version_gives_way_to_the_one_before_it()
    {
        site.Drop("cases.csv", "month,count", "2024-06,3").Ingest();
        Assert.Equal([300], site.Drop("cases.csv", "month,count", "2024-06,300").Cases());

        site.Store.Files.SetWithdrawn(
            [site.Store.Files.All()[^1]],
            withdrawn: true,
            "a slip",
            DateTimeOffset.UnixEpoch
        );

        Assert.Equal([3], site.Cases());
    }

    public void Dispose() => site.Dispose();
}

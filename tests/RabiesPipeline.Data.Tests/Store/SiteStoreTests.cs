using Dapper;
using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Data.Tests.Store;

public sealed class SiteStoreTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string Path => folder["data/site.sqlite"];

    [Fact]
    public void Every_table_is_strict()
    {
        using var store = SiteStore.Open(Path);

        var tables = store
            .Connection.Query<(string Name, bool Strict)>(
                "SELECT name, strict FROM pragma_table_list WHERE type = 'table' AND name NOT LIKE 'sqlite%'"
            )
            .ToList();

        Assert.NotEmpty(tables);
        Assert.All(tables, table => Assert.True(table.Strict, table.Name));
    }

    // Stores in use were made by these very scripts. A change belongs in a new one, whose hash is added here.
    [Fact]
    public void No_released_migration_was_edited() =>
        Assert.Equal(
            [
                "a39f0826adb340ba",
                "21f4c0106457857e",
                "00f661f4c996fa63",
                "d6dd53a1f265f4a6",
                "460e25f393f55ce0",
                "1cf8d8cb967d5b7a",
                "6cb40af65e86b85f",
            ],
            Migrations.Scripts.Select(script => Sha256.Of(script)[..16])
        );

    [Fact]
    public void Only_its_owner_can_read_the_store()
    {
        SiteStore.Open(Path).Dispose();

        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("On Windows the store takes the permissions of its folder.");
            return;
        }

        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Path));
    }

    [Fact]
    public void An_older_store_is_backed_up_before_it_is_migrated()
    {
        var hash = StoreWithContent(Migrations.Scripts.Take(1));

        using var migrated = SiteStore.Open(Path);
        using var backup = SiteStore.Open(Path + ".format-1.backup", [Migrations.Scripts[0]]);

        Assert.Equal(Migrations.Scripts.Count, Migrations.FormatOf(migrated.Connection));
        Assert.True(migrated.Contents.IsIntact(hash));
        Assert.True(backup.Contents.IsIntact(hash));
    }

    [Fact]
    public void A_migration_that_fails_changes_nothing()
    {
        StoreWithContent(Migrations.Scripts);
        var before = File.ReadAllBytes(Path);

        Assert.Throws<StoreException>(() =>
            SiteStore.Open(Path, [.. Migrations.Scripts, "DELETE FROM content", "this is no SQL"])
        );

        Assert.Equal(before, File.ReadAllBytes(Path));
    }

    [Fact]
    public void A_store_from_a_newer_version_is_refused_and_left_untouched()
    {
        StoreWithContent(Migrations.Scripts.Append("CREATE TABLE later (x INTEGER) STRICT"));
        var before = File.ReadAllBytes(Path);

        Assert.Contains("newer version", Assert.Throws<StoreException>(() => SiteStore.Open(Path)).Message);
        Assert.Equal(before, File.ReadAllBytes(Path));
    }

    [Fact]
    public void A_file_that_is_no_store_is_named_and_left_untouched()
    {
        var text = string.Concat(Enumerable.Repeat("not a database ", 100));
        folder.Write("data/site.sqlite", text);

        Assert.Contains($"{Path} is damaged", Assert.Throws<StoreException>(() => SiteStore.Open(Path)).Message);
        Assert.Equal(text, File.ReadAllText(Path));
    }

    public void Dispose() => folder.Dispose();

    private string StoreWithContent(IEnumerable<string> migrations)
    {
        using var store = SiteStore.Open(Path, [.. migrations]);
        return store.Contents.Add([1, 2, 3]);
    }
}

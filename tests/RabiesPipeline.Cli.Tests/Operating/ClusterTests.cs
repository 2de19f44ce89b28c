using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Dapper;
using Npgsql;
using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Operating;

public sealed class ClusterTests : IDisposable
{
    private readonly Office office = new();

    [Fact]
    public void Two_nodes_share_twelve_sites_and_each_is_published_once_though_one_node_is_killed()
    {
        Running.NeedsLinux();
        var server = Environment.GetEnvironmentVariable("RABIES_TEST_POSTGRES");
        Assert.SkipWhen(
            string.IsNullOrEmpty(server),
            "Needs a PostgreSQL server in RABIES_TEST_POSTGRES. On Debian, run the tests under .ci/with-postgres."
        );
        using var database = new NpgsqlConnection(server);
        var schema = $"rabies_{Guid.NewGuid():N}";
        database.Execute($"CREATE SCHEMA {schema}");
        Connect($"{server};Search Path={schema}");
        var sites = Enumerable
            .Range(1, 12)
            .Select(number => string.Create(CultureInfo.InvariantCulture, $"site{number:00}"))
            .ToList();
        using Running doomed = new(Tool.Command(office.Home.Root, "serve")),
            survivor = new(Tool.Command(office.Home.Root, "serve"));
        doomed.WaitFor("Serving");
        survivor.WaitFor("Serving");

        // Half the sites, and the rest once the doomed node has published one, so that it is killed with work behind
        // and before it.
        Add(sites[..6]);
        doomed.WaitFor("Published");
        Add(sites[6..]);
        string? interrupted = null;
        Wait.Until(
            () => (interrupted = FreezeInARun(doomed, database, schema)) is not null,
            () => $"{doomed}\n{survivor}"
        );
        doomed.Kill();
        Assert.Equal(Running.KilledCode, doomed.End().Code);

        Wait.Until(() => sites.TrueForAll(site => office.Published(site).Count > 0), survivor.ToString);
        survivor.WaitFor($"Published {interrupted} ");
        survivor.Signal("TERM");
        var said = doomed.Out + survivor.End().Exits(0).Out;
        Assert.All(sites, site =>
        {
            Assert.Single(office.InStore(site, store => store.Runs.All()));
            Assert.Empty(office.InStore(site, store => store.Damage()));
            Assert.Equal(
                [office.Home[$"reports/{site}/2024-03"]],
                Directory.GetDirectories(office.Home[$"reports/{site}"])
            );
            Assert.InRange(said.AsSpan().Count($"Published {site} "), 0, 1);
        });
        office.Rabies("audit", interrupted!, "--month", "2024-03").Exits(0);
        database.Execute($"DROP SCHEMA {schema} CASCADE");
    }

    [Fact]
    public void A_database_that_is_down_is_named_and_its_password_is_not()
    {
        // Bound and not listening: the port is this test's own, and refuses every connection.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Connect($"Host=127.0.0.1;Port={((IPEndPoint)closed.LocalEndPoint!).Port};Username=rabies;Password=opensesame");

        var error = Tool.Command(office.Home.Root, "serve").Run().Exits(1).Error;

        Assert.Contains("cannot use PostgreSQL at 127.0.0.1", error, StringComparison.Ordinal);
        Assert.DoesNotContain("opensesame", error + office.Logs(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_wrong_connection_string_is_not_repeated()
    {
        Connect("Pasword=opensesame");

        Assert.DoesNotContain(
            "opensesame",
            office.Rabies("serve").Exits(2).Error + office.Logs(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_node_will_not_share_a_home_in_which_locks_do_not_work()
    {
        Running.NeedsLinux();
        Connect($"Host={office.Home.Root}");
        var command = Tool.Command(office.Home.Root, "serve");
        command.Environment["DOTNET_SYSTEM_IO_DISABLEFILELOCKING"] = "1";

        Assert.Contains("File locks do not work", command.Run().Exits(1).Error, StringComparison.Ordinal);
    }

    public void Dispose() => office.Dispose();

    private void Connect(string postgres) =>
        office.Home.Write(
            "appsettings.json",
            JsonSerializer.Serialize(
                new
                {
                    serve = new
                    {
                        postgres,
                        scanSeconds = 0.2,
                        sitesAtOnce = 1,
                    },
                }
            )
        );

    // The settings come last and whole, so that no node sees half a site.
    private void Add(List<string> sites) =>
        sites.ForEach(site =>
        {
            office.Drop(site, "cases.csv", Office.FourCases);
            File.Move(office.Home.Write("settings", TinySite.Closed), office.Home[$"pipelines/{site}/pipeline.json"]);
        });

    // Returns the site that the node was stopped in the middle of. Where there is none, the node goes on.
    private string? FreezeInARun(Running node, NpgsqlConnection database, string schema)
    {
        node.Signal("STOP");
        var site = database.QueryFirstOrDefault<string>(
            $"SELECT job_name FROM {schema}.qrtz_fired_triggers WHERE state = 'EXECUTING' AND instance_name LIKE @node",
            new { node = $"%-{node.Id}-%" }
        );
        if (
            site is not null
            && !Directory.Exists(office.Home[$"reports/{site}/2024-03"])
            && File.Exists(office.Home[$"data/{site}.sqlite"])
        )
        {
            return site;
        }

        node.Signal("CONT");
        return null;
    }
}

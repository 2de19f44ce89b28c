using System.Text;
using Dapper;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Data.Tests.Ingest;

public sealed class CheckpointTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Going_on_from_a_checkpoint_gives_what_reading_everything_gives(int seed)
    {
        using Intake resumed = new(),
            afresh = new();
        var random = new Seed((ulong)seed).Stream();
        var rows = new List<string>();
        var (name, header, ids) = ("cases.csv", "id,district,onset,result", 0);
        void Both(Action<Intake> change) => Array.ForEach([resumed, afresh], change);
        void Send(IEnumerable<string> lines) => Both(site => site.Drop(name, [header, .. lines]));
        Both(site => site.Drop("cases-old.csv", "onset,district", "2020-01-05,NORTH", "2020-03-09,south"));
        for (var step = 0; step < 16; step++)
        {
            var month = Month.Of(resumed.Today);
            Both(site => site.Today = site.Today.AddMonths(1));
            string Row(int day) =>
                $"A{++ids},{(random.Chance(0.5) ? "North" : "South")},{month.FirstDay.AddDays(day):O},"
                + (random.Chance(0.05) ? "mislaid" : "positive");
            rows.AddRange([.. Enumerable.Range(0, 2 + random.Below(4)).Select(Row)]);
            var versions = resumed.Store.Files.All();
            var any = versions.Count == 0 ? null : versions[random.Below(versions.Count)];
            switch (step == 0 ? -1 : random.Below(18))
            {
                case 0:
                    Send(rows.Take(rows.Count / 2));
                    break;
                case 1:
                    Send(rows.TakeLast(6));
                    break;
                case 2:
                    Both(site => site.Save(name, "nothing to read"));
                    break;
                case 3:
                    Both(site => site.Save(name, string.Join('\n', [header, .. rows])[..^12]));
                    break;
                case 4 or 5:
                    var former = name;
                    name = $"cases{step}.csv";
                    Send(rows);
                    if (random.Chance(0.6))
                    {
                        Both(site => site.Remove(former));
                    }
                    break;
                case 6:
                    Both(site => site.Store.Files.SetWithdrawn([any!], !any!.Withdrawn, null, default));
                    break;
                case 7:
                    var last = versions[^1].Id;
                    Both(site =>
                        site.Store.Admissions.Accept(
                            site.Store.Admissions.Accepted().Any(one => one.FileVersionId == last)
                                ? []
                                : [new(last, "", null, default)]
                        )
                    );
                    break;
                case 8:
                    Both(site => site.Aliases["South"] = $"Ward {step}");
                    break;
                case 9:
                    header = $"id,district,day {step},result";
                    Both(site =>
                        site.Sources[0] = site.Sources[0] with
                        {
                            Columns = new Dictionary<string, string?> { ["onset"] = $"day {step}" },
                        }
                    );
                    Send(rows);
                    break;
                case 10:
                    resumed.Store.Connection.Execute("UPDATE checkpoint SET basis = 'another build'");
                    break;
                case 11:
                    Both(site => site.Remove(any!.File.Name));
                    break;
                case 12:
                    Both(site =>
                        Inbox
                            .NamesIn(site.Inbox)
                            .ForEach(file => site.Save(file, File.ReadAllText(Path.Combine(site.Inbox, file))))
                    );
                    break;
                case 13:
                    Both(site => site.Drop("population.csv", "district,year,dogs", $"north,2023,{900 + step}"));
                    Both(site =>
                        site.Drop("campaigns.csv", "district,date,dogs", $"North,{month.FirstDay:O},{50 + step}")
                    );
                    break;
                default:
                    rows.RemoveAt(random.Below(rows.Count));
                    Send(rows);
                    break;
            }

            afresh.Store.Connection.Execute("DELETE FROM checkpoint");
            Assert.Equal(Everything(afresh), Everything(resumed));
        }
    }

    [Fact]
    public void Earlier_versions_are_not_opened_again_until_the_build_changes()
    {
        using var site = new Intake();
        string[] old = ["onset", "2020-01-05"];
        site.Drop("cases.csv", "id,onset", "1,2024-05-10").Drop("cases-old.csv", old).Ingest();
        site.Store.Connection.Execute("UPDATE content SET bytes = x'00' WHERE instr(bytes, CAST('id,' AS BLOB))");
        site.Today = site.Today.AddMonths(1);
        site.Drop("cases-old.csv", old).Drop("cases.csv", "id,onset", "1,2024-05-10", "2,2024-07-01");

        Assert.Equal(3, Ingestion.Ingest(site.Store, site.Inbox, site.Settings).Site.Data.Cases.Total);

        site.Store.Connection.Execute("UPDATE checkpoint SET basis = 'another build'");
        Assert.Throws<StoreException>(() => Ingestion.Ingest(site.Store, site.Inbox, site.Settings));
    }

    [Fact]
    public void A_damaged_checkpoint_is_passed_over()
    {
        using var site = new Intake();
        var cases = site.Drop("cases.csv", "id,onset", "1,2024-05-10").Cases();
        site.Store.Connection.Execute("UPDATE checkpoint SET bytes = x'0102'");

        Assert.Equal(cases, site.Cases());
    }

    [Fact]
    public void Every_field_of_a_case_survives_packing()
    {
        var row = new CaseRecord { Month = new(2024, 5) };
        foreach (var (place, field) in typeof(CaseRecord).GetProperties().Where(field => field.CanWrite).Index())
        {
            var type = Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType;
            field.SetValue(
                row,
                type.IsEnum ? Enum.ToObject(type, 1)
                    : type == typeof(DateOnly) ? DateOnly.FromDayNumber(place)
                    : type == typeof(Month) ? row.Month
                    : Convert.ChangeType(place + 2, type, System.Globalization.CultureInfo.InvariantCulture)
            );
        }

        SourceRecord[] rows = [row, new CaseRecord { Month = row.Month, Count = null }];
        using var bytes = new MemoryStream();
        PackedRows.Write(new(bytes), rows);
        bytes.Position = 0;

        Assert.Equal(rows, PackedRows.Read(new(bytes), SourceKind.Cases));
    }

    [Fact]
    public void A_list_that_is_sent_again_adds_only_what_is_new()
    {
        using var site = new Intake();
        var rows = Enumerable
            .Range(0, 5000)
            .Select(id => $"A{id},{new DateOnly(2020, 1, 1).AddDays(id / 4):O}")
            .ToList();
        long Count(string table) => site.Store.Connection.ExecuteScalar<long>($"SELECT count(*) FROM {table}");
        site.Drop("cases.csv", ["id,onset", .. rows]).Ingest();
        var pieces = Count("piece");
        rows.Insert(10, "late,2020-01-03");
        site.Drop("cases.csv", ["id,onset", .. rows]).Ingest();

        Assert.Equal((5001, 10_001), (Count("own_case_row"), Count("case_row")));
        Assert.InRange(Count("piece"), pieces + 1, pieces + 2);
        Assert.Equal(
            File.ReadAllText(Path.Combine(site.Inbox, "cases.csv")),
            Encoding.UTF8.GetString(site.Store.Files.Load(site.Store.Files.All()[^1]).Bytes)
        );
        Assert.DoesNotContain(
            site.Store.Connection.Query<(int, int, int, string Step)>(
                "EXPLAIN QUERY PLAN SELECT file, line FROM run_file JOIN case_row USING (reading_id) WHERE run_month = '2025-12' AND revision = 1"
            ),
            plan => plan.Step.StartsWith("MATERIALIZE", StringComparison.Ordinal)
        );
    }

    private static string Everything(Intake site)
    {
        var (inputs, merged) = Ingestion.Ingest(site.Store, site.Inbox, site.Settings);
        Assert.All(inputs.Files, input => Assert.True(Ingestion.RowsAreIntact(site.Store, input)));
        Assert.Equal(
            StoredJson.Write(Ingestion.Reread(site.Store, inputs, site.Settings.Merge)),
            StoredJson.Write(merged)
        );
        return StoredJson.Write(
            new
            {
                inputs,
                merged,
                merged.Data.Incomplete,
                merged.Quality.CaseRows,
                Admitted = site.Store.Admissions.Admitted(),
            }
        );
    }
}

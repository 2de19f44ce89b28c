using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>
/// The dogs with a laboratory result, as the rows of a regression. Dogs that are alike in every term share a row.
/// </summary>
internal sealed class TestedDogs
{
    private readonly List<(Profile Dog, int Copies)> rows;

    // The largest first.
    private readonly List<string> largerAreas;

    /// <summary>
    /// Only months from the first negative result to the last count: outside them the files may hold positives alone.
    /// </summary>
    /// <param name="monthsAlike">
    /// This many consecutive months are grouped under the first of them, where no term tells them apart.
    /// </param>
    public TestedDogs(SiteData data, int monthsAlike)
    {
        IEnumerable<CaseRecord> Tested() =>
            data.Dogs.Where(dog =>
                dog is { Species: Species.Dog, Count: > 0, Result: TestResult.Positive or TestResult.Negative }
            );
        var negative = Tested()
            .Where(dog => !dog.IsCase)
            .Select(dog => dog.Month)
            .Distinct()
            .Select(month => (Month?)month)
            .ToList();
        var first = negative.Min();
        var last = negative.Max();
        IEnumerable<(TKey Key, int Dogs)> DogsBy<TKey>(Func<CaseRecord, TKey> key)
            where TKey : notnull =>
            Tested()
                .Where(dog => dog.Month >= first && dog.Month <= last)
                .AggregateBy(key, 0, (dogs, dog) => dogs + dog.Count!.Value)
                .Select(entry => (entry.Key, entry.Value));

        largerAreas =
        [
            .. DogsBy(dog => dog.Area ?? "")
                .Where(area => area is { Key: not "", Dogs: >= DriversAssumptions.FewestForAnArea })
                .OrderByDescending(area => area.Dogs)
                .ThenBy(area => area.Key, StringComparer.Ordinal)
                .Take(DriversAssumptions.MostAreas)
                .Select(area => area.Key),
        ];

        // No term tells the other areas apart, so the rows are bounded by the months however many dogs and areas there
        // are.
        string? Named(string? area) => area is not null && largerAreas.Contains(area) ? area : null;
        Month Placed(Month month) => month - ((month - first!.Value) % monthsAlike);
        rows =
        [
            .. DogsBy(dog => new Profile(
                Placed(dog.Month),
                Named(dog.Area),
                dog.Sex is null ? null : dog.Sex == Sex.Male,
                dog.Owned,
                dog.Vaccinated,
                dog.IsCase
            )),
        ];
    }

    public int[] Rows => [.. Enumerable.Range(0, rows.Count)];

    public double?[] Results => [.. rows.Select(row => row.Dog.IsPositive ? 1.0 : 0)];

    public int[] Copies => [.. rows.Select(row => row.Copies)];

    public Month[] Months => [.. rows.Select(row => row.Dog.Month)];

    public int Count(IEnumerable<int> among, bool positive) =>
        among.Where(row => rows[row].Dog.IsPositive == positive).Sum(row => rows[row].Copies);

    /// <summary>
    /// Sex, ownership and vaccination, where the files give them at all. Null is a dog for which they do not.
    /// </summary>
    public IEnumerable<Candidate> Traits() =>
        new[]
        {
            Trait(TermKind.Vaccinated, dog => dog.Vaccinated),
            Trait(TermKind.Owned, dog => dog.Owned),
            Trait(TermKind.Male, dog => dog.Male) with
            {
                Against = new("drivers.unit.female"),
            },
        }.Where(trait => trait.Columns[0].Any(value => value is not null));

    /// <summary>
    /// The larger areas but the largest, which is their reference. Dogs of the smaller areas, or of none, join it.
    /// </summary>
    public IEnumerable<Candidate> Areas() =>
        largerAreas
            .Skip(1)
            .Select(name => Trait(TermKind.Area, dog => dog.Area == name) with { Term = new(TermKind.Area, name) });

    /// <summary>The reference group of an area's term, once it is known how many areas have one.</summary>
    public Notice Reference(int areasWithTerms) =>
        new Notice(
            rows.DistinctBy(row => row.Dog.Area).Count() == 1 + areasWithTerms
                ? "drivers.unit.area"
                : "drivers.unit.otherAreas"
        ).WithText("name", largerAreas[0]);

    private Candidate Trait(TermKind kind, Func<Profile, bool?> has) =>
        new(
            new(kind),
            [
                [.. rows.Select(row => has(row.Dog) is { } yes ? (yes ? 1.0 : 0) : (double?)null)],
            ]
        );

    private readonly record struct Profile(
        Month Month,
        string? Area,
        bool? Male,
        bool? Owned,
        bool? Vaccinated,
        bool IsPositive
    );
}

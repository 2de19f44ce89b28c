using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>The dogs with a laboratory result, as the rows of a regression. Dogs that are alike in every term share a row.</summary>
internal sealed class TestedDogs
{
    // An area has a term of its own with this many dogs, and only the largest areas do.
    private const int FewestForAnArea = 20;
    private const int MostAreas = 12;

    private readonly List<(Profile Dog, int Copies)> rows;

    /// <summary>Only months from the first negative result to the last count: outside them the files may hold positives alone.</summary>
    public TestedDogs(SiteData data)
    {
        var tested = data.Dogs.Where(dog => dog is { Species: Species.Dog, Count: > 0, Result: TestResult.Positive or TestResult.Negative }).ToList();
        var negative = tested.Where(dog => !dog.IsCase).Select(dog => (Month?)dog.Month).ToList();
        var (first, last) = (negative.Min(), negative.Max());
        rows =
        [
            .. tested.Where(dog => dog.Month >= first && dog.Month <= last)
                .GroupBy(dog => new Profile(dog.Month, dog.Area, dog.Sex is null ? null : dog.Sex == Sex.Male, dog.Owned, dog.Vaccinated, dog.IsCase))
                .Select(alike => (alike.Key, alike.Sum(dog => dog.Count!.Value))),
        ];
    }

    public int[] Rows => [.. Enumerable.Range(0, rows.Count)];

    public double?[] Results => [.. rows.Select(row => row.Dog.IsPositive ? 1.0 : 0)];

    public int[] Copies => [.. rows.Select(row => row.Copies)];

    public Month[] Months => [.. rows.Select(row => row.Dog.Month)];

    public int Count(IEnumerable<int> among, bool positive) => among.Where(row => rows[row].Dog.IsPositive == positive).Sum(row => rows[row].Copies);

    /// <summary>Sex, ownership and vaccination, where the files give them at all. Null is a dog for which they do not.</summary>
    public IEnumerable<Candidate> Traits() => new[]
    {
        Trait(TermKind.Vaccinated, dog => dog.Vaccinated),
        Trait(TermKind.Owned, dog => dog.Owned),
        Trait(TermKind.Male, dog => dog.Male) with { Against = new("drivers.unit.female") },
    }.Where(trait => trait.Columns[0].Any(value => value is not null));

    /// <summary>The larger areas but the largest, which they are held against. Dogs of the smaller areas, or of none, join it.</summary>
    public IEnumerable<Candidate> Areas() => LargerAreas().Skip(1).Select(name => Trait(TermKind.Area, dog => dog.Area == name) with { Term = new(TermKind.Area, name) });

    /// <summary>What an area's term is held against, once it is known how many areas have one.</summary>
    public Notice Reference(int areasWithTerms) =>
        new Notice(rows.DistinctBy(row => row.Dog.Area).Count() == 1 + areasWithTerms ? "drivers.unit.area" : "drivers.unit.otherAreas")
            .WithText("name", LargerAreas().First());

    private IEnumerable<string> LargerAreas() => rows.GroupBy(row => row.Dog.Area).Select(area => (Name: area.Key, Dogs: area.Sum(row => row.Copies)))
        .Where(area => area is { Name: not null, Dogs: >= FewestForAnArea })
        .OrderByDescending(area => area.Dogs).ThenBy(area => area.Name, StringComparer.Ordinal).Take(MostAreas).Select(area => area.Name!);

    private Candidate Trait(TermKind kind, Func<Profile, bool?> has) =>
        new(new(kind), [[.. rows.Select(row => has(row.Dog) is { } yes ? (yes ? 1.0 : 0) : (double?)null)]]);

    private sealed record Profile(Month Month, string? Area, bool? Male, bool? Owned, bool? Vaccinated, bool IsPositive);
}

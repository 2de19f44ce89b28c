using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>Says what became of each row of each file of cases.</summary>
internal static class CaseRowAccounts
{
    /// <param name="inForce">
    /// All the rows of cases that are left once overlaps are removed, up to the run month.
    /// </param>
    public static CaseRowAccount Of(FileHistory file, IEnumerable<VersionRows> inForce, MonthlyCounts months)
    {
        bool IsInPeriod(CaseRecord row) => row.Month >= months.First && row.Month <= months.Last;
        static bool IsCounted(CaseRecord row) => row is { IsCase: true, Count: not null };

        var newest = file.WasEmptied ? null : file.Newest;
        var rows = (newest?.Rows ?? []).Cast<CaseRecord>().ToList();
        var kept = inForce
            .SelectMany(version => version.Rows.Cast<CaseRecord>().Select(row => (version.Order, Row: row)))
            .Where(entry => IsCounted(entry.Row) && IsInPeriod(entry.Row))
            .ToList();
        var counted = kept.Count(entry => entry.Order == newest?.Order);
        var dogs = rows.Where(row => row.Species == Species.Dog).ToList();
        return new()
        {
            File = file.Name,
            Read = rows.Count + file.RowsSetAside,
            OtherSpecies = rows.Count - dogs.Count,
            Negative = dogs.Count(row => row.Result == TestResult.Negative),
            Undecided = dogs.Count(row => row.Result != TestResult.Negative && !IsCounted(row)),
            SetAside = file.RowsSetAside,
            OutsidePeriod = dogs.Count(row => IsCounted(row) && !IsInPeriod(row)),
            Duplicate = dogs.Count(row => IsCounted(row) && IsInPeriod(row)) - counted,
            Counted = counted,
            Cases = kept.Sum(entry => entry.Row.Count!.Value),
        };
    }
}

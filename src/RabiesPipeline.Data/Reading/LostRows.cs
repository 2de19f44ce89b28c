using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading;

/// <summary>Refuses a file that loses so many rows that the rest would look like a quiet month.</summary>
internal static class LostRows
{
    // A file that loses most of this many rows has been misunderstood.
    private const int RowsToJudgeBy = 10;

    public static void RefuseIfTooMany(IReadOnlyList<SourceRecord> records, ReadingJob job)
    {
        var all = job.Faults.FindAll(fault => fault.Loss == Loss.Row);
        var kept = records.Count(record => record is not CaseRecord { Count: null });
        var hasNothingToCount = records.All(record =>
            record is CaseRecord { Count: null } or CaseRecord { Species: Species.Other }
        );

        // Planned campaigns lie in the future by right. Cases and people never do.
        var isOfThePast = job.Source.Kind is SourceKind.Cases or SourceKind.Humans;
        var lost = all.FindAll(fault =>
            fault.Reason == Problem.Future.Reason
                ? isOfThePast
                : kept == 0 || (fault.Reason != Problem.Rejected.Reason && fault.Reason != Problem.WholeYear.Reason)
        );
        var losesEveryDog = hasNothingToCount && lost.Exists(fault => fault.Reason == Problem.Result.Reason);
        if (losesEveryDog || (lost.Count > kept && (hasNothingToCount || lost.Count >= RowsToJudgeBy)))
        {
            var alike = lost.GroupBy(fault => (fault.Field, fault.Remedy)).MaxBy(group => group.Count())!;
            throw Refuse.NoRows(
                $"{(kept == 0 ? "none" : $"only {kept}")} of its {kept + all.Count} rows can be used. "
                    + $"See {alike.Key.Field} on {Quote.Lines([.. alike.Select(fault => fault.Line).Distinct()])}: "
                    + $"{Quote.Few(alike.Select(fault => Quote.One(fault.Value)).Distinct())}. {alike.Key.Remedy}"
                    + (
                        alike.First().Reason == Problem.Future.Reason
                            ? " If the dates are not Gregorian, set \"calendar\"."
                            : ""
                    )
            );
        }
    }
}

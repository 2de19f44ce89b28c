using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Regression;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>A term that may enter a regression.</summary>
/// <param name="Columns">Its value in each row. Only the season has two.</param>
internal sealed record Candidate(Term Term, IReadOnlyList<double?[]> Columns)
{
    /// <summary>
    /// Default: a round number near the term's standard deviation, or none for a term that holds only 0 and 1.
    /// </summary>
    public double? Per { get; init; }

    /// <summary>The user's own word for what the term counts.</summary>
    public string? Unit { get; init; }

    /// <summary>What a yes-or-no term is compared with, where that is not plain "no".</summary>
    public Notice? Against { get; init; }

    /// <summary>The rows for which the comparison has a meaning, where that is not all of them.</summary>
    public Func<int, bool>? Among { get; init; }

    /// <summary>The number of lags from which this one was, or will be, picked.</summary>
    public int LagsTried { get; init; } = 1;

    /// <summary>The term at another lag, for one whose lag is picked from the data.</summary>
    public Func<int, Candidate>? AtLag { get; init; }

    public bool Has(int row) => Columns.All(column => column[row] is not null);

    public LeftOutTerm LeftOut(LeftOutReason reason)
    {
        var term = LagsTried > 1 ? Term with { Lag = 0 } : Term;
        var why = reason switch
        {
            LeftOutReason.Constant => new Notice("drivers.leftOut.constant"),
            LeftOutReason.Collinear => new("drivers.leftOut.collinear"),
            LeftOutReason.Separation => new("drivers.leftOut.separation"),
            LeftOutReason.Missing => new("drivers.leftOut.missing"),
            _ => new("drivers.leftOut.tooFewData"),
        };
        return new(term, reason, why.WithPhrase("term", term.Label()));
    }
}

internal static class Candidates
{
    public static List<double?[]> Columns(this IEnumerable<Candidate> terms) =>
        [.. terms.SelectMany(term => term.Columns)];

    /// <summary>Where a term's columns lie among <see cref="Columns"/>.</summary>
    public static int[] PositionsOf(this IEnumerable<Candidate> terms, Candidate term) =>
        [
            .. Enumerable.Range(
                terms.TakeWhile(earlier => earlier != term).Sum(earlier => earlier.Columns.Count),
                term.Columns.Count
            ),
        ];

    /// <summary>Why a fit has no estimate for a term's first column. Null where it has one.</summary>
    public static LeftOutReason? WithoutEstimate(this RegressionOutcome outcome, int position) =>
        outcome
            .Diagnoses.FirstOrDefault(found =>
                found.Terms.TakeLast(found.Kind == DiagnosisKind.Separation ? found.Terms.Count : 1).Contains(position)
            )
            ?.Kind switch
        {
            DiagnosisKind.Separation => LeftOutReason.Separation,
            DiagnosisKind.ConstantColumn => LeftOutReason.Constant,
            DiagnosisKind.CollinearColumns => LeftOutReason.Collinear,
            _ => null,
        };
}

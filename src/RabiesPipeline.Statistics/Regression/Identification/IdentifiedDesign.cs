namespace RabiesPipeline.Statistics.Regression.Identification;

/// <summary>The rows and terms of a model on which its likelihood has a finite maximum.</summary>
/// <param name="Estimable">
/// The terms that have an estimate. The basis can hold more, where only a combination of them is finite.
/// </param>
internal sealed record IdentifiedDesign(Basis Basis, IReadOnlyList<int> Estimable, bool HasIntercept)
{
    /// <summary>Adds a diagnosis for each thing left out. Null where nothing can be estimated.</summary>
    public static IdentifiedDesign? Of(RegressionModel model, List<Diagnosis> diagnoses)
    {
        var rows = model.CompleteRows();
        if (Obstacle(model, rows) is { } obstacle)
        {
            diagnoses.Add(new(obstacle, []));
            return null;
        }

        var basis = new Basis(model, Enumerable.Range(0, model.Terms.Count), rows);
        diagnoses.AddRange(
            basis.Dependences.Select(dependence => new Diagnosis(
                dependence.On.Count == 0 ? DiagnosisKind.ConstantColumn : DiagnosisKind.CollinearColumns,
                [.. dependence.On, dependence.Term]
            ))
        );

        var separated = Separation.Rows(model, basis);
        return separated.Count == 0
            ? new(basis, basis.Kept, HasIntercept: true)
            : WithoutSeparated(model, basis, separated, diagnoses);
    }

    private static DiagnosisKind? Obstacle(RegressionModel model, int[] rows)
    {
        if (rows.Length > 0 && rows.All(row => model.Response[row] == 0))
        {
            return DiagnosisKind.AllZeroResponse;
        }

        // A Poisson count carries its own variance, so a table of totals with one row for each coefficient can be
        // fitted.
        var spareRows = model is { Family: Family.Poisson, LagCount: 0 } ? 0 : 1;
        if (
            !Outnumber(model, rows, model.Terms.Count + spareRows)
            || model.ArLags.Concat(model.MaLags).Any(lag => lag > rows[^1] - rows[0])
        )
        {
            return DiagnosisKind.TooFewRows;
        }

        return Math.Abs(rows.Sum(model.OpenSide)) == rows.Length ? DiagnosisKind.UniformResponse : null;
    }

    private static bool Outnumber(RegressionModel model, int[] rows, int coefficients) =>
        rows.Sum(row => model.Copies?[row] ?? 1L) > coefficients + model.LagCount;

    // The separated rows end up with probability 1, so the limit of the fit is the fit to the other rows. The terms
    // that those rows cannot tell apart are the ones whose coefficients tend to infinity.
    private static IdentifiedDesign? WithoutSeparated(
        RegressionModel model,
        Basis full,
        HashSet<int> separated,
        List<Diagnosis> diagnoses
    )
    {
        int[] rest = [.. full.Rows.Where(row => !separated.Contains(row))];
        if (!Outnumber(model, rest, full.Size - 1))
        {
            diagnoses.Add(
                new(DiagnosisKind.Separation, Separation.SeparatingTerms(model, full, separated.Count), separated.Count)
            );
            return null;
        }

        var basis = new Basis(model, full.Kept, rest);
        int[] involved =
        [
            .. basis.Dependences.SelectMany(dependence => dependence.On.Append(dependence.Term)).Distinct().Order(),
        ];
        diagnoses.Add(new(DiagnosisKind.Separation, involved, separated.Count));
        var design = new IdentifiedDesign(
            basis,
            [.. basis.Kept.Except(involved)],
            !basis.Dependences.Any(dependence => dependence.OnIntercept)
        );
        return design.HasIntercept || design.Estimable.Count > 0 ? design : null;
    }
}

using RabiesPipeline.Data.Reading;
using RabiesPipeline.Statistics.Regression;

namespace RabiesPipeline.Workflow.Regress;

/// <summary>A request, with its table read into a model.</summary>
/// <param name="TermNames">One for each of the model's terms. A factor's are written <c>column=level</c>.</param>
/// <param name="Notes">How the table was taken, as sentences.</param>
internal sealed record TableModel(
    RegressionModel Model,
    string Response,
    string? Offset,
    IReadOnlyList<string> TermNames,
    IReadOnlyList<string> Notes
)
{
    /// <exception cref="UsageException">The request contradicts itself, or names what is not there.</exception>
    /// <exception cref="RunException">The table holds a value that the model cannot have.</exception>
    public static TableModel Of(RegressRequest request)
    {
        var model = new RegressionModel(request.Family, [], [])
        {
            CensorAbove = request.CensorAbove,
            CensorBelow = request.CensorBelow,
            ArLags = request.ArLags,
            MaLags = request.MaLags,
            Residuals = request.Residuals,
        };
        var table = model.Conflict() is { } conflict
            ? throw new UsageException(conflict)
            : new TableColumns(request.Table);
        var response = table.Find(request.Response, "--response");
        var offset = request.Offset is null ? null : table.Find(request.Offset, "--offset");
        List<PlainColumn> columns = [.. table.FindAll(request.Terms, "--terms")];
        if (
            columns.Append(response).CountBy(column => column.Name).FirstOrDefault(name => name.Value > 1).Key is
            { } twice
        )
        {
            throw new UsageException($"'{twice}' is named twice among the response and the terms. Name it once.");
        }

        model = model with
        {
            Response = model.IsCount
                ? table.Numbers(
                    response,
                    model.Allows,
                    "A count is a whole number from 0 up; for a rate, give its denominator as --offset."
                )
                : table.YesOrNo(response),
            Exposure = offset is null
                ? null
                : table.Numbers(
                    offset,
                    value => value > 0,
                    "An offset must be a number above 0, since its logarithm is taken."
                ),
        };
        var isComplete = Enumerable
            .Range(0, table.Lines.Count)
            .ToLookup(row =>
                columns.Append(response).Append(offset ?? response).All(column => column.Texts[row] is not null)
            );
        var notes = new List<string>();
        if (isComplete[false].Select(row => table.Lines[row]).ToList() is { Count: > 0 } blank)
        {
            notes.Add(
                $"Rows left out for a blank value: {blank.Count} of {table.Lines.Count} ({Quote.Lines(blank)})."
                    + (model.LagCount > 0 ? " They keep their place in time." : "")
            );
        }

        var terms = columns.SelectMany(column => Terms(table, column, isComplete[true], notes)).ToList();
        return new(
            model with
            {
                Terms = terms.ConvertAll(term => term.Values),
            },
            response.Name,
            offset?.Name,
            terms.ConvertAll(term => term.Name),
            notes
        );
    }

    /// <summary>
    /// A column of numbers is one term. A factor gives a column of 0 and 1 for each level but its first.
    /// </summary>
    private static IEnumerable<(string Name, IReadOnlyList<double?> Values)> Terms(
        TableColumns table,
        PlainColumn column,
        IEnumerable<int> rows,
        List<string> notes
    )
    {
        if (!TableColumns.IsFactor(column))
        {
            return
            [
                (
                    column.Name,
                    table.Numbers(column, _ => true, "The other values of this term are numbers, so correct this one.")
                ),
            ];
        }

        IReadOnlyList<double?> Marks(string? level) =>
            [
                .. column.Texts.Select(text =>
                    text is null ? null : (double?)(text.Equals(level, StringComparison.OrdinalIgnoreCase) ? 1 : 0)
                ),
            ];
        var levels = table.Levels(column, rows);
        if (levels.Count < 2)
        {
            return [(column.Name, Marks(null))];
        }

        notes.Add($"'{column.Name}' holds words, so each is compared with {Quote.One(levels[0])}.");
        return levels.Skip(1).Select(level => ($"{column.Name}={level}", Marks(level)));
    }
}

using System.Text.RegularExpressions;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>
/// The product's own <c>plan.xlsx</c>, filled in by field teams. Its layout is known, so nothing is guessed: planned
/// numbers never count as doses, a row left blank is no fault, and no date is taken from the row above.
/// </summary>
internal static partial class PlanSheet
{
    /// <summary>
    /// The reason for not reading a file that has only the name. It is a warning, as for any stray file.
    /// </summary>
    public const string NotOurs = "inbox.notOurPlan";

    private const int FewestPlannedColumns = 3;

    private static readonly Field[] Fields = [Field.Area, Field.Date, Field.Dogs];

    /// <summary>Stands for an entry of <c>sources</c>, where none names the file.</summary>
    public static SourceSettings Source { get; } = new() { Kind = SourceKind.Campaigns, Files = "<plan.xlsx>" };

    public static bool HasItsName(string file) => Name().IsMatch(file);

    /// <summary>Null for any other table.</summary>
    public static FieldTable? Load(IReadOnlyList<Sheet> sheets, ReadingJob job)
    {
        foreach (var sheet in job.Source.Kind == SourceKind.Campaigns ? sheets : [])
        {
            var header = Array.Find(Row.Top(sheet.Rows), row =>
                row.Cells.Count(cell => Planned().IsMatch(cell.Text)) >= FewestPlannedColumns
            );
            var columns = Array.ConvertAll(Fields, field =>
                Array.FindIndex(header?.Cells ?? [], cell =>
                    !Planned().IsMatch(cell.Text) && job.IsUsualName(cell.Text, field)
                )
            );
            if (!columns.Contains(-1))
            {
                job.Note("A vaccination plan. Only the rows that are filled in count.");
                return Load(sheet, header!, columns);
            }
        }

        // An office's own plan must not be taken for doses given.
        return job.Source.Files == Source.Files
            ? throw new RefusedException(
                new(NotOurs),
                "it has the name of the plan that comes with a bulletin, but not its headers."
            )
            : null;
    }

    private static FieldTable Load(Sheet sheet, Row header, int[] columns)
    {
        var table = new FieldTable { Separator = sheet.Separator };
        var section = new RowGroup(null, "");
        var read = Fields.Zip(columns, (field, at) => table.Ensure(field, header[at].Text)).ToArray();
        table.Choices.AddRange(Fields.Zip(columns, (field, at) => new ColumnChoice(field.Name(), header[at].Text)));
        foreach (var row in sheet.Rows.Where(row => row.Line > header.Line && columns[1..].Any(at => !row[at].IsEmpty)))
        {
            var added = table.AddRow(row.Line, section);
            foreach (var (column, at) in read.Zip(columns))
            {
                column[added] = row[at];
            }
        }

        return table;
    }

    [GeneratedRegex(@"(^|/)plan([-_ (][^/]*)?\.xlsx$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Name();

    [GeneratedRegex(@"^Plan\s?:")]
    private static partial Regex Planned();
}

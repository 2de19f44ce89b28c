using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Values;

namespace RabiesPipeline.Data.Reading.Tables;

internal enum RowRole
{
    Data,
    Header,

    /// <summary>A heading, a footnote or a rule.</summary>
    Remark,

    /// <summary>Units, hints or a translation, right under the header.</summary>
    Legend,
    Total,

    /// <summary>A total over the areas.</summary>
    WholeSite,

    /// <summary>A separator within a value has pushed its cells to the right.</summary>
    Shifted,
}

/// <summary>Tells the rows of data under a header from everything else that people put there.</summary>
internal sealed class RowRoles(Layout layout, ReadingJob job)
{
    private const int TextsRemembered = 50_000;

    private readonly int[] times =
    [
        .. layout.Columns.Where(pair => pair.Key.IsTime()).Select(pair => pair.Value.Index),
    ];
    private readonly int[] days = [.. layout.Columns.Where(pair => pair.Key.IsDay()).Select(pair => pair.Value.Index)];
    private readonly int[] labels =
    [
        .. layout
            .Columns.Where(pair => pair.Key.IsTime() || pair.Key is Field.Id or Field.Species or Field.Result)
            .Select(pair => pair.Value.Index),
    ];
    private readonly int area = layout.Columns.GetValueOrDefault(Field.Area)?.Index ?? -1;
    private readonly int measure = layout.Columns.GetValueOrDefault(Field.Measure)?.Index ?? -1;
    private readonly int firstNumber = layout
        .Columns.Where(pair => pair.Key.IsNumber())
        .Select(pair => pair.Value.Index)
        .Concat(layout.Across.Select(column => column.Index))
        .Concat(layout.Drivers.Select(driver => driver.Column.Index))
        .DefaultIfEmpty(int.MaxValue)
        .Min();

    // Where a species or result is given, a row without an animal shows by their absence.
    private readonly int[] remarks =
        !job.Kind.ListsAnimals || layout.Has(Field.Species) || layout.Has(Field.Result)
            ? []
            :
            [
                .. layout
                    .Unused.Where(sample => !job.RulesOut(sample.Header, Field.Count))
                    .Select(sample => sample.Index),
            ];

    private readonly bool hasNumbers = layout.HasNumbers;
    private readonly bool isOneColumn = layout.Headers.Count(header => header.Length > 0) == 1;
    private readonly Dictionary<string, Precision> precisions = [];
    private readonly Dictionary<string, bool> totals = [];

    public RowRole Of(Row row, bool isFirst)
    {
        var isDated = AnyOf(row, times, cell => PrecisionOf(cell) is not (Precision.Blank or Precision.Unreadable));
        if (isDated && !hasNumbers && AnyOf(row, days, cell => PrecisionOf(cell) == Precision.Day))
        {
            return IsShifted(row) ? RowRole.Shifted
                : IsNilReport(row) ? RowRole.Remark
                : RowRole.Data;
        }

        return isFirst && !isDated && IsLegend(row) ? RowRole.Legend
            : (!isDated || layout.Across.Count > 0) && IsHeader(row) ? RowRole.Header
            : IsRemark(row) ? RowRole.Remark
            : IsTotal(row) || (!isDated && LabelsTotal(row.Filled.First())) ? RowRole.Total
            : LabelsTotal(row[area]) ? RowRole.WholeSite
            : IsShifted(row) ? RowRole.Shifted
            : RowRole.Data;
    }

    public bool RepeatsHeader(Row row) =>
        layout.Headers.Index().All(header => TextKey.Of(header.Item) == TextKey.Of(row[header.Index].Text));

    private static bool AnyOf(Row row, int[] indexes, Func<SheetCell, bool> test)
    {
        foreach (var index in indexes)
        {
            if (test(row[index]))
            {
                return true;
            }
        }

        return false;
    }

    private static T Remembered<T>(Dictionary<string, T> known, string text, Func<string, T> find)
    {
        if (!known.TryGetValue(text, out var value))
        {
            value = find(text);
            _ = known.Count < TextsRemembered && known.TryAdd(text, value);
        }

        return value;
    }

    private Precision PrecisionOf(SheetCell cell) =>
        precisions.TryGetValue(cell.Text, out var known)
            ? known
            : Remembered(precisions, cell.Text, text => job.Dates.Parse(new(text)).Either.Precision);

    private bool LabelsTotal(SheetCell cell) => !cell.IsEmpty && Remembered(totals, cell.Text, job.Lexicon.LabelsTotal);

    private bool IsNilReport(Row row) =>
        remarks.Length > 0
        && AnyOf(row, remarks, cell =>
            cell.Text.Length is > 7 and < 25 && job.Lexicon.Has(Vocabulary.WordList.NilReport, TextKey.Of(cell.Text))
        );

    private bool IsLegend(Row row)
    {
        var lexicon = job.Lexicon;
        bool IsValue(string text) =>
            lexicon.Species.Of(text) is not null
            || lexicon.Results.Of(text) is not null
            || lexicon.Sexes.Of(text) is not null
            || lexicon.Roaming.Of(text) is not null;
        return !row.Filled.Any(cell => cell.HasDigit || IsValue(cell.Text))
            && (row.Filled.Skip(1).Any() || row[0].IsEmpty);
    }

    private bool IsHeader(Row row)
    {
        if (layout.Across.Count > 0)
        {
            // Figures can look like years, or like the numbers of months, but then the row has a label of its own.
            var across = Periods.Across([.. row.Cells.Select(cell => cell.Text)], job);
            var sameLabels = Enumerable
                .Range(0, layout.Across[0].Index)
                .All(index => row[index].Text == layout.Headers[index] && !row[index].IsEmpty);
            return across.Count > 0
                && across.Exists(column => column.Index >= layout.Across[0].Index)
                && (
                    across.Count(column => WrittenNumber.Parse(new(row[column.Index].Text)).Either is null) > 1
                    || (sameLabels && layout.Across[0].Index > 0)
                );
        }

        if (row.Cells.Any(cell => WrittenNumber.Parse(cell).Either is not null))
        {
            return false;
        }

        // Values such as "dog" and "positive" are also headers, so those alone must not make a row a header.
        bool NamesTime(SheetCell cell) =>
            !cell.HasDigit
            && job.Match(cell.Text)
                .Any(match => match.Key.IsTime() && match.Value.Certainty != Vocabulary.Certainty.Suggested);
        return RepeatsHeader(row)
            || (
                row.Filled.Skip(1).Any()
                && !row.Cells.Any(cell => PrecisionOf(cell) == Precision.Day)
                && (row.Filled.Any(NamesTime) || row.Filled.Count(cell => layout.Headers.Contains(cell.Text)) > 1)
                && HeaderScore.Of(row, job) > HeaderScore.OneName
            );
    }

    private bool IsRemark(Row row)
    {
        if (row.Cells.All(cell => !cell.Text.Any(char.IsLetterOrDigit)))
        {
            return true;
        }

        if (row.Cells.Where(cell => !cell.IsEmpty && !cell.IsCopy).Take(2).ToArray() is not [var only])
        {
            return false;
        }

        // A form's rows are often numbered before they are used.
        if (
            only == row[0]
            && !isOneColumn
            && times.Length > 0
            && !times.Contains(0)
            && only.Text.Length <= 4
            && only.Text.All(char.IsAsciiDigit)
            && layout.Columns.Values.All(sample => sample.Index != 0)
        )
        {
            return true;
        }

        // The order of initials tells the months, so one without a figure must keep its place.
        if (
            layout.Columns.GetValueOrDefault(Field.Month) is { } months
            && row[months.Index] == only
            && Vocabulary.Lexicon.IsMonthInitial(only.Text)
        )
        {
            return false;
        }

        // Headings start at the left. A lone value further in is a row with little filled in, as any in a survey may
        // be.
        var index = Array.IndexOf(row.Cells, only);
        if (
            layout.Columns.Any(pair =>
                pair.Value.Index == index
                && (index > 0 || !job.Kind.HasPeriods)
                && !pair.Key.IsTime()
                && pair.Key != Field.Area
            )
            && (only.Text.Count(letter => letter == ' ') < 2 || Durations.Parse(only.Text, job.Lexicon) is not null)
            && PrecisionOf(only) != Precision.Year
        )
        {
            return false;
        }

        return PrecisionOf(only) switch
        {
            Precision.Year => days.Length == 0 && !isOneColumn,
            Precision.Month or Precision.MonthOfYear => only.Text.Any(char.IsLetter)
                && (
                    times.Length == 0
                    || !AnyOf(row, times, cell => cell == only)
                    || (days.Length > 0 && !hasNumbers && !isOneColumn)
                ),
            Precision.Day => false,

            // A number, a code, or a line with another separator is a row that cannot be used, and is reported as one.
            _ => isOneColumn ? only.Text.Count(letter => letter == ' ') > 2 && !char.IsDigit(only.Text[0])
            : layout.Across.Count > 0 ? !only.HasDigit || only.Text.Contains(' ')
            : !only.HasDigit
                || (
                    only.Text.Contains(' ')
                    && !char.IsDigit(only.Text[0])
                    && only.Text.Count(letter => letter is ';' or '|') < 2
                ),
        };
    }

    private bool IsTotal(Row row)
    {
        foreach (var index in labels)
        {
            if (LabelsTotal(row[index]))
            {
                return true;
            }
        }

        // Elsewhere the label stands before the numbers: after them, "total" may begin a remark.
        for (var index = 0; index < Math.Min(firstNumber, row.Cells.Length); index++)
        {
            if (
                index != area
                && LabelsTotal(row[index])
                && (job.Lexicon.IsSummary(row[index].Text) || (index != measure && row.Filled.First() == row[index]))
            )
            {
                return true;
            }
        }

        return false;
    }

    private bool IsShifted(Row row)
    {
        var width = layout.Headers.Length;
        var beyond = row[layout.Headers.Length].Text;
        return row.Cells.Length > width
            && beyond.Length > 0
            && layout.Columns.GetValueOrDefault(Field.Deleted)?.Index != width
            && (
                WrittenNumber.Parse(new(beyond)).Either is not null
                || job.Lexicon.Results.Of(beyond) is not null
                || job.Lexicon.Species.Of(beyond) is not null
                || PrecisionOf(row[width]) == Precision.Day
            );
    }
}

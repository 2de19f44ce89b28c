using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>A cell's value. Neither is set for a blank.</summary>
internal readonly record struct Reading<T>(T? Value, Problem? Problem = null)
    where T : struct;

/// <summary>Reads the values of one row at a time, and keeps account of what is lost.</summary>
internal sealed class RowReader(FieldTable table, ReadingJob job)
{
    // Larger numbers are dates or codes in the wrong column, and their sums would overflow.
    private const int LargestCount = 1_000_000;
    private const int LargestHeadcount = 100_000_000;

    private readonly DateOrders orders = new(table, job);
    private readonly DecimalMarks marks = new(table, job);
    private readonly Func<int, When>?[] dates = new Func<int, When>?[Enum.GetValues<Field>().Length];
    private readonly Func<int, string?> areas = table[Field.Area]
        .Map(cell => job.Lexicon.IsBlank(cell.Text) ? null : cell.Text);
    private readonly List<Fault> dropped = [];
    private readonly bool namesSpecies =
        !table[Field.Species].IsEmpty && table[Field.Species].Header != TablePart.FromTitle;
    private Func<int, Reading<Species>>? species;
    private bool isSetAside;

    public int Row { get; private set; }

    public int Line => table.Line(Row);

    public string? Area => areas(Row);

    public DateOnly Today => job.Context.Today;

    /// <summary>
    /// Moves to each row in turn. A row that is set aside is reported once, without the values dropped from it.
    /// </summary>
    public List<SourceRecord> Each(Action<List<SourceRecord>> read)
    {
        List<SourceRecord> records = [];
        foreach (var row in table.Rows)
        {
            Row = row;
            isSetAside = false;
            if (job.Kind.KeepsOtherSpecies || Species() == Models.Records.Species.Dog)
            {
                read(records);
            }

            job.Faults.AddRange(isSetAside ? [] : dropped);
            dropped.Clear();
        }

        return records;
    }

    /// <summary>
    /// The row's species, which is a dog in a table that names none. Without a known one the row is set aside.
    /// </summary>
    public Species? Species()
    {
        var (animal, problem) = (species ??= Words(Field.Species, job.Lexicon.Species.Of, Problem.Species))(Row);
        if (animal is null && (problem is not null || namesSpecies))
        {
            SetAside(Field.Species, problem ?? Problem.NoSpecies);
            return null;
        }

        return animal ?? Models.Records.Species.Dog;
    }

    public void SetAside(Field field, Problem problem)
    {
        if (!isSetAside)
        {
            job.Faults.Add(Fault(problem, Loss.Row, field.Name(), table[field]));
        }

        isSetAside = true;
    }

    public void Drop(Field field, Problem problem) =>
        dropped.Add(Fault(problem, Loss.Value, field.Name(), table[field]));

    public void Drop(FieldColumn driver, Problem problem) =>
        dropped.Add(Fault(problem, Loss.Value, driver.Header, driver));

    /// <summary>An optional value. One that cannot be read is dropped.</summary>
    public T? Optional<T>(Field field, Func<int, Reading<T>> column)
        where T : struct
    {
        var (value, problem) = column(Row);
        if (problem is not null)
        {
            Drop(field, problem);
        }

        return value;
    }

    /// <summary>
    /// A column is judged only once a row needs it, so that a spare one cannot have the file refused.
    /// </summary>
    public When Date(Field field) => table.Has(field) ? (dates[(int)field] ??= orders.Read(field))(Row) : default;

    /// <summary>An optional date, which must lie in the past and give at least its month.</summary>
    public When PastDate(Field field)
    {
        var when = Date(field);
        if (when.Precision == Precision.Blank || (when.HasMonth && when.First <= Today))
        {
            return when;
        }

        Drop(field, when.HasMonth ? Problem.Future : Problem.Date);
        return default;
    }

    /// <summary>The month, with its year from the column of years if need be; or else the year alone.</summary>
    public When Period()
    {
        var month = Date(Field.Month);
        if (month.Precision is not (Precision.Blank or Precision.MonthOfYear))
        {
            return month;
        }

        var year = Date(Field.Year);
        return month.Precision == Precision.Blank ? year
            : year.IsKnown
                ? job.Dates.Calendar.Month(job.Dates.Calendar.WrittenYear(year.First.Year), month.First.Month)
            : month;
    }

    /// <summary>The row's month. Without one in the past, the row is set aside.</summary>
    public Month? PastMonth()
    {
        var period = Period();
        if (!period.HasMonth)
        {
            SetAsideForPeriod();
        }
        else if (period.First > Today)
        {
            SetAside(Field.Month, Problem.Future);
        }

        return period.HasMonth && period.First <= Today ? period.Month : null;
    }

    /// <summary>Whether the row has any of these figures. One that has only unreadable ones is set aside.</summary>
    public bool HasFigure<T>(params (Field Field, Reading<T> Figure)[] figures)
        where T : struct
    {
        var hasOne = figures.Any(entry => entry.Figure.Value is not null);
        foreach (var (field, figure) in figures.Where(entry => !hasOne && entry.Figure.Problem is not null))
        {
            SetAside(field, figure.Problem!);
        }

        return hasOne;
    }

    /// <summary>Sets the row aside, saying why its period is no month.</summary>
    public void SetAsideForPeriod()
    {
        var (field, problem) = (Date(Field.Month).Precision, Date(Field.Year).Precision) switch
        {
            (Precision.MonthOfYear, Precision.Blank) => (Field.Month, Problem.NoYear),
            (Precision.MonthOfYear, _) => (Field.Year, Problem.Year),
            (Precision.Blank, not Precision.Blank) when !table.Has(Field.Month) => (Field.Year, Problem.Year),
            (Precision.Blank, _) => (table.Has(Field.Month) ? Field.Month : Field.Year, Problem.NoDate),
            (_, Precision.Year) when table[Field.Month][Row].Text is "0" or "00" && table.NumberColumns.Any() => (
                Field.Month,
                Problem.WholeYear
            ),
            _ => (Field.Month, Problem.Month),
        };
        SetAside(field, problem);
    }

    public Func<int, Reading<double>> Numbers(FieldColumn column, Magnitude magnitude) =>
        Readings(column, marks.Read(column, magnitude), number => new Reading<double>(number));

    public Func<int, Reading<double>> Shares() =>
        Readings(
            table[Field.Coverage],
            Coverages.Read(table, job),
            share => share is >= 0 and <= 1 ? new Reading<double>(share) : new(null, Problem.Coverage),
            allowsPercent: true
        );

    /// <summary>Numbers of dogs or people, which as estimates need not be whole.</summary>
    public Func<int, Reading<double>> Estimates(Field field) =>
        Readings(table[field], marks.Read(table[field], Magnitude.Headcount), number =>
            number is >= 0 and < 1e10 ? new Reading<double>(number) : new(null, Problem.Count)
        );

    public Func<int, Reading<int>> Counts(Field field, Magnitude magnitude = Magnitude.Count) =>
        Readings(table[field], marks.Read(table[field], magnitude), number =>
            number >= 0
            && number <= (magnitude == Magnitude.Headcount ? LargestHeadcount : LargestCount)
            && double.IsInteger(number)
                ? new Reading<int>((int)number)
                : new(null, Problem.Count)
        );

    public Func<int, Reading<T>> Words<T>(Field field, Func<string, T?> meaning, Problem? unknown = null)
        where T : struct =>
        table[field]
            .Map(cell =>
                meaning(cell.Text) is { } value
                    ? new Reading<T>(value)
                    : new(null, job.Lexicon.IsBlank(cell.Text) ? null : unknown ?? Problem.Word)
            );

    private Func<int, Reading<T>> Readings<T>(
        FieldColumn column,
        double?[] numbers,
        Func<double, Reading<T>> check,
        bool allowsPercent = false
    )
        where T : struct =>
        column.ByRow([
            .. column.Values.Select(
                (cell, code) =>
                    numbers[code] is { } number
                    && (allowsPercent || !cell.Text.EndsWith('%') || table.Drivers.ContainsValue(column))
                        ? check(number)
                    : job.Lexicon.IsBlank(cell.Text) ? default
                    : job.Lexicon.Has(WordList.Zero, TextKey.Of(cell.Text)) ? check(0)
                    : new(null, Problem.Number)
            ),
        ]);

    private Fault Fault(Problem problem, Loss loss, string field, FieldColumn column) =>
        (
            table.SectionOf(Row).Sheet is { } sheet
                ? problem with
                {
                    Remedy = $"In sheet {Quote.One(sheet)}. {problem.Remedy}",
                }
                : problem
        ).At(Line, loss, field, column[Row].Text);
}

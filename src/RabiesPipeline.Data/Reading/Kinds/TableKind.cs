using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>
/// All that differs between the kinds of table. The code of <c>Tables</c> asks this, and never which kind it reads.
/// </summary>
internal abstract class TableKind(SourceKind source)
{
    private static readonly Dictionary<SourceKind, TableKind> All = new TableKind[]
    {
        new CaseKind(),
        new CampaignKind(),
        new SurveyKind(),
        new PopulationKind(),
        new DriverKind(),
        new HumanKind(),
    }.ToDictionary(kind => kind.Source);

    public SourceKind Source { get; } = source;

    /// <summary>The one field that its total is read from, where it has only one.</summary>
    public virtual Field? Figure => null;

    public virtual bool HasTotal => true;

    /// <summary>The field that takes a column of days under an unknown header.</summary>
    public virtual Field DateField => Field.Date;

    /// <summary>Whether a row must be placed in one month.</summary>
    public virtual bool NeedsMonths => false;

    /// <summary>
    /// Whether its rows can be figures for periods, with months across, values written once and subtotals.
    /// </summary>
    public virtual bool HasPeriods => true;

    /// <summary>Whether a row of another species gives a record.</summary>
    public virtual bool KeepsOtherSpecies => false;

    /// <summary>Whether a sheet named after another species holds nothing of use.</summary>
    public virtual bool IsAboutDogs => true;

    /// <summary>Whether a row without a count stands for one animal, with no further evidence.</summary>
    public virtual bool ListsAnimals => false;

    public static TableKind Of(SourceKind kind) => All[kind];

    public bool Seeks(Field field) => SourceFields.SoughtIn(Source).Contains(field);

    /// <summary>Whether a text that names none of its fields is still a sign of a header row.</summary>
    public virtual bool AlsoKnows(string header, ReadingJob job) => false;

    /// <summary>Whether values confirm a field in this kind, although they would not in others.</summary>
    public virtual bool AlsoFits(Field field, ColumnSample sample) =>
        field.IsDay() && sample.HoldsDates(Precision.Year);

    /// <summary>Whether a column of text that no header explains says what each row's number counts.</summary>
    public virtual bool HoldsLabels(ColumnSample sample, Layout layout, ReadingJob job) =>
        sample.IsMostlyFilled && sample.Most(cell => Measures.IsOne(cell.Text, job));

    /// <summary>Corrects the choices of columns that only the rest of the table can show to be wrong.</summary>
    public virtual void Correct(Layout layout, ReadingJob job) { }

    /// <summary>Refuses a layout that lacks a column which this kind needs.</summary>
    public abstract void Require(Layout layout, ReadingJob job);

    /// <summary>Fills in what only this kind leaves blank below its first row.</summary>
    public virtual void FillDown(FieldTable table, ReadingJob job) { }

    /// <summary>
    /// In a table with one value to a row, the column that takes the values of each label, by the label's key.
    /// </summary>
    public virtual Dictionary<string, FieldColumn> ColumnsOfLabels(
        FieldTable table,
        string[] labels,
        FieldColumn values,
        ReadingJob job
    ) => labels.Length > 1 ? Measures.Several(table, labels, job) : Measures.Single(table, labels, values, job);

    /// <summary>
    /// What the values of such a table count, where all have one label or none. Null if that is not clear.
    /// </summary>
    /// <param name="named">The field that the label or the title names.</param>
    public virtual Field? FieldOfValues(string? label, Field? named, FieldColumn values, ReadingJob job) =>
        named ?? Figure;

    public abstract FileReading Read(RowReader rows, FieldTable table, ReadingJob job);

    /// <summary>What each record adds to the file's total.</summary>
    public virtual IEnumerable<Counted> Count(IReadOnlyList<SourceRecord> records) => [];
}

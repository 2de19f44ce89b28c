using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>Any columns of numbers, by month. A row without any figure gives no record.</summary>
internal sealed class DriverKind() : TableKind(SourceKind.Drivers)
{
    private const int MostDrivers = 200;

    public override bool HasTotal => false;

    public override Field DateField => Field.Month;

    public override bool NeedsMonths => true;

    public override bool HoldsLabels(ColumnSample sample, Layout layout, ReadingJob job) =>
        layout.Across.Count > 0 ? sample.Index < layout.Across[0].Index : base.HoldsLabels(sample, layout, job);

    public override void Correct(Layout layout, ReadingJob job)
    {
        if (layout.Across.Count == 0 && !(layout.Has(Field.Value) && layout.Has(Field.Measure)))
        {
            layout.Drivers = FindDrivers(layout, job);
        }
    }

    public override void Require(Layout layout, ReadingJob job)
    {
        Requirements.Need(layout.GivesMonths, "the month", Field.Month, layout);
        if (!layout.HasNumbers)
        {
            throw Refuse.Headers(
                $"no column of numbers was found. The headers are {layout.QuotedHeaders}. Give each driver a column."
            );
        }

        Requirements.RefuseOtherDiseases(layout, job);
    }

    public override Dictionary<string, FieldColumn> ColumnsOfLabels(
        FieldTable table,
        string[] labels,
        FieldColumn values,
        ReadingJob job
    )
    {
        string Name(string label) =>
            job.Source.Columns.FirstOrDefault(column =>
                column.Value is not null && TextKey.Of(column.Value) == TextKey.Of(label)
            ).Key
            ?? label;
        return labels.Length > MostDrivers
                ? throw Refuse.TooLarge(
                    $"it names {labels.Length} drivers, and the limit is {MostDrivers}. Pick them with \"where\"."
                )
            : labels is [] ? new() { [""] = new("") }
            : labels is [""]
                ? throw Refuse.Headers(
                    "nothing names the driver. Add a column headed indicator, with the driver's name in each row."
                )
            : labels
                .Where(label => label.Length > 0)
                .ToDictionary(TextKey.Of, label => table.EnsureDriver(Name(label)));
    }

    public override FileReading Read(RowReader rows, FieldTable table, ReadingJob job) =>
        new() { Form = TableForm.Totals, Records = Records(rows, table) };

    private static List<SourceRecord> Records(RowReader rows, FieldTable table)
    {
        var drivers = table
            .Drivers.Select(driver =>
                (Name: driver.Key, Column: driver.Value, Read: rows.Numbers(driver.Value, Magnitude.Any))
            )
            .ToArray();
        return rows.Each(records =>
        {
            if (drivers.All(driver => driver.Read(rows.Row) == default) || rows.PastMonth() is not { } month)
            {
                return;
            }

            foreach (var (name, column, read) in drivers)
            {
                if (read(rows.Row).Value is { } value)
                {
                    records.Add(
                        new DriverRecord
                        {
                            Line = rows.Line,
                            Area = rows.Area,
                            Month = month,
                            Name = name,
                            Value = value,
                        }
                    );
                }
                else if (read(rows.Row).Problem is { } problem)
                {
                    rows.Drop(column, problem);
                }
            }
        });
    }

    private static List<(string Name, ColumnSample Column)> FindDrivers(Layout layout, ReadingJob job)
    {
        layout.Columns.Remove(Field.Value);
        layout.Columns.Remove(Field.Measure);
        var settings = job
            .Source.Columns.Where(column => !SourceFields.Of(SourceKind.Drivers).Contains(column.Key))
            .ToArray();
        var renamed = settings
            .Where(column => column.Value is not null)
            .Select(column =>
                (
                    Name: column.Key,
                    Column: ColumnSample.Named(layout.Samples, column.Value!, $"\"{column.Key}\" in \"columns\"")
                )
            )
            .ToList();
        bool IsDriver(ColumnSample sample) =>
            sample.Header.Length > 0
            && (sample.HoldsNumbers || sample.Values.Length == 0)
            && !job.Lexicon.IsSummary(sample.Header)
            && !settings.Any(column => TextKey.Of(column.Key) == TextKey.Of(sample.Header))
            && !job.Match(sample.Header).Any(match => match.Key.IsTime() && match.Value.Certainty == Certainty.Sure)
            && !(sample.Index == 0 && sample.IsSerial && layout.Columns.Values.All(other => other.Index > 0));
        List<(string Name, ColumnSample Column)> drivers =
        [
            .. renamed,
            .. layout
                .Unexplained.Except(renamed.Select(driver => driver.Column))
                .Where(IsDriver)
                .Select(sample => (sample.Header, sample)),
        ];
        return
            drivers.CountBy(driver => TextKey.Of(driver.Name)).FirstOrDefault(name => name.Value > 1)
                is { Value: > 1 } twice
            ? throw Refuse.Headers(
                $"{twice.Value} columns are headed "
                    + $"{Quote.One(drivers.First(driver => TextKey.Of(driver.Name) == twice.Key).Name)}. "
                    + "Rename all but one."
            )
            : drivers;
    }
}

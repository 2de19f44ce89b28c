using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>
/// Reads the kinds that give figures for a month or a year. A row without any figure gives no record.
/// </summary>
internal static class PeriodRows
{
    /// <summary>Years to come are kept: they are projections, and no run sees one before its time.</summary>
    public static List<SourceRecord> Population(RowReader rows)
    {
        var dogs = rows.Estimates(Field.Dogs);
        var people = rows.Estimates(Field.People);
        return rows.Each(records =>
        {
            if (!HasFigure(rows, (Field.Dogs, dogs(rows.Row)), (Field.People, people(rows.Row))))
            {
                return;
            }

            if (rows.Date(Field.Year) is { IsKnown: true } year)
            {
                records.Add(
                    new PopulationRecord
                    {
                        Line = rows.Line,
                        Area = rows.Area,
                        Year = year.First.Year,
                        Dogs = rows.Optional(Field.Dogs, dogs),
                        People = rows.Optional(Field.People, people),
                    }
                );
            }
            else
            {
                rows.SetAsideForPeriod();
            }
        });
    }

    public static List<SourceRecord> Humans(RowReader rows, FieldTable table)
    {
        var exposures = rows.Counts(Field.Exposures);
        var deaths = rows.Counts(Field.Deaths);
        var records = rows.Each(all =>
        {
            if (
                HasFigure(rows, (Field.Exposures, exposures(rows.Row)), (Field.Deaths, deaths(rows.Row)))
                && PastMonth(rows) is { } month
            )
            {
                all.Add(
                    new HumanRecord
                    {
                        Line = rows.Line,
                        Area = rows.Area,
                        Month = month,
                        Exposures = rows.Optional(Field.Exposures, exposures),
                        Deaths = rows.Optional(Field.Deaths, deaths),
                    }
                );
            }
        });
        return table.IsDhis2 && records.Count > 0 ? [.. records, .. Zeros([.. records.Cast<HumanRecord>()])] : records;
    }

    public static List<SourceRecord> Drivers(RowReader rows, FieldTable table)
    {
        var drivers = table
            .Drivers.Select(driver =>
                (Name: driver.Key, Column: driver.Value, Read: rows.Numbers(driver.Value, Magnitude.Any))
            )
            .ToArray();
        return rows.Each(records =>
        {
            if (drivers.All(driver => driver.Read(rows.Row) == default) || PastMonth(rows) is not { } month)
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

    // DHIS2 stores no zeros, so between an export's first and last month a figure that it lacks is 0.
    private static IEnumerable<HumanRecord> Zeros(HumanRecord[] given)
    {
        var byMonth = given.ToLookup(row => row.Month);
        int? Zero(Month month, Func<HumanRecord, int?> figure) =>
            given.Any(row => figure(row) is not null) && byMonth[month].All(row => figure(row) is null) ? 0 : null;
        return Month
            .Range(given.Min(row => row.Month), given.Max(row => row.Month))
            .Select(month => new HumanRecord
            {
                Line = given[0].Line,
                Month = month,
                Exposures = Zero(month, row => row.Exposures),
                Deaths = Zero(month, row => row.Deaths),
            })
            .Where(row => row.Exposures is not null || row.Deaths is not null);
    }

    private static bool HasFigure<T>(RowReader rows, params (Field Field, Reading<T> Figure)[] figures)
        where T : struct
    {
        var hasOne = figures.Any(entry => entry.Figure.Value is not null);
        foreach (var (field, figure) in figures.Where(entry => !hasOne && entry.Figure.Problem is not null))
        {
            rows.SetAside(field, figure.Problem!);
        }

        return hasOne;
    }

    private static Month? PastMonth(RowReader rows)
    {
        var period = rows.Period();
        if (!period.HasMonth)
        {
            rows.SetAsideForPeriod();
        }
        else if (period.First > rows.Today)
        {
            rows.SetAside(Field.Month, Problem.Future);
        }

        return period.HasMonth && period.First <= rows.Today ? period.Month : null;
    }
}

using RabiesPipeline.Data.Reading.Dhis2;
using RabiesPipeline.Data.Reading.Values;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>
/// The rules that give each field its column, from the strongest evidence to the weakest. A rule takes only the fields
/// and columns that earlier ones left free, and none undoes what the settings name.
/// </summary>
internal static class ColumnRules
{
    public static void Apply(Layout layout, ReadingJob job)
    {
        var headers = new HeaderChoice(layout, job);
        NamedInSettings(layout, job);
        headers.WhereValuesAgree();
        headers.WhereHeaderIsUsual();
        headers.InBlankTemplate();
        SpeciesAndResultByValues(layout, job);
        headers.WhereCodesMayBeSpecies();
        DropWhatPeriodsAcrossGive(layout);
        NamedPeriodBeforeFoundDates(layout, job);
        PeriodByValues(layout, job);
        LabelsByValues(layout, job);
        Dhis2Reader.FindDeletedMark(layout, job);
        job.Kind.Correct(layout, job);
    }

    private static void NamedInSettings(Layout layout, ReadingJob job)
    {
        foreach (var field in SourceFields.FieldsOf(job.Source.Kind).Where(job.IsNamed))
        {
            layout.Columns[field] = ColumnSample.Named(
                layout.Samples,
                job.Source.Columns[field.Name()]!,
                $"\"{field.Name()}\" in \"columns\""
            );
        }
    }

    /// <summary>Most of a column's values are species, or results.</summary>
    private static void SpeciesAndResultByValues(Layout layout, ReadingJob job)
    {
        // A table of totals about people needs no species, so two such columns must not refuse it.
        if (job.Kind.IsAboutDogs || !layout.HasNumbers)
        {
            layout.ChooseByValues(Field.Species, sample =>
                sample.HoldsSpecies && !job.RulesOut(sample.Header, Field.Species)
            );
        }

        layout.ChooseByValues(Field.Result, sample =>
            sample.HoldsResults || (sample.AsksIfRabid && !sample.HoldsNumbers)
        );
    }

    /// <summary>With periods across, each cell is a figure and its header is its date.</summary>
    private static void DropWhatPeriodsAcrossGive(Layout layout)
    {
        foreach (var field in layout.Across.Count > 0 ? layout.Columns.Keys.ToArray() : [])
        {
            if (field.IsNumber() || field.IsDay() || field == Field.Id || field == layout.Across[0].Field)
            {
                layout.Drop(field);
            }
        }
    }

    /// <summary>
    /// Where no header gave a date: the only column of weeks, else of months, else of days; and years at the left.
    /// </summary>
    private static void PeriodByValues(Layout layout, ReadingJob job)
    {
        bool Holds(ColumnSample sample, Field field, params Precision[] precisions) =>
            sample.HoldsText && sample.HoldsDates(precisions) && !job.RulesOut(sample.Header, field);
        bool IsUndated() =>
            !layout.Columns.Any(pair =>
                (pair.Key.IsDay() && pair.Value.Values.Length > 0) || pair.Key is Field.Month or Field.Week
            );
        bool HasNoDateField() => IsUndated() && !layout.Columns.Keys.Any(SourceFields.IsDay);
        if (job.Kind.HasPeriods && layout.Across is [] or [{ Field: Field.Year }, ..])
        {
            if (IsUndated())
            {
                layout.ChooseByValues(Field.Week, sample => sample.HoldsWeeks);
            }

            if (HasNoDateField())
            {
                layout.ChooseByValues(Field.Month, sample =>
                    Holds(sample, Field.Month, Precision.Month, Precision.MonthOfYear) || sample.HoldsMonthInitials
                );
            }

            if (HasNoDateField() && layout.Across.Count == 0)
            {
                layout.ChooseByValues(job.Kind.DateField, sample => Holds(sample, job.Kind.DateField, Precision.Day));
            }
        }

        if (!layout.Columns.Keys.Any(SourceFields.IsDay) && layout.Across is not [{ Field: Field.Year }, ..])
        {
            layout.ChooseByValues(Field.Year, sample => Leads(sample, layout) && sample.HoldsDates(Precision.Year));
        }
    }

    /// <summary>Text beside bare figures says what they count or, at the left of periods across, where.</summary>
    private static void LabelsByValues(Layout layout, ReadingJob job)
    {
        if (layout.Across.Count > 0 || layout.HasAny(Field.Value, Field.Count))
        {
            layout.ChooseByValues(Field.Measure, sample =>
                sample.HoldsText && job.Kind.HoldsLabels(sample, layout, job)
            );
        }

        if (layout.Across.Count > 0)
        {
            layout.ChooseByValues(Field.Area, sample => Leads(sample, layout) && sample.HoldsText);
        }
    }

    /// <summary>
    /// Where the settings name the month or week, no found date places a row. A list of animals keeps its usual dates
    /// for the delays between them. Where they name only the year, dates under unusual headers give way.
    /// </summary>
    private static void NamedPeriodBeforeFoundDates(Layout layout, ReadingJob job)
    {
        if (
            layout.Columns.Keys.Any(field => field.IsDay() && job.IsNamed(field))
            || !layout.HasAny(Field.Month, Field.Week)
        )
        {
            return;
        }

        var keepsUsualDates =
            !job.IsNamed(Field.Week) && (!job.IsNamed(Field.Month) || (job.Kind.ListsAnimals && !layout.HasNumbers));
        if (job.IsNamed(Field.Month) || job.IsNamed(Field.Week) || job.IsNamed(Field.Year))
        {
            foreach (var field in layout.Columns.Keys.Where(SourceFields.IsDay).ToArray())
            {
                if (!keepsUsualDates || layout.EvidenceFor(field) == Evidence.Weak)
                {
                    layout.Drop(field);
                }
            }
        }
    }

    private static bool Leads(ColumnSample sample, Layout layout) =>
        sample.Index < (layout.Across.Count > 0 ? layout.Across[0].Index : 1);
}

namespace RabiesPipeline.Data.Reading;

/// <summary>What a column can hold. <see cref="SourceFields"/> says which of these each kind of source has.</summary>
internal enum Field
{
    Id,
    Area,
    Species,
    Result,
    Onset,
    Died,
    Reported,
    Bitten,
    Date,
    Month,
    Year,
    Count,
    IllFor,
    IllForUnit,
    DogsBitten,
    Sex,
    Owned,
    Vaccinated,
    Start,
    End,
    Dogs,
    Coverage,
    AgeYears,
    AgeMonths,
    AgeUnit,
    VaccinatedOn,
    Roaming,
    People,
    Exposures,
    Deaths,

    /// <summary>The count of negative results, beside that of the positive ones in a table of totals.</summary>
    Negatives,

    /// <summary>The number of a week, with its year or beside it.</summary>
    Week,

    /// <summary>
    /// A number whose meaning lies elsewhere: in <see cref="Measure"/>, a title or the kind of source.
    /// </summary>
    Value,

    /// <summary>What a row's <see cref="Value"/> counts, such as a DHIS2 data element.</summary>
    Measure,

    /// <summary>DHIS2's mark on a value that was withdrawn.</summary>
    Deleted,

    /// <summary>How likely the animal that bit a patient was to be rabid.</summary>
    Risk,

    /// <summary>A bite's WHO category: I, II or III.</summary>
    Category,
}

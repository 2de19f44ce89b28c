using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading;

/// <summary>A kind of fault in a row or value.</summary>
/// <param name="Key">Ends the key of its phrase in the bulletin.</param>
internal sealed record Problem(string Key, string Remedy)
{
    public static Problem NoDate { get; } = new("noDate", "The row has no date. Fill one in.");

    public static Problem Date { get; } = new("date", "This is no day of the calendar. Write it as YYYY-MM-DD.");

    public static Problem Month { get; } = new("date", "This is no single month. Write it as YYYY-MM.");

    public static Problem Year { get; } = new("date", "This is no single year. Write its four digits.");

    public static Problem NoYear { get; } =
        new("noDate", "The month has no year. Write it as YYYY-MM, or add a column of years.");

    public static Problem Future { get; } = new("future", "This date is in the future. Correct it.");

    public static Problem DiedBeforeOnset { get; } =
        new("diedBeforeOnset", "The death comes before the onset. Correct one of the two dates.");

    public static Problem EndBeforeStart { get; } =
        new("endBeforeStart", "The end comes before the start. Correct one of the two dates.");

    public static Problem Number { get; } =
        new("number", "This is not a number. Write digits alone, or leave the cell empty.");

    public static Problem Count { get; } =
        new("number", "This is not a count. Write a whole number from 0 up, or leave the cell empty.");

    public static Problem NoNumber { get; } = new("noNumber", "The row has no number. Fill it in, with 0 for none.");

    public static Problem Coverage { get; } =
        new("range", "A coverage lies between 0% and 100%. Correct it, or give the number of dogs.");

    public static Problem Duration { get; } =
        new("range", "This is no possible length of time. Write a number, or one with its unit, such as 3 days.");

    public static Problem NoUnit { get; } =
        new("noUnit", "The length of time has no known unit. Write hours, days, weeks or months beside it.");

    public static Problem MoreThanDogs { get; } =
        new("range", "More dogs are vaccinated than the row has. Correct one of the two numbers.");

    public static Problem NoSpecies { get; } =
        new("species", "The species is not given, and is never guessed. Fill it in.");

    public static Problem Species { get; } =
        new(
            "species",
            "This species is not known. Correct it, or add it to \"dog\" or \"otherSpecies\" in \"vocabulary\"."
        );

    public static Problem Result { get; } =
        new(
            "result",
            "This result is not known. Correct it, or add it to \"positive\", \"negative\", "
                + "\"undecided\" or \"notTested\" in \"vocabulary\"."
        );

    public static Problem Word { get; } =
        new("word", "This word is not known. Correct it, or add it to \"vocabulary\".");

    public static Problem Shifted { get; } =
        new(
            "shifted",
            "The row has more cells than the header. Put quotation marks round any value that holds the separator."
        );

    public static Problem OtherTable { get; } =
        new(
            "otherTable",
            "The row belongs to a second table, with other columns. Move that table to a file of its own."
        );

    public static Problem Rejected { get; } =
        new("rejected", "The row was rejected or deleted where it was entered. If it should count, approve it there.");

    public static Problem WholeYear { get; } =
        new(
            "wholeYear",
            "Month 0 stands for a whole year, which cannot be divided into months. Give each month a row."
        );

    public static Problem NoName { get; } = new("shape", "The shape has no name. Fill it in.");

    public static Problem NoPolygon { get; } = new("shape", "The shape is not a polygon. Draw the area's outline.");

    public string Reason => "reading.fault." + Key;

    public Fault At(int line, Loss loss, string field, string value) =>
        new(line, loss, field, Quote.Short(value), Reason, Remedy);
}

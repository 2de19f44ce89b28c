using System.IO.Enumeration;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>A sheet that holds a table of the kind sought.</summary>
internal sealed record SheetTable(Sheet Sheet, TableStart Heading, bool HasRows)
{
    public string Name => Sheet.Name ?? "";
}

/// <summary>Finds the sheet to read, or the sheets, where there is one for each year or month.</summary>
internal static class SheetChoice
{
    private const int MostOffered = 8;

    public static List<SheetTable> Of(IReadOnlyList<Sheet> sheets, ReadingJob job)
    {
        if (sheets is [{ Name: null } text])
        {
            return [FindTable(text, job)];
        }

        var names = Quote.All(sheets.Select(sheet => sheet.Name!));
        var pattern = job.Source.Sheet;
        var wanted = sheets
            .Where(sheet =>
                pattern is null ? !sheet.IsHidden : FileSystemName.MatchesSimpleExpression(pattern, sheet.Name)
            )
            .ToArray();
        if (wanted.Length == 0)
        {
            throw pattern is null
                ? Refuse.Empty()
                : Refuse.Sheet($"\"sheet\" is {Quote.One(pattern)}, but the sheets are {names}. Name one of them.");
        }

        var tables = new List<SheetTable>();
        var refusals = new List<(Sheet Sheet, RefusedException Refusal)>();
        foreach (var sheet in wanted.Where(sheet => sheet.Rows.Any()))
        {
            try
            {
                tables.Add(FindTable(sheet, job));
            }
            catch (RefusedException refused) when (refused.Reason.Key == Refuse.Headers("").Reason.Key)
            {
                refusals.Add((sheet, refused));
            }
        }

        // A sheet that should be read and cannot be must not be passed over for a lesser one.
        var chosen = pattern is null && tables.Count > 0 ? Narrow(tables, job) : tables;
        var required = refusals.FindAll(entry =>
            chosen.Count == 0
            || pattern is not null
            || (IsPeriod(entry.Sheet.Name!, job) && IsPeriod(chosen[0].Name, job) && !IsAside(entry.Sheet.Name!, job))
            || (
                Lexicon.NamesKind(entry.Sheet.Name!, job.Source.Kind)
                && !IsAside(entry.Sheet.Name!, job)
                && !Lexicon.NamesKind(chosen[0].Name, job.Source.Kind)
                && entry.Sheet.Rows.Skip(2).Any(row => row.Filled.Skip(1).Any())
            )
        );
        if (required.Count > 0)
        {
            var (sheet, refusal) = required.MaxBy(entry =>
                Row.Top(entry.Sheet.Rows).Max(row => HeaderScore.Of(row, job))
            );
            var inSheet = new RefusedException(refusal.Reason, $"in sheet {Quote.One(sheet.Name!)}, {refusal.Message}");
            throw refusal.Question is { } open ? inSheet.Asking(open.Question, open.Answers) : inSheet;
        }

        if (chosen.Count == 0)
        {
            throw Refuse.Empty();
        }

        if (chosen.Find(table => !table.Heading.Layout.IsLike(chosen[0].Heading.Layout)) is { } unlike)
        {
            throw Refuse.Sheet(
                $"the sheets {Quote.One(chosen[0].Name)} and {Quote.One(unlike.Name)} have different columns. "
                    + "Give them the same, or give each a source with its \"sheet\"."
            );
        }

        foreach (
            var table in tables
                .Except(chosen)
                .Where(table => table.HasRows && !IsAside(table.Name, job) && !IsOfOtherKind(table.Name, job))
        )
        {
            job.Guess("reading.guess.sheet", table.Name);
        }

        var others = sheets.Except(chosen.Select(table => table.Sheet)).Select(sheet => sheet.Name!).ToArray();
        job.Note(
            $"Read from {(chosen.Count == 1 ? "sheet" : "sheets")} "
                + $"{Quote.All(chosen.Select(table => table.Name))}"
                + $"{(others.Length > 0 ? $", and not from {Quote.All(others)}" : "")}."
        );
        return chosen;
    }

    private static SheetTable FindTable(Sheet sheet, ReadingJob job)
    {
        var rows = sheet.Rows.Take(TableStart.RowsSampled).ToArray();
        job.TopRows.Add(rows);
        var heading = TableStart.Find(rows, sheet.Name, job);
        return new(sheet, heading, rows[^1].Line > heading.Line);
    }

    private static bool IsAside(string name, ReadingJob job) =>
        job.Lexicon.Has(WordList.AsideSheet, TextKey.Of(name)) || job.Lexicon.Mentions(WordList.AsideSheet, name);

    private static bool IsOfOtherKind(string name, ReadingJob job) =>
        Enum.GetValues<SourceKind>().Any(kind => kind != job.Source.Kind && Lexicon.NamesKind(name, kind));

    private static When PeriodOf(string name, ReadingJob job) =>
        job.Dates.Parse(new(name)).Either is { Precision: Precision.MonthOfYear or Precision.Month } month
        && name.Any(char.IsLetter)
            ? month
            : Periods.InTitles([name], job);

    private static bool IsPeriod(string name, ReadingJob job) => PeriodOf(name, job).Precision != Precision.Blank;

    private static List<SheetTable> Narrow(List<SheetTable> tables, ReadingJob job)
    {
        void Prefer(Predicate<SheetTable> test) => tables = tables.FindAll(test) is { Count: > 0 } some ? some : tables;
        Prefer(table => !IsAside(table.Name, job));
        Prefer(table => table.HasRows);
        Prefer(table => !job.Kind.IsAboutDogs || job.Lexicon.SpeciesIn(table.Name) != Species.Other);
        Prefer(table => !IsOfOtherKind(table.Name, job));
        if (
            tables.Count == 1
            || (
                tables.TrueForAll(table => IsPeriod(table.Name, job))
                && tables.DistinctBy(table => PeriodOf(table.Name, job)).Count() == tables.Count
            )
        )
        {
            return tables;
        }

        // Beside a list of animals, a table of totals sums it up. Between two tables of one form, only a name can
        // decide.
        var all = tables;
        if (!tables.Exists(table => IsPeriod(table.Name, job)))
        {
            Prefer(table =>
                !job.Kind.ListsAnimals
                || !table.Heading.Layout.HasNumbers
                || Lexicon.NamesKind(table.Name, job.Source.Kind)
            );
            Prefer(table => !job.Kind.ListsAnimals || !table.Heading.Layout.HasNumbers);
            if (tables.DistinctBy(table => string.Join('\n', table.Heading.Layout.Headers)).Count() == tables.Count)
            {
                Prefer(table => Lexicon.NamesKind(table.Name, job.Source.Kind));
            }
        }

        return tables.Count == 1
            ? tables
            : throw Refuse
                .Sheet(
                    $"the sheets {Quote.All(all.Select(table => table.Name))} could each be the one to read. "
                        + "Set \"sheet\" on the source to one name, or to a pattern such as \"*\" to read several."
                )
                .Asking(
                    "Which sheet should be read?",
                    [
                        .. all.Take(MostOffered)
                            .Select(table => new Answer(
                                $"Only {Quote.One(table.Name)}",
                                SourceChange.Key("sheet", table.Name)
                            )),
                        new("All of them, added up", SourceChange.Key("sheet", "*")),
                    ]
                );
    }
}

using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.LongTerm;

namespace RabiesPipeline.Bulletin.Studies;

/// <summary>Cells that print a rounded number and keep the exact one for the CSV.</summary>
internal static class StudyCells
{
    public static Cell NumberCell(this Phrasebook book, double? value, int digits = 3) =>
        new(value is { } number ? book.Number(number, digits) : Phrasebook.Dash, value);

    public static Cell RoughCell(this Phrasebook book, double? value) =>
        new(value is { } count ? book.Rough(count) : Phrasebook.Dash, value);

    public static Cell ShareCell(this Phrasebook book, double? value) =>
        new(value is { } share ? book.Share(share) : Phrasebook.Dash, value);

    public static IEnumerable<Cell> StateCells(this Phrasebook book, SeirState state) =>
        state.Values().Select(count => book.NumberCell(count));

    public static IEnumerable<CsvCell> CsvCells(this SeirState state) => state.Values().Select(count => (CsvCell)count);

    /// <summary>Columns headed by the same symbol in print and in the CSV.</summary>
    public static IEnumerable<Column> Symbols(params IEnumerable<string> symbols) =>
        symbols.Select(symbol => Column.Number(symbol, symbol));

    /// <summary>Figures two to a row.</summary>
    public static IEnumerable<Block> InPairs(this IEnumerable<Block> blocks) =>
        blocks.Chunk(2).Select(pair => pair.Length == 1 ? pair[0] : new SideBySide(pair));
}

using System.Globalization;
using System.Text;
using RabiesPipeline.Data.Reading.Sheets;

namespace RabiesPipeline.Data.Tests.Reading;

/// <summary>
/// One office's way of writing a table, drawn at random. Words are given as "English|Spanish|French|Portuguese".
/// </summary>
internal sealed class Dialect(Random random)
{
    private static readonly string[] MonthNames =
    [
        "January|enero|janvier|janeiro",
        "Feb|feb|févr.|fev",
        "March|marzo|mars|março",
        "Apr|abr|avr.|abr",
        "May|mayo|mai|maio",
        "June|junio|juin|junho",
        "Jul|jul|juil.|jul",
        "August|agosto|août|agosto",
        "Sept|setiembre|sept.|set",
        "Oct|oct|oct.|out",
        "November|noviembre|novembre|novembro",
        "Dec|dic|déc.|dez",
    ];

    private readonly int language = random.Next(4);
    private readonly int letters = random.Next(4);
    private readonly int dayStyle = random.Next(11);
    private readonly int monthStyle = random.Next(6);
    private readonly int numberStyle = random.Next(5);
    private readonly bool isWorkbook = random.Next(4) == 0;

    public string Word(string words)
    {
        var word = words.Split('|')[language];
        return letters switch
        {
            0 => word.ToUpperInvariant(),
            1 => string.Concat(
                word.Select(letter => "áéíóúãçèêûñ".IndexOf(letter) is >= 0 and var at ? "aeiouaceeun"[at] : letter)
            ),
            2 => word + " ",
            _ => word,
        };
    }

    public string MonthName(int month) => Word(MonthNames[month - 1]);

    public object Day(DateOnly day) =>
        dayStyle switch
        {
            0 or 1 when isWorkbook => day,
            0 => Format(day, "yyyy-MM-dd"),
            1 => Format(day, "yyyy-MM-dd") + "T08:30:00",
            2 => Format(day, "dd/MM/yyyy"),
            3 => Format(day, "M/d/yyyy") + " 1:05 PM",
            4 => Format(day, "dd.MM.yy"),
            5 => Format(day, "M/d/yy"),
            6 => $"{day.Day} {MonthName(day.Month)} {day.Year}",
            7 => $"{MonthName(day.Month)} {day.Day}, {day.Year}",
            8 => $"{day.Day:00}-{MonthName(day.Month)}-{day.Year % 100:00}",
            9 => Format(day, "yyyyMMdd"),
            _ => $"{day.DayNumber - new DateOnly(1899, 12, 30).DayNumber}",
        };

    public object Month(DateOnly first) =>
        monthStyle switch
        {
            0 when isWorkbook => first,
            0 or 1 => Format(first, "yyyy-MM"),
            2 => Format(first, "MM/yyyy"),
            3 => Format(first, "yyyyMM"),
            4 => $"{MonthName(first.Month)} {first.Year}",
            _ => $"{MonthName(first.Month)}-{first.Year % 100:00}",
        };

    public object Number(double number) =>
        isWorkbook && numberStyle < 3
            ? number
            : number.ToString(
                "#,0.##",
                new NumberFormatInfo
                {
                    NumberDecimalSeparator = numberStyle is 0 or 1 ? "." : ",",
                    NumberGroupSeparator = new[] { "", ",", "", ".", "\u00A0" }[numberStyle],
                }
            );

    /// <summary>The file, with titles, blank rows, a repeated header and a total where the dice say so.</summary>
    public byte[] Write(object?[] header, List<object?[]> rows, bool keepsOrder = false)
    {
        List<object?[]> lines = [header, .. rows];
        Sometimes(() => lines.Insert(random.Next(2, lines.Count + 1), header));
        Sometimes(() => lines.Insert(random.Next(1, lines.Count + 1), new object?[header.Length]));
        int[] order = [.. Enumerable.Range(0, header.Length)];
        Sometimes(() => random.Shuffle(keepsOrder ? [] : order));
        lines = lines.ConvertAll(line => order.Select(index => line[index]).ToArray());
        Sometimes(() =>
            lines.Add([Word("Total|Total general|Totaux|Total geral"), .. new object?[header.Length - 2], "99"])
        );
        Sometimes(() =>
            lines.InsertRange(
                0,
                [
                    [Word("Rabies surveillance|Vigilancia de la rabia|Surveillance de la rage|Vigilância da raiva")],
                    [],
                ]
            )
        );
        return isWorkbook
            ? new Xlsx { From1904 = dayStyle < 2 && random.Next(2) == 0 }
                .With("Sheet1", lines)
                .Bytes()
            : Text(lines);
    }

    private static string Format(DateOnly day, string format) => day.ToString(format, CultureInfo.InvariantCulture);

    private void Sometimes(Action change)
    {
        if (random.Next(3) == 0)
        {
            change();
        }
    }

    private byte[] Text(List<object?[]> lines)
    {
        var separator = ",;\t|"[random.Next(4)];
        var end = new[] { "\n", "\r\n", "\r" }[random.Next(3)];
        var quotesAll = random.Next(4) == 0;
        string Cell(object? cell) =>
            $"{cell}" is var text && (quotesAll || text.AsSpan().ContainsAny(separator, '"', '\n'))
                ? $"\"{text.Replace("\"", "\"\"")}\""
                : $"{cell}";
        var text =
            (random.Next(6) == 0 ? $"sep={separator}{end}" : "")
            + string.Join(end, lines.Select(line => string.Join(separator, line.Select(Cell))));
        var encoding = new[]
        {
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            Utf8Text.CodePage("1252")!,
        }[random.Next(5)];
        return [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
    }
}

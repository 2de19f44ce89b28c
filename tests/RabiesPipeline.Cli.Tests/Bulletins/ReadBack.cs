using System.Text.Json;
using System.Text.RegularExpressions;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Tests.Pdf;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Cli.Tests.Bulletins;

/// <summary>Holds a published PDF against the files beside it.</summary>
internal static partial class ReadBack
{
    /// <summary>
    /// The bulletin is sound, page 1 prints the headlines of <c>summary.json</c>, and each CSV file that it names
    /// exists.
    /// </summary>
    /// <returns>The text of page 1.</returns>
    public static string AssertBulletinReadsBack(this Office office, string site, string month, Language language)
    {
        var pdf = new PrintedPdf(File.ReadAllBytes(office.Report(site, month, "bulletin.pdf")));
        var summary = office.Summary(site, month);
        var page = pdf.TextOf(0);
        var book = Phrasebook.For(language);

        pdf.AssertSoundBulletin();
        Assert.All(Headlines(summary.GetProperty("headlines"), book), words =>
            Assert.Contains(words.Replace('\u00A0', ' '), page, StringComparison.Ordinal)
        );
        Assert.Equal(
            Number(summary.GetProperty("cases").GetProperty("byMonth"), month),
            Number(summary.GetProperty("headlines"), "cases")
        );
        Assert.Contains(
            book.Fixed(Number(summary.GetProperty("parameters").GetProperty("r0"), "value")!.Value, 2),
            pdf.Text,
            StringComparison.Ordinal
        );
        Assert.Contains(
            $"rabies audit {site} --month {month} --revision {summary.GetProperty("revision")}",
            pdf.Text,
            StringComparison.Ordinal
        );
        Assert.All(NamedCsv().Matches(pdf.Text), name =>
            Assert.True(File.Exists(office.Report(site, month, name.Value)), name.Value)
        );
        return page;
    }

    /// <summary>Each headline with the words next to it, so that no number can be matched by another.</summary>
    private static IEnumerable<string> Headlines(JsonElement headlines, Phrasebook book)
    {
        string Whole(JsonElement of, string name) =>
            book.Rough(Math.Round(Number(of, name)!.Value, MidpointRounding.AwayFromZero));
        string Range(JsonElement of) =>
            Whole(of, "low") == Whole(of, "high")
                ? Whole(of, "low")
                : book.Say("format.range", ("low", Whole(of, "low")), ("high", Whole(of, "high")));

        yield return $"{book.Say("tile.cases")} {Whole(headlines, "cases")} {book.Say("tile.cases.expected", ("range", Range(headlines.GetProperty("expected"))))}";
        yield return $"{book.Say("tile.coverage")} {book.Share(Number(headlines, "coverage")!.Value)} ";
        yield return $"{book.Say("tile.alarms")} {Whole(headlines, "alarms")} ";
        if (Number(headlines, "chanceRising") is { } chance)
        {
            var trend = book.Say($"trend.{Phrasebook.Capital(headlines.GetProperty("trend").GetString()!)}");
            yield return $"{trend} {book.Say("tile.trend.chance", ("chance", book.Chance(chance)))}";
        }

        var ahead = headlines.GetProperty("nextSixMonths");
        var fan =
            headlines.GetProperty("surge").GetBoolean() ? "front.fan.surge"
            : Number(ahead, "value") < 0.5 ? "front.fan.few"
            : "front.fan.title";
        yield return Number(ahead, "high") < 0.5
            ? book.Say("front.fan.none")
            : book.Say(
                fan,
                (long)Math.Round(Number(ahead, "value")!.Value),
                ("cases", Whole(ahead, "value")),
                ("range", Range(ahead)),
                ("high", Whole(ahead, "high"))
            );
        if (
            headlines.GetProperty("vaccinateFirst").EnumerateArray().Select(area => area.GetString()!).ToList()
            is [_, ..] areas
        )
        {
            yield return book.Say("message.first", ("areas", book.List(areas)));
        }

        if (headlines.GetProperty("disruption") is { ValueKind: JsonValueKind.Object } disruption)
        {
            var extra = disruption.GetProperty("extraCases");
            yield return book.Say(
                "message.disruption.cases",
                ("scenario", ""),
                ("cases", Whole(extra, "value")),
                ("range", Range(extra))
            );
        }
    }

    private static double? Number(JsonElement of, string name) =>
        of.GetProperty(name) is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : null;

    [GeneratedRegex(@"(?<=(Data|Datos|Données ?): )[a-z-]+\.csv")]
    private static partial Regex NamedCsv();
}
